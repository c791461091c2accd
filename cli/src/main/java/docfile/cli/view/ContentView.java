package docfile.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Console;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.internal.text.Escapes;
import docfile.ole.DocumentType;
import docfile.ole.Problem;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaProject;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Embedded files and macros. */
public final class ContentView {
  private ContentView() {}

  public static Map<String, Object> describe(
      EmbeddedFile file, String diskName, Optional<Problem> failure) {
    String extension =
        file.name().replaceFirst("(?s)^.*\\.(\\w{1,10})$|^.*$", "$1").toLowerCase(Locale.ROOT);
    String plain =
        file.kind() == EmbeddedFile.Kind.ATTACHMENT ? "Mail attachment" : "Embedded file";
    Map<String, Object> row =
        Json.object(
            "path", file.path(),
            "kind", Text.of(file.kind()),
            "type",
                file.objectType()
                    .map(DocumentType::extension)
                    .orElse(extension.isEmpty() ? "unknown" : extension),
            "description", file.objectType().map(DocumentType::description).orElse(plain),
            "name", diskName,
            "label", file.label(),
            "depth", file.depth());
    file.size().ifPresent(size -> row.put("size", size));
    file.olePackage()
        .ifPresent(
            wrapper ->
                row.putAll(
                    Json.object(
                        "sourcePath",
                        wrapper.sourcePath(),
                        "link",
                        wrapper.isLink(),
                        "size",
                        wrapper.size())));
    if (!file.hasContents() && file.problem().isEmpty()) {
      row.put("link", true);
    }
    failure.or(file::problem).ifPresent(problem -> row.put("error", problem.toString()));
    return row;
  }

  public static Map<String, Object> describe(VbaProject project, VbaModule module) {
    return Json.object(
        "project", project.name(),
        "path", project.path(),
        "name", module.name(),
        "kind", Text.of(module.kind()),
        "onlyAttributes", module.hasOnlyAttributes(),
        "source", module.source());
  }

  public static Map<String, Object> line(
      Path file, String key, List<Map<String, Object>> rows, List<Problem> problems) {
    Map<String, Object> line = Json.object("file", file, key, rows);
    if (!problems.isEmpty()) {
      line.put(
          "problems",
          problems.stream()
              .map(
                  problem ->
                      Json.object(
                          "kind",
                          Text.of(problem.kind()),
                          "path",
                          problem.path(),
                          "message",
                          problem.message()))
              .toList());
    }
    return line;
  }

  public static void printObjects(Console console, String heading, List<Map<String, Object>> rows) {
    if (!heading.isEmpty()) {
      console.println(heading);
    }
    for (Map<String, Object> row : rows) {
      String link = row.getOrDefault("link", false).equals(true) ? "; only a link" : "";
      console.println(
          Text.padRight(row.get("kind") + " ", 11)
              + row.get("path")
              + "  "
              + row.get("name")
              + "  ("
              + row.get("description")
              + link
              + ")");
    }
  }

  /**
   * Source keeps its tabs and gets plain line ends; all else that could steer a terminal is
   * escaped.
   */
  public static void printModules(Console console, String heading, List<Map<String, Object>> rows) {
    if (!heading.isEmpty()) {
      console.println(heading);
    }
    for (Map<String, Object> row : rows) {
      boolean empty = row.getOrDefault("onlyAttributes", false).equals(true);
      console.println(
          "' ==== "
              + row.get("name")
              + " ("
              + row.get("kind")
              + ") of "
              + row.get("project")
              + " at "
              + row.get("path")
              + (empty ? ": only attributes" : "")
              + (row.containsKey("savedAs") ? ", saved as " + row.get("savedAs") : ""));
      if (!empty && !row.containsKey("savedAs")) {
        String.valueOf(row.get("source"))
            .lines()
            .forEach(
                line ->
                    console.write(
                        (Escapes.BACKSLASH.encode(
                                    line, point -> point != '\t' && Text.isUnsafe(point))
                                + "\n")
                            .getBytes(UTF_8)));
      }
    }
  }
}
