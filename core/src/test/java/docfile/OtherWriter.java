package docfile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Run;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** A process that writes a stream, says so, and then does what it reads from its input. */
final class OtherWriter {
  private OtherWriter() {}

  static Process start(Path path) throws IOException {
    Process process = Run.java("64m", OtherWriter.class, path).redirectErrorStream(true).start();
    assertThat(process.inputReader().readLine()).isEqualTo("written");
    return process;
  }

  static void finish(Process process, String ending) throws IOException {
    try (OutputStream input = process.getOutputStream()) {
      input.write(Bytes.of(ending));
    }
    assertThat(process.onExit().join().exitValue()).isZero();
  }

  public static void main(String[] arguments) throws IOException {
    try (CompoundFile file = CompoundFile.edit(Path.of(arguments[0]))) {
      file.root().putStream("theirs", Bytes.random(200_000, 2));
      System.out.println("written");
      switch (new String(System.in.readAllBytes(), US_ASCII)) {
        case "commit" -> file.commit();
        case "rollback" -> file.rollback();
        default -> Runtime.getRuntime().halt(0);
      }
    }
  }
}
