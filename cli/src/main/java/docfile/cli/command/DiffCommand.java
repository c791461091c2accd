package docfile.cli.command;

import docfile.CompoundFile;
import docfile.cli.compare.Comparison;
import docfile.cli.compare.Difference;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import java.io.IOException;
import java.nio.file.Path;

public final class DiffCommand extends Subcommand {
  private Path first = Path.of("");
  private Path second = Path.of("");
  private final JsonOption json = new JsonOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "List the entries that were added, removed or changed, whatever the layout of the files.");
    syntax.examples("docfile diff before.doc after.doc");
    syntax.argument("A", Path.class, "The older file.", given -> first = given);
    syntax.argument("B", Path.class, "The newer file.", given -> second = given);
    json.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    if (Inputs.isStandardInput(first) && Inputs.isStandardInput(second)) {
      throw new IllegalArgumentException("only one of the two can be standard input");
    }
    return Inputs.one(
        console,
        first,
        json.wanted,
        unused -> {
          try (CompoundFile a = Inputs.open(console, first)) {
            return Inputs.one(console, second, json.wanted, alsoUnused -> compareWith(console, a));
          }
        });
  }

  private int compareWith(Console console, CompoundFile a) throws IOException {
    try (CompoundFile b = Inputs.open(console, second)) {
      console.progress.startBytes("Comparing", a.length());
      Comparison comparison = new Comparison(a, b, console.progress);
      if (json.wanted) {
        console.printJson(
            Json.object(
                "a",
                first,
                "b",
                second,
                "differences",
                comparison.differences().stream().map(Difference::describe),
                "damage",
                Json.object(
                    "a",
                    comparison.olderDamage().stream().map(Status::describe),
                    "b",
                    comparison.newerDamage().stream().map(Status::describe))));
      } else {
        comparison.differences().forEach(difference -> console.println(difference.toString()));
      }
      int status =
          Math.max(
              console.failAll(first, comparison.olderDamage()),
              console.failAll(second, comparison.newerDamage()));
      return comparison.differences().isEmpty() ? status : Status.FOUND;
    }
  }
}
