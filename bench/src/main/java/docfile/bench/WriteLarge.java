package docfile.bench;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.Warmup;

/** Writes a new file with one stream of 256 MiB. */
public class WriteLarge extends Workload {
  private Path path = SCRATCH;

  @Setup(Level.Invocation)
  public void remove() throws IOException {
    path = scratch("written");
  }

  @Benchmark
  public void raw() throws IOException {
    fill(Files.newOutputStream(path, StandardOpenOption.CREATE_NEW), LARGE);
  }

  @Benchmark
  public void docfileCreate() throws IOException {
    try (CompoundFile file = CompoundFile.create(path, NO_SYNC)) {
      fill(file.root().createStream("Large").newOutputStream(), LARGE);
      file.commit();
    }
  }

  @Benchmark
  public void docfileBuilder() throws IOException {
    try (OutputStream output = Files.newOutputStream(path, StandardOpenOption.CREATE_NEW)) {
      new CompoundFileBuilder().addStream("Large", LARGE, () -> source(LARGE)).writeTo(output);
    }
  }

  @Benchmark
  @Warmup(iterations = 1, time = 1)
  @Measurement(iterations = 3, time = 1)
  @Fork(1)
  public void poiMemory() throws IOException {
    writeWithPoi(path, poi -> poi.createDocument(source(LARGE), "Large"));
  }

  @Benchmark
  @Fork(1)
  public long gsf(Gsf gsf) throws IOException {
    return gsf.write(1, LARGE, path);
  }
}
