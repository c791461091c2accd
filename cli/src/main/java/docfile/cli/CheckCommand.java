package docfile.cli;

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
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Report all that is wrong or unusual in the structure.",
      "error: data is lost or ambiguous. warning: it reads whole, but a known reader refuses it or misses entries. note: a harmless habit."
    },
    footer = {"  docfile check broken.xls", "  docfile check --strict --json out/*.msi"})
final class CheckCommand extends Subcommand {
  private static final int SHOWN_PER_RULE = 5;

  @Option(names = "--json", description = "Print one JSON line per file.")
  boolean json;

  @Option(names = "--strict", description = "Exit with 1 on warnings too, not only on errors.")
  boolean strict;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Compound files.")
  List<Path> files = new ArrayList<>();

  @Override
  int run(Console console) throws IOException {
    return Inputs.each(console, files, json, path -> check(console, path));
  }

  static Map<String, Object> describe(Finding finding) {
    return Json.object(
        "rule", finding.rule().id(),
        "severity", Text.of(finding.severity()),
        "offset", finding.offset(),
        "path", finding.path(),
        "message", finding.message(),
        "section", finding.rule().section());
  }

  /** The number of findings by severity, those beyond the cap included. */
  static Map<String, Object> counts(Inspection inspection) throws IOException {
    Map<String, Object> counts = new LinkedHashMap<>();
    for (Severity severity : Severity.values()) {
      counts.put(Text.of(severity), inspection.count(severity));
    }
    return counts;
  }

  private int check(Console console, Path path) throws IOException {
    Inputs.requireSignature(path);
    try (Inspection inspection = Inspection.open(path)) {
      if (json) {
        List<?> findings = inspection.findings().stream().map(CheckCommand::describe).toList();
        console.write(
            Json.line(
                Json.object("file", path, "findings", findings, "counts", counts(inspection))));
      } else {
        print(console, path, inspection);
      }
      boolean fails =
          inspection.count(Severity.ERROR) > 0
              || (strict && inspection.count(Severity.WARNING) > 0);
      return fails ? Status.FOUND : Status.DONE;
    }
  }

  private static void print(Console console, Path path, Inspection inspection) throws IOException {
    List<String> totals = new ArrayList<>();
    for (Severity severity : Severity.values()) {
      totals.add(Text.count(inspection.count(severity), Text.of(severity)));
    }
    console.println(path + ": " + String.join(", ", totals));
    Map<Rule, Integer> shown = new EnumMap<>(Rule.class);
    for (Finding finding : inspection.findings()) {
      int count = shown.merge(finding.rule(), 1, Integer::sum);
      if (count <= SHOWN_PER_RULE) {
        console.println("  " + finding + " [MS-CFB " + finding.rule().section() + "]");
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
