package docfile.cli.report;

import docfile.cli.io.Text;
import docfile.cli.view.PropertyView;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes text from a file printable and short enough for the page. */
final class PageText {
  private static final int LONGEST_VALUE = 2000;
  private static final int MOST_PAIRS = 1000;
  private static final Pattern OFFSET = Pattern.compile(" \\(at offset \\d+\\)$");

  private PageText() {}

  static String brief(String text) {
    return Text.printable(
        text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "…" : text);
  }

  /** The findings give the offsets, which the page writes its own way. */
  static String withoutOffset(String message) {
    return OFFSET.matcher(message).replaceFirst("");
  }

  static List<List<String>> pairs(Stream<Map<String, Object>> groups) {
    List<List<String>> pairs =
        groups
            .flatMap(group -> group.entrySet().stream())
            .limit(MOST_PAIRS + 1)
            .map(
                field -> List.of(brief(field.getKey()), brief(PropertyView.show(field.getValue()))))
            .collect(Collectors.toCollection(ArrayList::new));
    if (pairs.size() > MOST_PAIRS) {
      pairs.set(MOST_PAIRS, List.of("…", "there are more; see docfile props"));
    }
    return pairs;
  }
}
