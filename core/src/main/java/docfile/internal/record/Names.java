package docfile.internal.record;

import docfile.internal.text.Escapes;
import org.jspecify.annotations.Nullable;

/** The order and the rules of entry names ([MS-CFB] 2.6.1 and 2.6.4). */
public final class Names {
  public static final String ROOT = "Root Entry";
  public static final int MOST_UNITS = 31;

  private static final String ILLEGAL = "/\\:!\0";

  private Names() {}

  /** Shorter names first, then by upper-cased UTF-16 unit. */
  public static int compare(String left, String right) {
    int length = left.length();
    if (length != right.length()) {
      return length - right.length();
    }
    for (int i = 0; i < length; i++) {
      char a = left.charAt(i);
      char b = right.charAt(i);
      if (a != b && upper(a) != upper(b)) {
        return upper(a) - upper(b);
      }
    }
    return 0;
  }

  public static char upper(char unit) {
    if (unit < 0x80) {
      return unit >= 'a' && unit <= 'z' ? (char) (unit - ('a' - 'A')) : unit;
    }
    return switch (unit) {
      // The exceptions of Windows Vista and later.
      case 0x023A, 0x2C65 -> 0x2C65;
      case 0x023E, 0x2C66 -> 0x2C66;
      case 0x1FC3, 0x1FCC -> 0x1FC3;
      // Unicode 14 on every JDK, so that the same input gives the same bytes.
      case 0x2C5F -> 0x2C2F;
      case 0xA7C1, 0xA7D1, 0xA7D7, 0xA7D9 -> (char) (unit - 1);
      case 0x019B, 0x0264, 0x1C8A, 0xA7CD, 0xA7CF, 0xA7D3, 0xA7D5, 0xA7DB -> unit;
      default -> Character.toUpperCase(unit);
    };
  }

  /** Why the format forbids a name, or null if it does not. */
  public static @Nullable String fault(String name) {
    if (name.isEmpty()) {
      return "a name cannot be empty";
    }
    if (name.length() > MOST_UNITS) {
      return "the name \""
          + printable(name)
          + "\" is too long: "
          + name.length()
          + " UTF-16 units, where 31 fit";
    }
    for (int i = 0; i < ILLEGAL.length(); i++) {
      if (name.indexOf(ILLEGAL.charAt(i)) >= 0) {
        return "the name \""
            + printable(name)
            + "\" has the illegal character '"
            + printable(ILLEGAL.substring(i, i + 1))
            + "'";
      }
    }
    return null;
  }

  public static void requireLegal(String name) {
    String fault = fault(name);
    if (fault != null) {
      throw new IllegalArgumentException(fault);
    }
  }

  /** Writes control characters as {@code \x05}, so that a message is safe in a log. */
  public static String printable(String text) {
    return Escapes.BACKSLASH.encode(text, Character::isISOControl);
  }
}
