package docfile.ole.internal.bytes;

import java.util.Map;
import java.util.Set;

/** Which ANSI code page Windows has for a language. */
public final class Locales {
  /** The locales, in full, whose script is not that of their language's others. */
  private static final Map<Integer, Set<Integer>> BY_LOCALE =
      Map.of(
          950, Set.of(0x0404, 0x0C04, 0x1404),
          1251, Set.of(0x0C1A, 0x1C1A, 0x201A, 0x281A, 0x301A, 0x082C, 0x0843));

  /** The languages, as the low 10 bits of a locale, that do not have 1252. */
  private static final Map<Integer, Set<Integer>> BY_LANGUAGE =
      Map.ofEntries(
          Map.entry(874, Set.of(0x1E)),
          Map.entry(932, Set.of(0x11)),
          Map.entry(936, Set.of(0x04)),
          Map.entry(949, Set.of(0x12)),
          Map.entry(1250, Set.of(0x05, 0x0E, 0x15, 0x18, 0x1A, 0x1B, 0x1C, 0x24, 0x42)),
          Map.entry(1251, Set.of(0x02, 0x19, 0x22, 0x23, 0x28, 0x2F, 0x3F, 0x40, 0x44, 0x50)),
          Map.entry(1253, Set.of(0x08)),
          Map.entry(1254, Set.of(0x1F, 0x2C, 0x43)),
          Map.entry(1255, Set.of(0x0D)),
          Map.entry(1256, Set.of(0x01, 0x20, 0x29)),
          Map.entry(1257, Set.of(0x25, 0x26, 0x27)),
          Map.entry(1258, Set.of(0x2A)));

  /** The code pages of the Internet, which describe a mail's body and never its names. */
  private static final Map<Integer, Set<Integer>> BY_INTERNET_PAGE =
      Map.of(
          932, Set.of(50220, 50221, 50222, 51932),
          936, Set.of(52936),
          949, Set.of(50225, 51949),
          1250, Set.of(28592),
          1251, Set.of(20866, 21866, 28595),
          1252, Set.of(20127, 28591, 28605),
          1253, Set.of(28597),
          1254, Set.of(28599),
          1255, Set.of(28598, 38598));

  private Locales() {}

  /** 0 for no locale. */
  public static int ansiCodePage(int locale) {
    return locale == 0
        ? 0
        : find(BY_LOCALE, locale & 0xFFFF, find(BY_LANGUAGE, locale & 0x3FF, 1252));
  }

  public static int ansiKinOf(int codePage) {
    return find(BY_INTERNET_PAGE, codePage, codePage);
  }

  private static int find(Map<Integer, Set<Integer>> table, int key, int absent) {
    return table.entrySet().stream()
        .filter(row -> row.getValue().contains(key))
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(absent);
  }
}
