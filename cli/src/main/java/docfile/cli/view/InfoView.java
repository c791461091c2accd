package docfile.cli.view;

import docfile.cli.io.Console;
import docfile.cli.io.Hints;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.ole.DocumentInfo;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;

/** The facts on a file. */
public final class InfoView {
  private InfoView() {}

  /** What could not be looked into keeps its key, and has no value. */
  public static Map<String, Object> describe(Path file, DocumentInfo info) {
    Map<String, Object> line = Json.object("file", file);
    info.fields()
        .forEach(
            (key, value) ->
                line.put(key, value instanceof String text ? Hints.addTo(text) : value));
    line.putIfAbsent("embeddedCount", Optional.empty());
    line.putIfAbsent("macros", Optional.empty());
    return line;
  }

  public static void print(Console console, Map<String, Object> fields) {
    fields.forEach(
        (key, value) ->
            console.println(
                key.equals("file")
                    ? value + ":"
                    : "  "
                        + Text.padRight(key + " ", 15)
                        + (value instanceof Optional ? "not looked into" : value)));
  }
}
