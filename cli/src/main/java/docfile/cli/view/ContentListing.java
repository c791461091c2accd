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
  private final Origin origin;
  private final Password password;
  private boolean started;

  /**
   * How the file was chosen. One from a folder gets no heading unless it has rows, and need not
   * have the password.
   */
  public enum Origin {
    ALONE,
    ONE_OF_SEVERAL,
    FOLDER
  }

  /** Finds rows, and returns the problems that it met. */
  public interface Job {
    List<Problem> run() throws IOException;
  }

  public ContentListing(
      Console console, Path file, boolean json, String key, Origin origin, Password password) {
    this.console = console;
    this.file = file;
    this.json = json;
    this.key = key;
    this.origin = origin;
    this.password = password;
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
    if (json || origin != Origin.FOLDER) {
      start();
    }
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

  /** For once the search has begun, and before the first row. */
  public void requireRightPassword(Map<String, Protection> protections) throws IOException {
    if (origin != Origin.FOLDER) {
      password.requireRight(protections);
    }
  }

  public void warn(String message) {
    if (!json) {
      console.flush();
    }
    console.warn(file + ": " + message);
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
    } else if (!started && origin != Origin.ALONE) {
      console.println(file + ":");
    }
    started = true;
  }
}
