package docfile.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Console;
import docfile.cli.io.Hints;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.internal.text.Escapes;
import docfile.ole.DocumentType;
import docfile.ole.Problem;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.MacroModule;
import docfile.ole.vba.VbaModule;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Embedded files and macros. */
public final class ContentView {
  private static final int LONGEST_PIECE = 8192;

  private ContentView() {}

  public static Map<String, Object> describe(
      EmbeddedFile file, String diskName, Optional<Problem> failure) {
    String extension =
        file.name().replaceFirst("(?s)^.*\\.(\\w{1,10})$|^.*$", "$1").toLowerCase(Locale.ROOT);
    String plain =
        switch (file.kind()) {
          case ATTACHMENT -> "Mail attachment";
          case MESSAGE -> "Attached mail";
          case MEMBER -> "File in an archive";
          default -> "Embedded file";
        };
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
    file.linkAddress().ifPresent(address -> row.put("linkAddress", address));
    file.contentId().ifPresent(id -> row.put("contentId", id));
    if (file.isInline()) {
      row.put("inline", true);
    }
    file.caption().ifPresent(caption -> row.put("caption", caption));
    failure
        .or(file::problem)
        .ifPresent(problem -> row.put("error", Hints.addTo(problem.toString())));
    return row;
  }

  public static Map<String, Object> describe(MacroModule found) {
    VbaModule module = found.module();
    return Json.object(
        "project", found.projectName(),
        "path", found.projectPath(),
        "name", module.name(),
        "kind", Text.of(module.kind()),
        "onlyAttributes", module.hasOnlyAttributes(),
        "source", module.source());
  }

  static Map<String, Object> describe(Problem problem) {
    return Json.object(
        "kind",
        Text.of(problem.kind()),
        "path",
        problem.path(),
        "message",
        Hints.addTo(problem.message()));
  }

  public static void printObject(Console console, Map<String, Object> row) {
    String link =
        row.getOrDefault("link", false).equals(true)
            ? "; only a link"
                + (row.containsKey("linkAddress") ? " to " + row.get("linkAddress") : "")
            : row.containsKey("inline") ? "; part of the body" : "";
    console.println(
        "%s%s  %s  (%s%s)"
            .formatted(
                Text.padRight(row.get("kind") + " ", 11),
                row.get("path"),
                row.get("name"),
                row.get("description"),
                link));
  }

  public static void printModule(Console console, Map<String, Object> row) {
    boolean empty = row.getOrDefault("onlyAttributes", false).equals(true);
    console.println(
        "' ==== %s (%s) of %s at %s"
                .formatted(row.get("name"), row.get("kind"), row.get("project"), row.get("path"))
            + (empty ? ": only attributes" : "")
            + (row.containsKey("savedAs") ? ", saved as " + row.get("savedAs") : ""));
    if (!empty && !row.containsKey("savedAs")) {
      printSource(console, String.valueOf(row.get("source")));
    }
  }

  /**
   * Source keeps its tabs and gets plain line ends; all else that could steer a terminal is
   * escaped. It goes in pieces, since one line may have megabytes.
   */
  private static void printSource(Console console, String source) {
    int from = 0;
    while (from < source.length()) {
      int to = Math.min(source.length(), from + LONGEST_PIECE);
      if (to < source.length()
          && (source.startsWith("\r\n", to - 1)
              || Character.isHighSurrogate(source.charAt(to - 1)))) {
        to++;
      }
      String piece = source.substring(from, to).replace("\r\n", "\n").replace('\r', '\n');
      String ended = to == source.length() && !piece.endsWith("\n") ? piece + "\n" : piece;
      console.write(
          Escapes.BACKSLASH
              .encode(ended, point -> point != '\t' && point != '\n' && Text.isUnsafe(point))
              .getBytes(UTF_8));
      from = to;
    }
  }
}
