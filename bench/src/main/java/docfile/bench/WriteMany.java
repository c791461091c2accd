package docfile.bench;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.StorageEntry;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Writes a new file with many streams of 500 bytes. */
public class WriteMany extends Workload {
  static final int COUNT = 20_000;
  static final byte[] SMALL = new byte[500];

  private Path path = SCRATCH;

  static Path fileWith(int count) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (int i = 0; i < count; i++) {
      builder.addStream("Stream " + i, SMALL);
    }
    return build("many-" + count, builder);
  }

  @Setup(Level.Invocation)
  public void remove() throws IOException {
    path = scratch("written");
  }

  private void create(int count) throws IOException {
    try (CompoundFile file = CompoundFile.create(path, NO_SYNC)) {
      StorageEntry root = file.root();
      for (int i = 0; i < count; i++) {
        root.putStream("Stream " + i, SMALL);
      }
      file.commit();
    }
  }

  @Benchmark
  public void raw() throws IOException {
    try (OutputStream output =
        new BufferedOutputStream(
            Files.newOutputStream(path, StandardOpenOption.CREATE_NEW), BUFFER)) {
      for (int i = 0; i < COUNT; i++) {
        output.write(SMALL);
      }
    }
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public void docfile() throws IOException {
    create(COUNT);
  }

  @Benchmark
  @Warmup(iterations = UNTIL_HEAP_SETTLES, time = 1)
  public void docfileTenfold() throws IOException {
    create(10 * COUNT);
  }

  private static void fill(POIFSFileSystem poi) throws IOException {
    for (int i = 0; i < COUNT; i++) {
      poi.createDocument(new ByteArrayInputStream(SMALL), "Stream " + i);
    }
  }

  @Benchmark
  @Warmup(iterations = 0)
  @Measurement(iterations = 1, time = 1)
  @Fork(1)
  public void poiMemory() throws IOException {
    writeWithPoi(path, WriteMany::fill);
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 2, time = 1)
  @Fork(1)
  public long gsf(Gsf gsf) throws IOException {
    return gsf.write(COUNT, SMALL.length, path);
  }
}
