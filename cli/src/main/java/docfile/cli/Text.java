package docfile.cli;

import java.util.HexFormat;
import java.util.Locale;

/** Text from a file, made safe to show. */
final class Text {
  private Text() {}

  /** Whether a character could steer a terminal, reorder what is around it, or not be encoded. */
  static boolean isUnsafe(int point) {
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
  static String printable(String text) {
    StringBuilder result = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int point = text.codePointAt(at);
      if (!isUnsafe(point)) {
        result.appendCodePoint(point);
      } else if (point < 0x100) {
        result.append("\\x").append(HexFormat.of().toHexDigits((byte) point));
      } else {
        for (char unit : Character.toChars(point)) {
          result.append('\\').append('u').append(HexFormat.of().toHexDigits(unit));
        }
      }
    }
    return result.toString();
  }

  /** The name of a constant as the output has it, such as {@code free-sectors}. */
  static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  static String padLeft(String text, int width) {
    return " ".repeat(Math.max(0, width - text.length())) + text;
  }

  static String padRight(String text, int width) {
    return text + " ".repeat(Math.max(0, width - text.length()));
  }
}
