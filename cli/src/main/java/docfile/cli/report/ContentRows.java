package docfile.cli.report;

import docfile.cli.io.Hints;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.ole.Problem;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import docfile.ole.content.MacroModule;
import docfile.ole.content.MacroModules;
import docfile.ole.vba.VbaModule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The embedded files and macros of the page. Each is a name, what it is, and its entry if any. */
final class ContentRows {
  private static final int MOST_ROWS = 1000;
  private static final int LONGEST_SOURCE = 1 << 20;

  private ContentRows() {}

  static Map<String, Object> of(Document document, EntryRows entries) throws IOException {
    List<Object> embedded = new ArrayList<>();
    Set<Problem> problems = new LinkedHashSet<>();
    try (EmbeddedFiles files = document.embeddedFiles()) {
      for (EmbeddedFile next = files.next(); next != null; next = files.next()) {
        if (embedded.size() == MOST_ROWS) {
          embedded.add(List.of("there are more; see docfile embedded", "…", Optional.empty()));
          break;
        }
        embedded.add(
            List.of(
                PageText.brief(next.name()), Text.of(next.kind()), entries.numberOf(next.path())));
      }
      problems.addAll(files.problems());
    }
    List<Object> modules = new ArrayList<>();
    try (MacroModules macros = document.modules()) {
      for (MacroModule next = macros.next(); next != null; next = macros.next()) {
        modules.add(describe(next, entries));
      }
      problems.addAll(macros.problems());
    }
    return Json.object(
        "embedded",
        embedded,
        "macros",
        modules,
        "problems",
        problems.stream()
            .limit(MOST_ROWS)
            .map(
                problem ->
                    List.of(
                        PageText.brief(problem.path()),
                        PageText.brief(PageText.withoutOffset(Hints.addTo(problem.message())))))
            .toList());
  }

  private static List<Object> describe(MacroModule found, EntryRows entries) {
    VbaModule module = found.module();
    Optional<Integer> entry =
        entries.numberOf(found.projectPath().replaceFirst("/$", "") + "/VBA/" + module.name());
    entry.ifPresent(number -> entries.rows.get(number).put("source", printable(module.source())));
    return List.of(
        PageText.brief(module.name() + (entry.isPresent() ? "" : " in " + found.projectPath())),
        Text.of(module.kind()),
        entry);
  }

  private static String printable(String source) {
    String start =
        source.length() > LONGEST_SOURCE
            ? source.substring(0, LONGEST_SOURCE) + "\n… there is more; see docfile macros"
            : source;
    return start
        .lines()
        .map(line -> Text.printable(line.replace("\t", "    ")))
        .collect(Collectors.joining("\n"));
  }
}
