package docfile.bench;

import docfile.CompoundFileBuilder;
import docfile.testkit.Fragmented;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Reads all of a file like a Thumbs.db: 1,285 streams and 3.9 MB, grown in turn. */
public class Thumbnails extends Workload {
  private Path path = SCRATCH;
  private Path list = SCRATCH;

  @Setup
  public void write() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (int i = 0; i < 1285; i++) {
      builder.addStream("Stream " + i, Arrays.copyOf(buffer, 1700 + i * 37 % 2300));
    }
    path = build("thumbnails", builder);
    Files.write(path, Fragmented.grownInTurn(readInPieces(path)));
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
  @Fork(1)
  public long gsf(Gsf gsf) throws IOException {
    return gsf.read(list);
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  @Fork(1)
  public long poiMemory() throws IOException {
    return readWithPoi(path, true);
  }
}
