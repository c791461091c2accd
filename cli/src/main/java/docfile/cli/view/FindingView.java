package docfile.cli.view;

import docfile.cli.io.Console;
import docfile.cli.io.Hints;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.inspect.Finding;
import docfile.inspect.Inspection;
import docfile.inspect.Rule;
import docfile.inspect.Severity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The findings of an inspection. */
public final class FindingView {
  private static final int SHOWN_PER_RULE = 5;

  private FindingView() {}

  public static Map<String, Object> describe(Finding finding) {
    return Json.object(
        "rule", finding.rule().id(),
        "severity", Text.of(finding.severity()),
        "offset", finding.offset(),
        "path", finding.path(),
        "message", Hints.addTo(finding.message()),
        "section", finding.rule().section());
  }

  /** The number of findings by severity, those beyond the cap included. */
  public static Map<String, Object> counts(Inspection inspection) throws IOException {
    Map<String, Object> counts = new LinkedHashMap<>();
    for (Severity severity : Severity.values()) {
      counts.put(Text.of(severity), inspection.count(severity));
    }
    return counts;
  }

  public static void print(Console console, Path path, Inspection inspection) throws IOException {
    List<String> totals = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      totals.add(Text.count(inspection.count(severity), Text.of(severity)));
    }
    console.println(path + ": " + String.join(", ", totals));
    Map<Rule, Integer> shown = new EnumMap<>(Rule.class);
    for (Finding finding : inspection.findings()) {
      int count = shown.merge(finding.rule(), 1, Integer::sum);
      if (count <= SHOWN_PER_RULE) {
        console.println(
            "  " + Hints.addTo(finding.toString()) + " [MS-CFB " + finding.rule().section() + "]");
      } else if (count == SHOWN_PER_RULE + 1) {
        console.println(
            "  ... and "
                + (inspection.count(finding.rule()) - SHOWN_PER_RULE)
                + " more of "
                + finding.rule().id());
      }
    }
  }
}
