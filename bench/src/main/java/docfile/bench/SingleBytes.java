package docfile.bench;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Setup;

/** Reads and writes 4 MiB one byte at a time. The plain file has a buffered stream. */
public class SingleBytes extends Workload {
  private static final int SIZE = 4 << 20;

  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    path = build("bytes", new CompoundFileBuilder().addStream("Bytes", SIZE, () -> source(SIZE)));
  }

  private static long sum(InputStream input) throws IOException {
    try (input) {
      long sum = 0;
      for (int i = 0; i < SIZE; i++) {
        sum += input.read();
      }
      return sum;
    }
  }

  private static void fill(OutputStream output) throws IOException {
    try (output) {
      for (int i = 0; i < SIZE; i++) {
        output.write(i);
      }
    }
  }

  @Benchmark
  public long rawRead() throws IOException {
    return sum(new BufferedInputStream(Files.newInputStream(path), BUFFER));
  }

  @Benchmark
  public long docfileRead() throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return sum(file.root().stream("Bytes").newInputStream());
    }
  }

  @Benchmark
  public void rawWrite() throws IOException {
    fill(
        new BufferedOutputStream(
            Files.newOutputStream(scratch("written"), StandardOpenOption.CREATE_NEW), BUFFER));
  }

  @Benchmark
  public void docfileWrite() throws IOException {
    try (CompoundFile file = CompoundFile.create(scratch("written"), NO_SYNC)) {
      fill(file.root().createStream("Bytes").newOutputStream());
      file.commit();
    }
  }
}
