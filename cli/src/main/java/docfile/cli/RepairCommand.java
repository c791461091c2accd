package docfile.cli;

import docfile.inspect.Inspection;
import docfile.inspect.Repair;
import docfile.inspect.Repair.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Write a sound copy of all that a damaged file still holds.",
      "The input is never changed. Entries to which no link leads go under /Recovered. The exit status is 1 if anything was cut, guessed or lost."
    },
    footer = "  docfile repair broken.xls -o mended.xls")
final class RepairCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The damaged file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description = "The copy to make.")
  Path output = Path.of("");

  @Option(names = "--force", description = "Replace an existing OUT.")
  boolean force;

  @Override
  int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> repair(console));
  }

  private int repair(Console console) throws IOException {
    OutputFile.requireFree(output, force, Inputs.regular(file));
    console.progress.startBytes("Repairing", Files.size(file));
    try (Inspection inspection = Inspection.open(file)) {
      Repair repair = inspection.repair();
      OutputFile.write(output, force, console, repair::writeTo);
      LeftOut.warnOfTrailer(console, file, repair.trailingBytes());
      repair.notes().forEach(note -> console.println("note       " + note));
      Map<Repair.Status, Integer> counts = new EnumMap<>(Repair.Status.class);
      for (Outcome outcome : repair.outcomes()) {
        counts.merge(outcome.status(), 1, Integer::sum);
        console.println(
            Text.padRight(Text.of(outcome.status()), 11) + outcome.path() + "  " + detail(outcome));
      }
      List<String> totals = new ArrayList<>();
      counts.forEach((status, count) -> totals.add(count + " " + Text.of(status)));
      console.println(
          output + ": " + (totals.isEmpty() ? "no streams" : String.join(", ", totals)));
      return repair.isLossless() ? Status.DONE : Status.FOUND;
    }
  }

  private static String detail(Outcome outcome) {
    if (outcome.isStorage()) {
      return "some of this storage's children";
    }
    String size =
        (outcome.size() == outcome.statedSize() ? "" : outcome.size() + " of ")
            + Text.count(outcome.statedSize(), "byte");
    return outcome.status() == Repair.Status.GUESSED
        ? size + ", which may not be the right ones"
        : size;
  }
}
