package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.view.FindingView;
import docfile.inspect.Inspection;
import docfile.inspect.Severity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

public final class CheckCommand extends Subcommand {
  private final JsonOption json = new JsonOption();
  private boolean strict;
  private List<Path> files = List.of();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Report all that is wrong or unusual in the structure.",
        "error: data is lost or ambiguous. warning: it reads whole, but a known reader refuses it or misses entries. note: a harmless habit.");
    syntax.examples("docfile check broken.xls", "docfile check --strict --json out/*.msi");
    json.declare(syntax);
    syntax.flag(
        "--strict", "Exit with 1 on warnings too, not only on errors.", given -> strict = given);
    syntax.arguments(
        "FILE", Path.class, "Compound files; - is standard input.", given -> files = given);
  }

  @Override
  public int run(Console console) throws IOException {
    return Inputs.each(console, files, json.wanted, path -> check(console, path));
  }

  private int check(Console console, Path path) throws IOException {
    try (Seekable input = Seekable.compound(console, path);
        Inspection inspection = Inspection.open(input.path())) {
      if (json.wanted) {
        List<?> findings = inspection.findings().stream().map(FindingView::describe).toList();
        console.write(
            Json.line(
                Json.object(
                    "file", path, "findings", findings, "counts", FindingView.counts(inspection))));
      } else {
        FindingView.print(console, path, inspection);
      }
      boolean fails =
          inspection.count(Severity.ERROR) > 0
              || (strict && inspection.count(Severity.WARNING) > 0);
      return fails ? Status.FOUND : Status.DONE;
    }
  }
}
