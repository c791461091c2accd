package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Interruption;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.ole.Change;
import docfile.ole.content.DocumentEdit;
import docfile.ole.content.EditedDocument;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes the edited copy of a document, and says what changed. */
record Editing(Console console, Path file, Path output, boolean force, boolean json) {
  private static final Pattern OFFICE_EXTENSION =
      Pattern.compile("\\.((?:do[ct]|xl[ast]|p[op]t|pp[as])[bmx]?|msg|rtf)$");

  interface Plan {
    DocumentEdit make() throws IOException;
  }

  Editing {
    if (json && Inputs.isStandardInput(output)) {
      throw new IllegalArgumentException("standard output cannot take both the copy and the JSON");
    }
  }

  int run(Plan plan) throws IOException {
    return Inputs.one(console, file, json, unused -> apply(plan));
  }

  private int apply(Plan plan) throws IOException {
    OutputFile target = new OutputFile(console, output, force, file);
    DocumentEdit edit = plan.make().savedAs(String.valueOf(output.getFileName()));
    console.progress.start("Editing");
    try (Seekable input = Seekable.document(console, file);
        EditedDocument copy = edit.applyTo(input.path())) {
      Interruption.check();
      console.progress.startBytes("Writing", copy.size());
      target.write(copy::writeTo, OutputFile.asPrivateAs(file));
      print(copy.changes());
      warnIfMisnamed(copy.changes());
    }
    return Status.DONE;
  }

  private void warnIfMisnamed(List<Change> changes) {
    String from = extensionOf(file);
    String to = extensionOf(output);
    if (!from.isEmpty()
        && !to.isEmpty()
        && !from.equals(to)
        && changes.stream().noneMatch(change -> change.kind() == Change.Kind.TYPE_CHANGED)) {
      console.warn(
          output
              + ": it has the format of the ."
              + from
              + " file, and was not converted to ."
              + to);
    }
  }

  private static String extensionOf(Path path) {
    Matcher found = OFFICE_EXTENSION.matcher(path.toString().toLowerCase(Locale.ROOT));
    return found.find() ? found.group(1) : "";
  }

  private void print(List<Change> changes) {
    if (json) {
      console.printJson(
          Json.object(
              "file",
              file,
              "output",
              output,
              "changes",
              changes.stream()
                  .map(
                      change ->
                          Json.object(
                              "kind",
                              Text.of(change.kind()),
                              "path",
                              change.path(),
                              "name",
                              change.name(),
                              "message",
                              change.toString()))
                  .toList()));
      return;
    }
    List<String> lines =
        changes.isEmpty()
            ? List.of("nothing to remove; copied as it is")
            : changes.stream().map(Change::toString).toList();
    lines.forEach(line -> say(file + ": " + line));
  }

  void say(String line) {
    if (Inputs.isStandardInput(output)) {
      console.note(line);
    } else {
      console.println(line);
    }
  }
}
