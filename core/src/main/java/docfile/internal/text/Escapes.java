package docfile.internal.text;

import java.util.HexFormat;
import java.util.function.IntPredicate;

/** Writes a UTF-16 unit as a sign and two or four hex digits, and reads that back. */
public final class Escapes {
  /** As in {@code \x05}, for messages and typed paths. */
  public static final Escapes BACKSLASH = new Escapes("\\x", "\\u", HexFormat.of());

  /** As in {@code %05}, for file names. */
  public static final Escapes PERCENT = new Escapes("%", "%u", HexFormat.of().withUpperCase());

  private final String beforeTwo;
  private final String beforeFour;
  private final HexFormat hex;

  private Escapes(String beforeTwo, String beforeFour, HexFormat hex) {
    this.beforeTwo = beforeTwo;
    this.beforeFour = beforeFour;
    this.hex = hex;
  }

  /** Escapes the code points that a test picks. */
  public String encode(String text, IntPredicate mustEscape) {
    StringBuilder result = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
      int point = text.codePointAt(at);
      if (mustEscape.test(point)) {
        result.append(escape(point));
      } else {
        result.appendCodePoint(point);
      }
    }
    return result.toString();
  }

  public String escape(int point) {
    if (point < 0x100) {
      return beforeTwo + hex.toHexDigits((byte) point);
    }
    StringBuilder result = new StringBuilder();
    for (char unit : Character.toChars(point)) {
      result.append(beforeFour).append(hex.toHexDigits(unit));
    }
    return result.toString();
  }

  /** A sign that starts no escape stays. */
  public String decode(String text) {
    StringBuilder result = new StringBuilder(text.length());
    int at = 0;
    while (at < text.length()) {
      int digits = digitsAt(text, at);
      int end = at + (digits == 0 ? 1 : (digits == 2 ? beforeTwo : beforeFour).length() + digits);
      result.append(
          digits == 0 ? text.charAt(at) : (char) HexFormat.fromHexDigits(text, end - digits, end));
      at = end;
    }
    return result.toString();
  }

  /** The number of digits of the escape at an index, or 0 if there is none. */
  public int digitsAt(String text, int at) {
    return matches(text, at, beforeTwo, 2) ? 2 : matches(text, at, beforeFour, 4) ? 4 : 0;
  }

  private static boolean matches(String text, int at, String sign, int digits) {
    int from = at + sign.length();
    return text.startsWith(sign, at)
        && from + digits <= text.length()
        && text.substring(from, from + digits).chars().allMatch(HexFormat::isHexDigit);
  }
}
