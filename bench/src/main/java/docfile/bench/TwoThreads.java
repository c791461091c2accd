package docfile.bench;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Reads two streams of 128 MiB of one open file. */
public class TwoThreads extends Workload {
  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    CompoundFileBuilder.Source half = () -> source(LARGE / 2);
    path =
        build(
            "halves",
            new CompoundFileBuilder()
                .addStream("a", LARGE / 2, half)
                .addStream("b", LARGE / 2, half));
  }

  @Benchmark
  public long docfileOne() throws IOException {
    return readWithDocfile(path);
  }

  @Benchmark
  public long docfileTwo() throws IOException, ExecutionException, InterruptedException {
    try (CompoundFile file = CompoundFile.open(path)) {
      FutureTask<Long> other =
          new FutureTask<>(() -> drain(file.root().stream("a").newInputStream(), new byte[BUFFER]));
      new Thread(other).start();
      return drain(file.root().stream("b").newInputStream(), buffer) + other.get();
    }
  }
}
