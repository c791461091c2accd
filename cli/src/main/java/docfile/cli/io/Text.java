package docfile.cli.io;

import docfile.internal.text.Escapes;
import java.nio.charset.Charset;
import java.nio.charset.CharsetEncoder;
import java.util.HexFormat;
import java.util.Locale;

/** Text from a file, made safe to show. */
public final class Text {
  private Text() {}

  /** Whether a character could steer a terminal, reorder what is around it, or not be encoded. */
  public static boolean isUnsafe(int point) {
    return switch (Character.getType(point)) {
      case Character.CONTROL,
          Character.SURROGATE,
          Character.LINE_SEPARATOR,
          Character.PARAGRAPH_SEPARATOR ->
          true;
      // The two joiners belong to ordinary words and emoji.
      case Character.FORMAT -> point != 0x200C && point != 0x200D;
      default -> false;
    };
  }

  /** Writes unsafe characters as escapes of two or four hex digits. */
  public static String printable(String text) {
    return Escapes.BACKSLASH.encode(text, Text::isUnsafe);
  }

  /** What the charset lacks becomes an escape that both JSON and typed paths accept. */
  static byte[] encode(String text, Charset charset) {
    CharsetEncoder encoder = charset.newEncoder();
    StringBuilder result = new StringBuilder();
    for (int point : text.codePoints().toArray()) {
      String one = Character.toString(point);
      if (encoder.canEncode(one)) {
        result.append(one);
      } else {
        one.chars()
            .forEach(
                unit ->
                    result
                        .append('\\')
                        .append('u')
                        .append(HexFormat.of().toHexDigits((char) unit)));
      }
    }
    return result.toString().getBytes(charset);
  }

  /** The name of a constant as the output has it, such as {@code free-sectors}. */
  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  public static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  public static String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
