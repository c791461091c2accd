package docfile.bench;

import docfile.CompoundFile;
import docfile.Entry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Opens a file with many streams of 500 bytes, deletes them one by one, and commits. */
@Warmup(iterations = Workload.UNTIL_HEAP_SETTLES, time = 1)
public class DeleteMany extends Workload {
  @Param({"20000", "200000"})
  public int count;

  private Path original = SCRATCH;
  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    original = WriteMany.fileWith(count);
  }

  @Setup(Level.Invocation)
  public void restore() throws IOException {
    path = Files.copy(original, scratch("emptied"));
  }

  /** Shows how much of the time is the first touch of new memory, and the collector. */
  @Benchmark
  @Fork(
      value = 3,
      jvmArgsAppend = {
        "-Xms4g",
        "-Xmx4g",
        "-Xmn3g",
        "-XX:+AlwaysPreTouch",
        "-XX:+UseTransparentHugePages"
      })
  public void docfileReadyHeap() throws IOException {
    docfile();
  }

  @Benchmark
  public void docfile() throws IOException {
    try (CompoundFile file = CompoundFile.edit(path, NO_SYNC)) {
      for (Entry entry : file.root().children()) {
        entry.delete();
      }
      file.commit();
    }
  }
}
