package docfile.bench;

import docfile.CompoundFile;
import docfile.cli.Main;
import docfile.ole.DocumentInfo;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.stream.Stream;
import org.apache.poi.hpsf.PropertySetFactory;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.FileMagic;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Surveys a folder with ten copies of the corpus, on all cores. */
@Warmup(iterations = 12, time = 1)
public class Survey extends Workload {
  private static final int COPIES = 10;

  /** Trying Office's default password on the few files that have one outweighs all else. */
  @Param({"All", "Plain"})
  public String count = "";

  private Path folder = SCRATCH;

  @Setup
  public void fill() throws IOException {
    folder = Files.createDirectories(SCRATCH.resolve("survey" + count));
    for (Path path : corpus("files")) {
      if (count.equals("Plain") && hasPassword(path)) {
        continue;
      }
      for (int copy = 0; copy < COPIES; copy++) {
        Path target = folder.resolve(copy + "-" + path.getFileName());
        if (Files.notExists(target)) {
          Files.copy(path, target);
        }
      }
    }
  }

  private static boolean hasPassword(Path path) throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return !DocumentInfo.of(file).protections().isEmpty();
    }
  }

  /** The least that any survey does: find each file, and read its header. */
  @Benchmark
  @Warmup(iterations = 4, time = 1)
  public long raw() throws IOException {
    return overFiles(Survey::header);
  }

  private static long header(Path path) {
    try (FileChannel channel = FileChannel.open(path)) {
      return channel.read(ByteBuffer.allocate(512));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** No survey with Docfile can take less. */
  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  @Fork(1)
  public long opening() throws IOException {
    return overFiles(Survey::directorySize);
  }

  private static long directorySize(Path path) {
    try (CompoundFile file = CompoundFile.open(path)) {
      return file.directorySize();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** It keeps both cores busy, which leaves the JIT compiler little time. */
  @Benchmark
  @Warmup(iterations = 30, time = 1)
  public int docfile() {
    return Main.run(
        System.in,
        OutputStream.nullOutputStream(),
        OutputStream.nullOutputStream(),
        "scan",
        folder.toString());
  }

  @Benchmark
  public long poiFile() throws IOException {
    return overFiles(path -> line(path, false).length());
  }

  @Benchmark
  @Fork(1)
  public long poiMemory() throws IOException {
    return overFiles(path -> line(path, true).length());
  }

  private long overFiles(ToLongFunction<Path> survey) throws IOException {
    try (Stream<Path> files =
        Files.find(folder, Integer.MAX_VALUE, (path, found) -> found.isRegularFile())) {
      return files.toList().parallelStream().mapToLong(survey).sum();
    }
  }

  /**
   * Does less than scan: it tells only four types apart, and neither escapes text nor checks
   * chains.
   */
  private static String line(Path path, boolean inMemory) {
    StringBuilder line = new StringBuilder();
    try {
      if (FileMagic.valueOf(path.toFile()) != FileMagic.OLE2) {
        return "";
      }
      try (POIFSFileSystem poi = openWithPoi(path, inMemory)) {
        DirectoryNode root = poi.getRoot();
        line.append(path).append(Files.size(path)).append(poi.getBigBlockSize());
        for (String name :
            List.of(
                "Workbook",
                "WordDocument",
                "PowerPoint Document",
                "__properties_version1.0",
                "EncryptedPackage",
                "_signatures")) {
          line.append(root.hasEntry(name));
        }
        int[] counts = new int[3];
        count(root, counts);
        line.append(Arrays.toString(counts));
        if (root.hasEntry(SummaryInformation.DEFAULT_STREAM_NAME)
            && PropertySetFactory.create(root, SummaryInformation.DEFAULT_STREAM_NAME)
                instanceof SummaryInformation summary) {
          Stream.of(summary.getProperties())
              .forEach(property -> line.append(property.getID()).append(property.getValue()));
        }
      }
    } catch (IOException | RuntimeException | org.apache.poi.hpsf.HPSFException e) {
      line.append(e.getMessage());
    }
    return line.toString();
  }

  /** Counts entries, VBA projects and embedded objects. */
  private static void count(DirectoryNode storage, int[] counts) {
    for (var entry : storage) {
      counts[0]++;
      if (entry instanceof DirectoryNode inner) {
        counts[1] += inner.hasEntry("VBA") ? 1 : 0;
        counts[2] += inner.hasEntry("\1Ole") ? 1 : 0;
        count(inner, counts);
      }
    }
  }
}
