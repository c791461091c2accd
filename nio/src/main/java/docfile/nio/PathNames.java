package docfile.nio;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.file.InvalidPathException;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How the name of an entry is written in a path and in a URI. */
final class PathNames {
  private static final String EMPTY = "\\e";
  private static final Pattern ESCAPE =
      Pattern.compile("\\\\(?:x(\\p{XDigit}{2})|u(\\p{XDigit}{4})|e|())");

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
    if (segment.indexOf('\\') < 0) {
      return segment;
    }
    return ESCAPE
        .matcher(segment)
        .replaceAll(
            escape -> {
              if (escape.group(3) != null) {
                throw new InvalidPathException(
                    segment, "a backslash must start an escape", escape.start());
              }
              String digits = escape.group(1) != null ? escape.group(1) : escape.group(2);
              return digits == null
                  ? ""
                  : Matcher.quoteReplacement(
                      String.valueOf((char) HexFormat.fromHexDigits(digits)));
            });
  }

  /** The one spelling of a segment that a caller has typed. */
  static String canonical(String segment) {
    return segment.equals(".") || segment.equals("..") ? segment : segmentOf(nameOf(segment));
  }

  static String toUri(String path) {
    StringBuilder text = new StringBuilder();
    // UTF-8 has no form for half a surrogate pair, so that gets an escape first.
    path.codePoints()
        .forEach(
            point -> {
              if (Character.getType(point) == Character.SURROGATE) {
                text.append("\\u").append(Integer.toHexString(point));
              } else {
                text.appendCodePoint(point);
              }
            });
    return URLEncoder.encode(text.toString(), UTF_8).replace("+", "%20").replace("%2F", "/");
  }

  static String fromUri(String raw) {
    return URLDecoder.decode(raw.replace("+", "%2B"), UTF_8);
  }
}
