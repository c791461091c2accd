package docfile.cli.io;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Unix terminal that does not show what is typed, until this is closed. Java's own console does
 * that only while the output is not redirected.
 */
final class Terminal implements Closeable {
  private final Console console;
  private final ProcessBuilder.Redirect device;
  private final String settings;

  private Terminal(Console console, ProcessBuilder.Redirect device, String settings) {
    this.console = console;
    this.device = device;
    this.settings = settings;
  }

  /** Null if the file is no terminal. */
  static @Nullable Terminal withoutEcho(Console console, Path file) throws IOException {
    boolean standard = Inputs.isStandardInput(file);
    if (Platform.WINDOWS || (standard && !console.in.equals(System.in))) {
      return null;
    }
    String name = realName(standard ? Path.of("/dev/stdin") : file);
    // On macOS the name of standard input does not tell what it is.
    if (!name.matches("/dev/(tty.*|pts/.*|console|fd/0)")) {
      return null;
    }
    ProcessBuilder.Redirect device =
        standard ? ProcessBuilder.Redirect.INHERIT : ProcessBuilder.Redirect.from(file.toFile());
    String settings = stty(device, "-g");
    if (settings != null && stty(device, "-echo") == null) {
      throw new IOException("the terminal would show the password; use --password-env or a file");
    }
    return settings == null ? null : new Terminal(console, device, settings);
  }

  /** A pipe has none. */
  private static String realName(Path file) {
    try {
      return file.toRealPath().toString();
    } catch (IOException e) {
      return "";
    }
  }

  /** Null if it fails. It must also run after Ctrl-C, so it takes no interrupt. */
  private static @Nullable String stty(ProcessBuilder.Redirect device, String argument)
      throws IOException {
    Process process =
        new ProcessBuilder("stty", argument)
            .redirectInput(device)
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), US_ASCII).strip();
    return process.onExit().join().exitValue() == 0 ? output : null;
  }

  byte[] readLine(String question, InputStream input, int most) throws IOException {
    console.note(question + ":");
    byte[] buffer = new byte[most];
    try {
      // A terminal gives a line at a time.
      return Arrays.copyOf(buffer, Math.max(0, input.read(buffer)));
    } finally {
      Arrays.fill(buffer, (byte) 0);
    }
  }

  @Override
  public void close() throws IOException {
    // Ctrl-C closes standard input.
    if (stty(device, settings) == null) {
      stty(ProcessBuilder.Redirect.from(new File("/dev/tty")), settings);
    }
  }
}
