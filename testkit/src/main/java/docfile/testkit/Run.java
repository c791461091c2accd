package docfile.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** What a finished program left. */
public record Run(int status, String latin1Output, String errors) {
  public Run(int status, byte[] output, byte[] errors) {
    this(status, new String(output, ISO_8859_1), new String(errors, UTF_8));
  }

  public static Run of(Object... command) throws IOException {
    return of(builder(command));
  }

  public static Run of(ProcessBuilder builder) throws IOException {
    Path errors = Files.createTempFile("docfile-test", ".err");
    // Not a pipe, which the background processes of Wine would keep open.
    Path output = Files.createTempFile("docfile-test", ".out");
    try {
      Process process =
          start(builder.redirectOutput(output.toFile()).redirectError(errors.toFile()));
      process.getOutputStream().close();
      int status = process.onExit().join().exitValue();
      return new Run(status, Files.readAllBytes(output), Files.readAllBytes(errors));
    } finally {
      // Those processes may also keep these from being deleted.
      output.toFile().delete();
      errors.toFile().delete();
    }
  }

  /** On a busy machine, Wine now and then fails to create a process. Nothing has run by then. */
  private static Process start(ProcessBuilder builder) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return builder.start();
      } catch (IOException e) {
        if (attempt == 3 || !String.valueOf(e.getMessage()).contains("error=1359")) {
          throw e;
        }
      }
    }
  }

  public static ProcessBuilder builder(Object... command) {
    return new ProcessBuilder(Stream.of(command).map(Object::toString).toList());
  }

  /** A JVM with this one's class path. */
  public static ProcessBuilder java(String heap, Class<?> main, Object... arguments) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Stream<Object> start =
        Stream.of(
            java, "-Xmx" + heap, "-cp", System.getProperty("java.class.path"), main.getName());
    return builder(Stream.concat(start, Stream.of(arguments)).toArray());
  }

  public byte[] output() {
    return latin1Output.getBytes(ISO_8859_1);
  }

  public String text() {
    return new String(output(), UTF_8);
  }

  /** This run, which must have ended with status 0. */
  public Run succeeded() {
    assertThat(status).withFailMessage("status %d: %s", status, errors).isZero();
    return this;
  }
}
