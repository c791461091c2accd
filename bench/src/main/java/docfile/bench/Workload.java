package docfile.bench;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.Options;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.poi.poifs.filesystem.DirectoryNode;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * What the benchmarks share. A method's name starts with who does the work. A peer that takes many
 * times as long runs in one fork, since more would not change the verdict.
 */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(3)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 500, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Workload {
  /** Seconds. While the heap still grows, page faults outweigh work that allocates much. */
  static final int UNTIL_HEAP_SETTLES = 8;

  static final int BUFFER = 64 * 1024;
  static final int LARGE = 256 << 20;
  static final Options NO_SYNC = Options.defaults().withSync(false);
  static final Path ROOT = Path.of(System.getProperty("docfile.root", "."));
  static final Path SCRATCH = ROOT.resolve("bench/target/scratch");

  final byte[] buffer = new byte[BUFFER];

  protected Workload() {
    new Random(1).nextBytes(buffer);
  }

  /** A path that is free, and that nothing else uses. */
  static Path scratch(String name) throws IOException {
    Path path = Files.createDirectories(SCRATCH).resolve(name);
    Files.deleteIfExists(path);
    return path;
  }

  static List<Path> corpus(String folder) throws IOException {
    try (Stream<Path> files = Files.list(ROOT.resolve("../shared/corpus/" + folder))) {
      return files.sorted().toList();
    }
  }

  /** Writes a file and waits for the disk, so that no write-back runs during a measurement. */
  static Path build(String name, CompoundFileBuilder builder) throws IOException {
    Path path = scratch(name);
    try (FileChannel channel =
        FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      builder.writeTo(Channels.newOutputStream(channel));
      channel.force(true);
    }
    return path;
  }

  Path largeFile() throws IOException {
    return build("large", new CompoundFileBuilder().addStream("Large", LARGE, () -> source(LARGE)));
  }

  /** Writes so many bytes from the ready buffer, and closes the output. */
  void fill(OutputStream output, long size) throws IOException {
    try (output) {
      for (long left = size; left > 0; left -= BUFFER) {
        output.write(buffer, 0, (int) Math.min(BUFFER, left));
      }
    }
  }

  static void run(Object... command) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    if (builder.start().onExit().join().exitValue() != 0) {
      throw new IOException("failed: " + builder.command());
    }
  }

  /** The same bytes for every writer, at the cost of one copy. */
  InputStream source(int size) {
    return new SequenceInputStream(
        Collections.enumeration(
            Stream.generate(() -> new ByteArrayInputStream(buffer)).limit(size / BUFFER).toList()));
  }

  static long drain(InputStream input, byte[] buffer) throws IOException {
    try (input) {
      long total = 0;
      for (int count = input.read(buffer); count >= 0; count = input.read(buffer)) {
        total += count;
      }
      return total;
    }
  }

  /** One large read would leave the thread with a native buffer that slows all later ones. */
  static byte[] readInPieces(Path path) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Files.copy(path, bytes);
    return bytes.toByteArray();
  }

  interface FileJob {
    long run(Path path) throws IOException;
  }

  static long sum(List<Path> files, FileJob job) throws IOException {
    long total = 0;
    for (Path path : files) {
      total += job.run(path);
    }
    return total;
  }

  long readRaw(Path path) throws IOException {
    return drain(Files.newInputStream(path), buffer);
  }

  long readWithDocfile(Path path) throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return read(file.root());
    }
  }

  long read(StorageEntry storage) throws IOException {
    long total = 0;
    for (Entry entry : storage.children()) {
      total +=
          entry instanceof StreamEntry stream
              ? drain(stream.newInputStream(), buffer)
              : read((StorageEntry) entry);
    }
    return total;
  }

  /** POI reads a file in place, or from a stream into memory. Either can be the faster. */
  static POIFSFileSystem openWithPoi(Path path, boolean inMemory) throws IOException {
    return inMemory
        ? new POIFSFileSystem(new BufferedInputStream(Files.newInputStream(path), BUFFER))
        : new POIFSFileSystem(path.toFile(), true);
  }

  long readWithPoi(Path path, boolean inMemory) throws IOException {
    try (POIFSFileSystem poi = openWithPoi(path, inMemory)) {
      return read(poi.getRoot());
    }
  }

  private long read(DirectoryNode storage) throws IOException {
    long total = 0;
    for (var entry : storage) {
      total +=
          entry instanceof DirectoryNode inner
              ? read(inner)
              : drain(storage.createDocumentInputStream(entry), buffer);
    }
    return total;
  }

  /** Fills a new POI file. */
  interface PoiFiller {
    void fill(POIFSFileSystem poi) throws IOException;
  }

  /** In memory, since POI is several times slower when it writes a large file in place. */
  static void writeWithPoi(Path path, PoiFiller filler) throws IOException {
    try (POIFSFileSystem poi = new POIFSFileSystem();
        OutputStream output = Files.newOutputStream(path)) {
      filler.fill(poi);
      poi.writeFilesystem(output);
    }
  }
}
