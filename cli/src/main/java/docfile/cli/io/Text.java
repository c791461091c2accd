package docfile.cli.io;

import docfile.internal.text.Escapes;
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
