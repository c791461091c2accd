package docfile.bench;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** A process that does the same work with libgsf. */
@State(Scope.Benchmark)
public class Gsf {
  private static final Path DRIVER = Workload.SCRATCH.resolve("gsf-driver");

  private final Process process;
  private final BufferedReader answers;

  public Gsf() {
    try {
      Files.createDirectories(Workload.SCRATCH);
      Workload.run(
          "sh",
          "-c",
          "cc -O2 -o \"$0\" \"$1\" $(pkg-config --cflags --libs libgsf-1)",
          DRIVER,
          Workload.ROOT.resolve("bench/src/main/c/gsf-driver.c"));
      process =
          new ProcessBuilder(DRIVER.toString())
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      throw new UncheckedIOException("the driver needs gcc, pkg-config and libgsf-1-dev", e);
    }
    answers = process.inputReader();
  }

  /** The file that tells {@link #read} which files to read. */
  static Path list(List<Path> files) throws IOException {
    return Files.write(Workload.scratch("list"), files.stream().map(Path::toString).toList());
  }

  long read(Path list) throws IOException {
    return ask("read " + list);
  }

  long write(int count, long size, Path path) throws IOException {
    return ask("write " + count + " " + size + " " + path);
  }

  private long ask(String order) throws IOException {
    process.outputWriter().append(order).append('\n').flush();
    return Long.parseLong(answers.readLine());
  }

  @TearDown
  public void stop() {
    process.destroy();
  }
}
