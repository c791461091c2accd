package docfile.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Opens a file and reads its one stream of 256 MiB. */
public class ReadLarge extends Workload {
  private Path path = SCRATCH;

  private Path list = SCRATCH;

  @Setup
  public void write() throws IOException {
    path = largeFile();
    list = Gsf.list(List.of(path));
  }

  @Benchmark
  public long raw() throws IOException {
    return readRaw(path);
  }

  /** It allocates little, so the heap takes longer to settle. */
  @Benchmark
  @Warmup(iterations = 2 * UNTIL_HEAP_SETTLES, time = 1)
  public long docfile() throws IOException {
    return readWithDocfile(path);
  }

  /** POI refuses to hold a file of this size in memory. */
  @Benchmark
  @Fork(1)
  public long poi() throws IOException {
    return readWithPoi(path, false);
  }

  @Benchmark
  @Fork(1)
  public long gsf(Gsf gsf) throws IOException {
    return gsf.read(list);
  }
}
