package docfile.bench;

import docfile.CompoundFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Opens every real file and reads every stream. */
public class ReadCorpus extends Workload {
  private final List<Path> files = new ArrayList<>();
  private final List<byte[]> arrays = new ArrayList<>();
  private Path list = SCRATCH;

  /** Leaves out the few files that POI refuses, so that all do the same work. */
  @Setup
  public void list() throws IOException {
    for (Path path : corpus("files")) {
      try {
        if (readWithPoi(path, false) == readWithPoi(path, true)) {
          files.add(path);
          arrays.add(readInPieces(path));
        }
      } catch (IOException | RuntimeException refused) {
        System.out.println("left out: " + path.getFileName());
      }
    }
    list = Gsf.list(files);
  }

  @Benchmark
  public long raw() throws IOException {
    return sum(files, this::readRaw);
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long docfile() throws IOException {
    return sum(files, this::readWithDocfile);
  }

  /** The part of the work that needs no system call. */
  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long inMemory() throws IOException {
    long total = 0;
    for (byte[] bytes : arrays) {
      try (CompoundFile file = CompoundFile.open(bytes)) {
        total += read(file.root());
      }
    }
    return total;
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long poiFile() throws IOException {
    return sum(files, path -> readWithPoi(path, false));
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public long poiMemory() throws IOException {
    return sum(files, path -> readWithPoi(path, true));
  }

  @Benchmark
  public long gsf(Gsf gsf) throws IOException {
    return gsf.read(list);
  }
}
