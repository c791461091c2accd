package docfile.bench;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** Adds one stream of 500 bytes to a large storage and commits, once the file is open. */
@Warmup(iterations = 3, time = 2)
public class GrowStorage extends Workload {
  @Param({"2000", "200000"})
  public int count;

  private @Nullable CompoundFile file;
  private Path path = SCRATCH;
  private int added;

  @Setup
  public void write() throws IOException {
    path = WriteMany.fileWith(count);
  }

  /** Ten commits to an opening, so that the first is among those that are timed. */
  @Setup(Level.Invocation)
  public void open() throws IOException {
    if (added % 10 == 0) {
      close();
      file = CompoundFile.edit(path, NO_SYNC);
    }
  }

  @TearDown
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }

  @Benchmark
  public void docfile() throws IOException {
    requireNonNull(file)
        .root()
        .putStream("Stream " + (added++ * 7919L % count) + "+" + added, WriteMany.SMALL);
    file.commit();
  }

  /** The most that one of twenty edits writes. */
  long bytesWritten() throws IOException {
    count = 200_000;
    write();
    long most = 0;
    for (int i = 0; i < 20; i++) {
      open();
      long before = SmallEdit.writtenSoFar();
      docfile();
      most = Math.max(most, SmallEdit.writtenSoFar() - before);
    }
    close();
    return most;
  }
}
