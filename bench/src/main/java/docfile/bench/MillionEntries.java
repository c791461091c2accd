package docfile.bench;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Setup;

/** Opens and walks a file with a million entries, in a heap of 512 MiB. */
@Fork(value = 3, jvmArgsAppend = "-Xmx512m")
public class MillionEntries extends Workload {
  private Path path = SCRATCH;

  @Setup
  public void write() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (int i = 0; i < 1_000_000; i++) {
      builder.addStream("Stream " + i, 0, InputStream::nullInputStream);
    }
    path = build("million", builder);
  }

  @Benchmark
  public long docfile() throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return file.root().walk().count();
    }
  }
}
