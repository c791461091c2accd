package docfile.cli.view;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Console;
import docfile.cli.io.Password;
import docfile.cli.io.Status;
import docfile.ole.Problem;
import docfile.ole.Protection;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Supplier;

/** The rows of one file, printed as they are found: as text, or as one line of JSON. */
public final class ContentListing {
  private final Console console;
  private final Path file;
  private final boolean json;
  private final String key;
  private final boolean withHeading;
  private boolean started;

  /** Finds rows, and returns the problems that it met. */
  public interface Job {
    List<Problem> run() throws IOException;
  }

  public ContentListing(Console console, Path file, boolean json, String key, boolean withHeading) {
    this.console = console;
    this.file = file;
    this.json = json;
    this.key = key;
    this.withHeading = withHeading;
  }

  /** Returns the exit status. A failure after the first row ends the line, with the key "error". */
  public int print(Job job, Supplier<Map<String, Protection>> protections) throws IOException {
    List<Problem> problems;
    try {
      problems = job.run();
    } catch (IOException e) {
      if (!json || !started) {
        throw e;
      }
      console.printJsonPart("],\"error\":", Status.describe(e, file), "}\n");
      if (Status.isInterruption(e)) {
        throw e;
      }
      return console.fail(file, e);
    }
    start();
    List<String> byDefault = Password.openedByDefault(console, file, protections.get());
    if (json) {
      console.write("]".getBytes(UTF_8));
      if (!byDefault.isEmpty()) {
        console.printJsonPart(",\"openedByDefault\":", byDefault, "");
      }
      if (!problems.isEmpty()) {
        console.printJsonPart(",\"problems\":", problems.stream().map(ContentView::describe), "");
      }
      console.write("}\n".getBytes(UTF_8));
    }
    return console.report(file, problems);
  }

  public void add(Map<String, Object> row, BiConsumer<Console, Map<String, Object>> asText) {
    String separator = started ? "," : "";
    start();
    if (json) {
      console.printJsonPart(separator, row, "");
    } else {
      asText.accept(console, row);
    }
  }

  private void start() {
    if (!started && json) {
      console.printJsonPart("{\"file\":", file, ",\"" + key + "\":[");
    } else if (!started && withHeading) {
      console.println(file + ":");
    }
    started = true;
  }
}
