package docfile.ole;

import docfile.StorageEntry;

/**
 * The packing that Windows Installer applies to the names of its streams, two characters to a
 * UTF-16 unit. The units overlap Chinese characters, so use it only where {@link #appliesTo} says.
 */
public final class MsiNames {
  private static final String ALPHABET =
      "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz._";
  private static final int PAIRS = 0x3800;
  private static final int SINGLES = 0x4800;
  private static final char TABLE = 0x4840;

  private MsiNames() {}

  /** {@return whether a storage is the root of an installer package, patch or transform} */
  public static boolean appliesTo(StorageEntry root) {
    return DocumentTypes.installer(root).isPresent();
  }

  /** {@return a stored name in readable form} That of a table starts with {@code !}. */
  public static String decode(String stored) {
    StringBuilder name = new StringBuilder();
    for (int i = 0; i < stored.length(); i++) {
      char unit = stored.charAt(i);
      if (unit >= PAIRS && unit < SINGLES) {
        name.append(ALPHABET.charAt((unit - PAIRS) & 63))
            .append(ALPHABET.charAt((unit - PAIRS) >> 6));
      } else if (unit >= SINGLES && unit < TABLE) {
        name.append(ALPHABET.charAt(unit - SINGLES));
      } else {
        name.append(unit == TABLE && i == 0 ? '!' : unit);
      }
    }
    return name.toString();
  }

  /**
   * {@return the stored form of a name} A leading {@code !} marks a table. Names that start with
   * U+0005, such as that of the summary, are stored as they are.
   */
  public static String encode(String name) {
    if (name.startsWith("\5")) {
      return name;
    }
    StringBuilder stored = new StringBuilder(name.startsWith("!") ? String.valueOf(TABLE) : "");
    int at = stored.length();
    while (at < name.length()) {
      int first = ALPHABET.indexOf(name.charAt(at));
      int second =
          first >= 0 && at + 1 < name.length() ? ALPHABET.indexOf(name.charAt(at + 1)) : -1;
      if (second >= 0) {
        stored.append((char) (PAIRS + first + (second << 6)));
      } else {
        stored.append(first >= 0 ? (char) (SINGLES + first) : name.charAt(at));
      }
      at += second >= 0 ? 2 : 1;
    }
    return stored.toString();
  }
}
