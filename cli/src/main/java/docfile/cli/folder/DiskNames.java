package docfile.cli.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Platform;
import docfile.cli.io.Text;
import docfile.internal.text.Escapes;
import docfile.ole.MsiNames;
import java.nio.charset.CharsetEncoder;
import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;

/**
 * File names for entries, legal on Windows, macOS and Linux, and reversible.
 *
 * <p>{@code %05} and {@code %uD800} stand for one UTF-16 unit, a lone {@code %} for the empty name,
 * and a final {@code %~2} for nothing: it only tells apart names that a file system would confuse.
 * One object hands out the names of one folder.
 */
public final class DiskNames {
  private static final String FORBIDDEN = "<>:\"/\\|?*";
  private static final String SPECIAL = FORBIDDEN + "%!";
  private static final Pattern DEVICE =
      Pattern.compile("(?is)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT)[0-9¹²³]) *(\\..*)?");
  private static final Pattern COUNT = Pattern.compile("(%~\\d+)+\\z");

  /** Among decoded names, ends one that the installer has not packed. */
  static final String AS_STORED = "%~0";

  private static final int LONGEST_LABEL = 120;

  /** The JDK cannot write a file name that the locale's encoding lacks. */
  private static final CharsetEncoder LOCALE = Platform.nameCharset().newEncoder();

  /**
   * By a hash of the name, which takes less memory. Two names with one hash only get a needless
   * number.
   */
  private final Map<Long, Integer> uses = new HashMap<>();

  static synchronized String encode(String name) {
    if (name.isEmpty()) {
      return "%";
    }
    if (isPlain(name)) {
      return name;
    }
    boolean guardFirst = name.startsWith(".") || DEVICE.matcher(name).matches();
    StringBuilder result = new StringBuilder();
    for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      int point = name.codePointAt(at);
      String text = Character.toString(point);
      boolean escape = SPECIAL.indexOf(point) >= 0 || isUnfit(name, at, guardFirst);
      result.append(escape ? Escapes.PERCENT.escape(point) : text);
    }
    return result.toString();
  }

  private static boolean isUnfit(String name, int at, boolean guardFirst) {
    int point = name.codePointAt(at);
    return Text.isUnsafe(point)
        || !Character.isDefined(point)
        || (!Platform.WINDOWS && !LOCALE.canEncode(Character.toString(point)))
        || (at == 0 && guardFirst)
        || (at == name.length() - 1 && (point == '.' || point == ' '));
  }

  /**
   * With an underscore for what a system forbids, and for a first sign that would hide the file or
   * pass for an option.
   */
  private static synchronized String readable(String name) {
    StringBuilder result =
        new StringBuilder(name.isEmpty() || DEVICE.matcher(name).matches() ? "_" : "");
    boolean guardFirst = name.startsWith(".") || name.startsWith("-") || name.startsWith(" ");
    for (int at = 0; at < name.length(); at = name.offsetByCodePoints(at, 1)) {
      int point = name.codePointAt(at);
      result.appendCodePoint(
          FORBIDDEN.indexOf(point) >= 0 || isUnfit(name, at, guardFirst) ? '_' : point);
    }
    return result.toString();
  }

  /** Most names are, and need no closer look. No device's name is that long without a dot. */
  private static boolean isPlain(String name) {
    boolean plain = name.length() > 4 && !name.endsWith(" ");
    for (int at = 0; plain && at < name.length(); at++) {
      char unit = name.charAt(at);
      plain = unit == ' ' || unit == '_' || (unit < 0x80 && Character.isLetterOrDigit(unit));
    }
    return plain;
  }

  /** A percent sign that starts no escape stays, since people name files too. */
  static String decode(String diskName) {
    String name = COUNT.matcher(diskName).replaceFirst("");
    return name.equals("%") ? "" : Escapes.PERCENT.decode(name);
  }

  /** The name for an entry, from which {@link #decode} gives the entry's. */
  String forEntry(String name) {
    return counted(encode(name));
  }

  /** The same for a stream of an installer, and {@link #decodeForInstaller}. */
  String forInstallerStream(String stored) {
    String decoded = MsiNames.decode(stored);
    return counted(
        MsiNames.encode(decoded).equals(stored)
            ? encode(decoded).replaceFirst("^%21", "!")
            : encode(stored) + AS_STORED);
  }

  static String decodeForInstaller(String diskName) {
    return diskName.contains(AS_STORED) ? decode(diskName) : MsiNames.encode(decode(diskName));
  }

  private String counted(String encoded) {
    int use = countUse(encoded);
    return use == 1 ? encoded : encoded + "%~" + use;
  }

  /**
   * A name for a label of any length. It keeps the extension and is for people to read, so it is
   * not reversible.
   */
  public String forLabel(String label) {
    return distinct(label, DiskNames::readable);
  }

  /** The same with escapes, for an examiner who must see what the name was. */
  String forEvidence(String label) {
    return distinct(label, DiskNames::encode);
  }

  private String distinct(String label, UnaryOperator<String> safe) {
    int dot = label.lastIndexOf('.');
    String extension = dot > 0 && label.length() - dot <= 16 ? label.substring(dot) : "";
    String stem = label.substring(0, Math.min(label.length() - extension.length(), LONGEST_LABEL));
    while (safe.apply(stem).getBytes(UTF_8).length > LONGEST_LABEL) {
      stem = stem.substring(0, stem.length() - 1);
    }
    String first = safe.apply(stem + extension);
    String name = first;
    for (int use = countUse(first); use > 1; use = countUse(name)) {
      name = safe.apply(stem + "-" + countUse("/" + first) + extension);
    }
    return name;
  }

  private int countUse(String diskName) {
    String key =
        Normalizer.normalize(diskName, Normalizer.Form.NFKD)
            .toUpperCase(Locale.ROOT)
            .toLowerCase(Locale.ROOT);
    long hash = 0;
    for (int at = 0; at < key.length(); at++) {
      hash = (hash + key.charAt(at)) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    return uses.merge(hash, 1, Integer::sum);
  }
}
