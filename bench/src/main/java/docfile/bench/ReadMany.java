package docfile.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Opens a file with many streams of 500 bytes, and reads them. */
public class ReadMany extends Workload {
  private Path path = SCRATCH;
  private Path tenfold = SCRATCH;

  private Path list = SCRATCH;

  @Setup
  public void write() throws IOException {
    path = WriteMany.fileWith(WriteMany.COUNT);
    tenfold = WriteMany.fileWith(10 * WriteMany.COUNT);
    list = Gsf.list(List.of(path));
  }

  @Benchmark
  public long raw() throws IOException {
    return readRaw(path);
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long docfile() throws IOException {
    return readWithDocfile(path);
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long docfileTenfold() throws IOException {
    return readWithDocfile(tenfold);
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  @Fork(1)
  public long poiFile() throws IOException {
    return readWithPoi(path, false);
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  @Fork(1)
  public long poiMemory() throws IOException {
    return readWithPoi(path, true);
  }

  @Benchmark
  @Fork(1)
  public long gsf(Gsf gsf) throws IOException {
    return gsf.read(list);
  }
}
