package docfile.bench;

import docfile.CompoundFile;
import docfile.Options;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;

/** Opens the file of 256 MiB, puts a stream of 1 kB, and commits. */
public class SmallEdit extends Workload {
  private final byte[] note = Arrays.copyOf(buffer, 1000);
  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    path = largeFile();
  }

  private void edit(Options options) throws IOException {
    try (CompoundFile file = CompoundFile.edit(path, options)) {
      file.root().putStream("Note", note);
      file.commit();
    }
  }

  /** The most that one of ten edits writes, as Linux counts it for this process. */
  long bytesWritten() throws IOException {
    write();
    long most = 0;
    for (int i = 0; i < 10; i++) {
      long before = writtenSoFar();
      edit(NO_SYNC);
      most = Math.max(most, writtenSoFar() - before);
    }
    return most;
  }

  static long writtenSoFar() throws IOException {
    return Long.parseLong(
        Files.readAllLines(Path.of("/proc/self/io")).get(1).replace("wchar: ", ""));
  }

  @Benchmark
  public void docfile() throws IOException {
    edit(NO_SYNC);
  }

  @Benchmark
  public void docfileSync() throws IOException {
    edit(Options.defaults());
  }

  @Benchmark
  @Fork(1)
  public void poi() throws IOException {
    try (POIFSFileSystem poi = new POIFSFileSystem(path.toFile(), false)) {
      poi.createOrUpdateDocument(new ByteArrayInputStream(note), "Note");
      poi.writeFilesystem();
    }
  }
}
