package docfile.bench;

import docfile.ole.content.DocumentEdit;
import docfile.ole.content.EditedDocument;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.EntryUtils;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Writes copies without macros of the real .doc and .xls files that have some. */
@Warmup(iterations = Workload.UNTIL_HEAP_SETTLES, time = 1)
public class Strip extends Workload {
  private static final List<String> PROJECTS = List.of("Macros", "_VBA_PROJECT_CUR");

  private final List<Path> files = new ArrayList<>();

  /** Leaves out the files that either refuses, so that both do the same work. */
  @Setup
  public void list() throws IOException {
    for (Path path : Stream.concat(corpus("files").stream(), corpus("more").stream()).toList()) {
      try {
        if (withPoi(path) > 0 && withDocfile(path) > 0) {
          files.add(path);
        }
      } catch (IOException | RuntimeException ignored) {
        // Most files are of another kind.
      }
    }
  }

  @Benchmark
  public long docfile() throws IOException {
    long total = 0;
    for (Path path : files) {
      total += withDocfile(path);
    }
    return total;
  }

  @Benchmark
  public long poi() throws IOException {
    long total = 0;
    for (Path path : files) {
      total += withPoi(path);
    }
    return total;
  }

  private static int withDocfile(Path path) throws IOException {
    try (EditedDocument copy = DocumentEdit.none().withoutMacros().applyTo(path)) {
      copy.writeTo(OutputStream.nullOutputStream());
      return copy.changes().size();
    }
  }

  /** Does less: it leaves the records that announce the project, and does not search the copy. */
  private static int withPoi(Path path) throws IOException {
    try (POIFSFileSystem poi = openWithPoi(path, true);
        POIFSFileSystem copy = new POIFSFileSystem()) {
      EntryUtils.copyNodes(poi, copy, PROJECTS);
      copy.writeFilesystem(OutputStream.nullOutputStream());
      return poi.getRoot().getEntryCount() - copy.getRoot().getEntryCount();
    }
  }
}
