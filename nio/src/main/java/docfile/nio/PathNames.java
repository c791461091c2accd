package docfile.nio;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.internal.text.Escapes;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;

/** How the name of an entry is written in a path and in a URI. */
final class PathNames {
  private static final String EMPTY = "\\e";

  private PathNames() {}

  /**
   * Escapes only what a path would misread, so that {@code \5SummaryInformation} stays as it is.
   */
  static String segmentOf(String name) {
    return switch (name) {
      case "" -> EMPTY;
      case ".", ".." -> name.replace(".", "\\x2e");
      default -> name.replace("\\", "\\x5c").replace("/", "\\x2f").replace("\0", "\\x00");
    };
  }

  static String nameOf(String segment) {
    for (int at = segment.indexOf('\\'); at >= 0; at = segment.indexOf('\\', at + 1)) {
      if (Escapes.BACKSLASH.digitsAt(segment, at) == 0 && !segment.startsWith(EMPTY, at)) {
        throw new InvalidPathException(segment, "a backslash must start an escape", at);
      }
    }
    return Escapes.BACKSLASH.decode(segment.replace(EMPTY, ""));
  }

  /** The one spelling of a segment that a caller has typed. */
  static String canonical(String segment) {
    return segment.equals(".") || segment.equals("..") ? segment : segmentOf(nameOf(segment));
  }

  static String toUri(String path) {

    // UTF-8 has no form for half a surrogate pair, so that gets an escape first.
    String text =
        Escapes.BACKSLASH.encode(path, point -> Character.getType(point) == Character.SURROGATE);
    return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  static String fromUri(String raw) {
    return URLDecoder.decode(raw.replace("+", "%2B"), UTF_8);
  }
}
