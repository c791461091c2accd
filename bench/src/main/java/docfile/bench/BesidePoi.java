package docfile.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** One job that Docfile and POI each do on the real files. A job returns how much it found. */
@Warmup(iterations = Workload.UNTIL_HEAP_SETTLES, time = 1)
public abstract class BesidePoi extends Workload {
  final List<Path> files = new ArrayList<>();

  abstract long withDocfile(Path path) throws IOException;

  abstract long withPoi(Path path) throws IOException;

  /** Leaves out the files that either refuses, so that both do the same work. */
  @Setup
  public void list() throws IOException {
    for (Path path : Stream.concat(corpus("files").stream(), corpus("more").stream()).toList()) {
      try {
        if (withDocfile(path) > 0 && withPoi(path) > 0) {
          files.add(path);
        }
      } catch (IOException | RuntimeException ignored) {
        // Most files are of another kind.
      }
    }
  }

  @Benchmark
  public long docfile() throws IOException {
    return sum(files, this::withDocfile);
  }

  @Benchmark
  public long poi() throws IOException {
    return sum(files, this::withPoi);
  }
}
