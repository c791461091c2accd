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
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Report all that is wrong or unusual in the structure.",
      "error: data is lost or ambiguous. warning: it reads whole, but a known reader refuses it or misses entries. note: a harmless habit."
    },
    footer = {"  docfile check broken.xls", "  docfile check --strict --json out/*.msi"})
public final class CheckCommand extends Subcommand {
  @Mixin final JsonOption json = new JsonOption();

  @Option(names = "--strict", description = "Exit with 1 on warnings too, not only on errors.")
  boolean strict;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound files; - is standard input.")
  List<Path> files = new ArrayList<>();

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
