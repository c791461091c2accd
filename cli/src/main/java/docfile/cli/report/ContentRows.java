package docfile.cli.report;

import docfile.CompoundFileException;
import docfile.cli.io.Hints;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.ole.Problem;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import docfile.ole.content.MacroModule;
import docfile.ole.content.MacroModules;
import docfile.ole.vba.VbaModule;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * The embedded files and the modules of the page, at any depth, and what kept Docfile from more.
 */
final class ContentRows {
  private static final int MOST_FILES = 1000;
  private static final int MOST_PROBLEMS = 1000;
  private static final int LONGEST_SOURCE = 1 << 20;

  final List<Map<String, Object>> files = new ArrayList<>();
  final List<Map<String, Object>> modules = new ArrayList<>();
  final Set<Problem> fileProblems = new LinkedHashSet<>();
  final Set<Problem> macroProblems = new LinkedHashSet<>();
  boolean hasMoreFiles;

  private final Function<String, Optional<Integer>> entryAt;
  private final boolean full;

  // The page is put together on the heap.
  private long fileRoom = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 8);
  private long sourceRoom = Math.min(32 << 20, Runtime.getRuntime().maxMemory() / 16);

  ContentRows(Document document, Function<String, Optional<Integer>> entryAt, boolean full)
      throws IOException {
    this.entryAt = entryAt;
    this.full = full;
    try (EmbeddedFiles found = document.allEmbeddedFiles()) {
      for (EmbeddedFile next = found.next(); next != null && !hasMoreFiles; next = found.next()) {
        hasMoreFiles = files.size() == MOST_FILES;
        if (!hasMoreFiles) {
          files.add(describe(next));
        }
      }
      fileProblems.addAll(found.problems());
    }
    try (MacroModules found = document.modules()) {
      for (MacroModule next = found.next(); next != null; next = found.next()) {
        modules.add(describe(next));
      }
      macroProblems.addAll(found.problems());
    }
  }

  Set<Problem> problems() {
    Set<Problem> all = new LinkedHashSet<>(fileProblems);
    all.addAll(macroProblems);
    return all;
  }

  Map<String, Object> describe() {
    return Json.object(
        "embedded",
        files,
        "macros",
        modules,
        "problems",
        problems().stream()
            .limit(MOST_PROBLEMS)
            .map(problem -> List.of(PageText.brief(problem.path()), message(problem.message())))
            .toList());
  }

  private static String message(String text) {
    return PageText.brief(PageText.withoutOffset(Hints.addTo(text)));
  }

  private Map<String, Object> describe(EmbeddedFile file) throws IOException {
    Map<String, Object> row =
        Json.object(
            "name", PageText.brief(file.name()),
            "savedAs", file.safeName(),
            "kind", Text.of(file.kind()),
            "path", PageText.brief(file.path()),
            "depth", file.depth(),
            "entry", entryAt.apply(file.path()));
    file.size().ifPresent(size -> row.put("size", size));
    file.linkAddress().ifPresent(address -> row.put("link", PageText.brief(address)));
    file.problem().ifPresent(problem -> row.put("error", message(problem.message())));
    if (!file.hasContents()) {
      row.put("note", file.problem().isEmpty() ? "It is only a link, and has no contents." : "");
    } else if (!full) {
      row.put("note", "With --full, the page can show and save this file.");
    } else {
      addBytes(file, row);
    }
    return row;
  }

  private void addBytes(EmbeddedFile file, Map<String, Object> row) throws IOException {
    row.put("note", "The page has no room for this file; `docfile embedded -r -o` saves it.");
    if (file.size().orElse(0) > fileRoom) {
      return;
    }
    try (InputStream input = file.newInputStream()) {
      byte[] bytes = input.readNBytes((int) fileRoom + 1);
      if (bytes.length <= fileRoom) {
        fileRoom -= bytes.length;
        row.remove("note");
        row.put("bytes", bytes);
        row.put("size", bytes.length);
        Pictures.in(bytes).ifPresent(picture -> row.put("picture", picture));
      }
    } catch (CompoundFileException e) {
      Status.rethrowIfChanged(e);
      row.remove("note");
      row.put("error", message(e.problem()));
    }
  }

  private Map<String, Object> describe(MacroModule found) {
    VbaModule module = found.module();
    int length = (int) Math.min(module.source().length(), Math.min(LONGEST_SOURCE, sourceRoom));
    sourceRoom -= length;
    return Json.object(
        "name", PageText.brief(module.name()),
        "kind", Text.of(module.kind()),
        "project", PageText.brief(found.projectName()),
        "path", PageText.brief(found.projectPath()),
        "entry",
            entryAt.apply(found.projectPath().replaceFirst("/$", "") + "/VBA/" + module.name()),
        "onlyAttributes", module.hasOnlyAttributes(),
        "source", printable(module.source().substring(0, length)),
        "cut", length < module.source().length());
  }

  private static String printable(String source) {
    return source
        .lines()
        .map(line -> Text.printable(line.replace("\t", "    ")))
        .collect(Collectors.joining("\n"));
  }
}
