package docfile.cli.command;

import docfile.CompoundFile;
import docfile.cli.compare.Comparison;
import docfile.cli.compare.Difference;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Status;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the entries that were added, removed or changed, whatever the layout of the files.",
    footer = "  docfile diff before.doc after.doc")
public final class DiffCommand extends Subcommand {
  @Parameters(index = "0", paramLabel = "A", description = "The older file.")
  Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "B", description = "The newer file.")
  Path second = Path.of("");

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(
        console,
        first,
        unused -> {
          try (CompoundFile a = Inputs.open(console, first)) {
            return Inputs.one(console, second, alsoUnused -> compareWith(console, a));
          }
        });
  }

  private int compareWith(Console console, CompoundFile a) throws IOException {
    try (CompoundFile b = Inputs.open(console, second)) {
      console.progress.startBytes("Comparing", a.length());
      Comparison comparison = new Comparison(a, b, console.progress);
      for (Difference difference : comparison.differences()) {
        console.println(difference.toString());
      }
      int status =
          Math.max(
              console.failAll(first, comparison.olderDamage()),
              console.failAll(second, comparison.newerDamage()));
      return comparison.differences().isEmpty() ? status : Status.FOUND;
    }
  }
}
