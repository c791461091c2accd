package docfile.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/** The arguments as they were typed, which is not always what Java hands to {@code main}. */
public final class TypedArguments {
  private static final char REPLACEMENT = '\uFFFD';
  private static final String USE_LAUNCHER = "; docfile.cmd passes arguments as they are typed";

  private TypedArguments() {}

  /** Recovers what can be recovered, and refuses what is known to be mangled. */
  public static String[] of(String[] given, Console console) {
    if ("environment".equals(System.getProperty("docfile.arguments"))) {
      return split(Objects.requireNonNullElse(System.getenv("DOCFILE_ARGUMENTS"), ""))
          .toArray(String[]::new);
    }
    if (Platform.WINDOWS) {
      refuseQuestionMarks(given, console);
      return given;
    }
    for (String argument : given) {
      if (argument.indexOf(REPLACEMENT) >= 0) {
        return fromProcess(given);
      }
    }
    return given;
  }

  /** Splits a command line as Microsoft's C runtime does. */
  static List<String> split(String line) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean begun = false;
    boolean quoted = false;
    int backslashes = 0;
    for (int at = 0; at < line.length(); at++) {
      char unit = line.charAt(at);
      if (!quoted && (unit == ' ' || unit == '\t')) {
        if (begun) {
          words.add(word.toString());
        }
        word.setLength(0);
        begun = false;
      } else if (unit != '"') {
        word.append(unit);
        begun = true;
      } else {
        // Before a quote, two backslashes are one, and an odd one makes the quote plain.
        word.setLength(word.length() - (backslashes + 1) / 2);
        if (backslashes % 2 == 1) {
          word.append('"');
        } else if (quoted && line.startsWith("\"", at + 1)) {
          word.append(line.charAt(++at));
        } else {
          quoted = !quoted;
        }
        begun = true;
      }
      backslashes = unit == '\\' ? backslashes + 1 : 0;
    }
    if (begun) {
      words.add(word.toString());
    }
    return words;
  }

  /**
   * java.exe puts a question mark for what the ANSI code page lacks, and expands it as a wildcard.
   */
  private static void refuseQuestionMarks(String[] given, Console console) {
    String unexpanded = System.getProperty("sun.java.command", "");
    String expanded = String.join(" ", given);
    if (Platform.nameCharset().equals(UTF_8) || unexpanded.indexOf('?') < 0) {
      return;
    }
    if (unexpanded.contains("??") || questionMarks(unexpanded) > questionMarks(expanded)) {
      throw new IllegalArgumentException(
          "java.exe seems to have turned characters of an argument into '?'" + USE_LAUNCHER);
    }
    console.warn(
        "a '?' in an argument may be a character that java.exe could not pass" + USE_LAUNCHER);
  }

  private static long questionMarks(String text) {
    return text.chars().filter(unit -> unit == '?').count();
  }

  /** Linux still has the bytes that Java could not decode. They count if they are UTF-8. */
  private static String[] fromProcess(String[] given) {
    String[] typed = given.clone();
    List<String> raw;
    try {
      raw = List.of(Files.readString(Path.of("/proc/self/cmdline"), ISO_8859_1).split("\0", -1));
    } catch (IOException e) {
      raw = List.of();
    }
    for (int i = 0; i < given.length; i++) {
      int at = raw.size() - 1 - given.length + i;
      if (given[i].indexOf(REPLACEMENT) >= 0) {
        typed[i] = decode(given[i], at < 0 ? new byte[0] : raw.get(at).getBytes(ISO_8859_1));
      }
    }
    return typed;
  }

  private static String decode(String given, byte[] bytes) {
    String text = new String(bytes, UTF_8);
    if (!given.equals(new String(bytes, Platform.nameCharset()))
        || !Arrays.equals(text.getBytes(UTF_8), bytes)) {
      throw new IllegalArgumentException(
          "the argument '"
              + given
              + "' is not valid in the locale's encoding, "
              + Platform.nameCharset()
              + "; set LC_ALL to a locale that is installed and fits it");
    }
    return text;
  }
}
