package docfile.cli.io;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gets a password from the environment, a file or the terminal. No message holds it. */
public final class Passwords {
  private static final int LONGEST_FILE = 4096;

  private Passwords() {}

  public static char[] fromEnvironment(String name) {
    String value = System.getenv(name);
    if (value == null) {
      // The name is not shown, since it may be the password, given by mistake.
      throw new IllegalArgumentException("the variable that --password-env names is not set");
    }
    char[] line = oneLine(CharBuffer.wrap(decoded(value.toCharArray())));
    if (line == null) {
      throw new IllegalArgumentException(
          "the variable that --password-env names must hold one line, without control characters");
    }
    return line;
  }

  private static char[] decoded(char[] password) {
    if (CharBuffer.wrap(password).chars().anyMatch(unit -> unit == '\uFFFD')) {
      throw new IllegalArgumentException(
          "the password is not valid in the locale's encoding; use --password-file");
    }
    return password;
  }

  /** The one line of a file, as any editor or shell saves it. */
  @SuppressWarnings("SystemConsoleNull") // Where it is never null, it reads a pipe too.
  public static char[] fromFile(Console console, Path file) throws IOException {
    if (Inputs.isStandardInput(file)
        && console.in.equals(System.in)
        && Platform.WINDOWS
        && console.isOutputTerminal()
        && System.console() != null) {
      return prompt(console, "Password");
    }
    byte[] bytes;
    try (InputStream input = Inputs.stream(console, file);
        Terminal terminal = Terminal.withoutEcho(console, file)) {
      bytes =
          terminal == null
              ? input.readNBytes(LONGEST_FILE + 1)
              : terminal.readLine("Password", input, LONGEST_FILE + 1);
    }
    CharBuffer text = CharBuffer.allocate(bytes.length);
    try {
      boolean valid =
          !charsetOf(bytes).newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
      char[] line = oneLine(text.flip());
      if (!valid || bytes.length > LONGEST_FILE || line == null) {
        throw new FileSystemException(
            file.toString(),
            null,
            "a password file must be one line of UTF-8, or of UTF-16 with a byte order mark");
      }
      return line;
    } finally {
      Arrays.fill(bytes, (byte) 0);
      Arrays.fill(text.array(), '\0');
    }
  }

  /**
   * Without a byte order mark and line ends, which nobody could type. Null if there is more of that
   * kind.
   */
  private static char @Nullable [] oneLine(CharBuffer text) {
    int start = text.limit() > 0 && text.get(0) == '\uFEFF' ? 1 : 0;
    int end = text.limit();
    while (end > start && isLineEnd(text.get(end - 1))) {
      end--;
    }
    return text.slice(start, end - start).chars().anyMatch(Passwords::cannotBeTyped)
        ? null
        : Arrays.copyOfRange(text.array(), start, end);
  }

  private static boolean isLineEnd(int unit) {
    return unit == '\r' || unit == '\n';
  }

  /** Such a character shows that the file has another encoding than it seems. */
  private static boolean cannotBeTyped(int unit) {
    return Character.isISOControl(unit) && unit != '\t';
  }

  /** By the mark, a line end, or zeros in most units. A few zeros could stand on either side. */
  private static Charset charsetOf(byte[] bytes) {
    int length = bytes.length;
    if (length < 2) {
      return UTF_8;
    }
    if ((bytes[0] == -1 || bytes[0] == -2) && bytes[0] + bytes[1] == -3) {
      return bytes[0] == -1 ? UTF_16LE : UTF_16BE;
    }
    for (int high = 0; high < 2; high++) {
      int zeros = 0;
      for (int at = high; at < length; at += 2) {
        zeros += bytes[at] == 0 ? 1 : 0;
      }
      if (4 * zeros > length
          || (bytes[length - 2 + high] == 0 && isLineEnd(bytes[length - 1 - high]))) {
        return high == 0 ? UTF_16BE : UTF_16LE;
      }
    }
    return UTF_8;
  }

  /** Asks without echo. */
  public static char[] prompt(Console console, String question) {
    java.io.Console terminal = console.in.equals(System.in) ? System.console() : null;
    Interruption.prompting = true;
    try {
      char[] typed = terminal == null ? null : terminal.readPassword("%s: ", question);
      if (typed == null) {
        throw new IllegalArgumentException(
            "a password is needed: use --password-env or --password-file, or run this on a terminal with neither input nor output redirected");
      }
      return decoded(typed);
    } finally {
      Interruption.prompting = false;
    }
  }
}
