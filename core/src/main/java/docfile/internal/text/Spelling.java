package docfile.internal.text;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds what a mistyped name may have meant. */
public final class Spelling {
  private Spelling() {}

  /** The nearest name, if it is within one slip, or two for a word of over five letters. */
  public static Optional<String> nearest(String typed, Stream<String> names) {
    return nearest(typed, names, typed.length() > 5 ? 2 : 1);
  }

  public static Optional<String> nearest(String typed, Stream<String> names, int mostSlips) {
    return names
        .filter(name -> Math.abs(name.length() - typed.length()) <= mostSlips)
        .filter(name -> slips(typed, name) <= mostSlips)
        .min(Comparator.comparingInt(name -> slips(typed, name)));
  }

  /** A slip adds, drops or changes a letter, or swaps two. Case does not count. */
  private static int slips(String typed, String name) {
    String a = typed.toLowerCase(Locale.ROOT);
    String b = name.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int changed = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
        }
      }
    }
    return cost[a.length()][b.length()];
  }
}
