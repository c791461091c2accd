package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.LeftOut;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Status;
import docfile.cli.view.RepairView;
import docfile.inspect.Inspection;
import docfile.inspect.Repair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Write a sound copy of all that a damaged file still holds.",
      "The input is never changed. Entries to which no link leads go under /Recovered. The exit status is 1 if anything was cut, guessed or lost."
    },
    footer = "  docfile repair broken.xls -o mended.xls")
public final class RepairCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "The damaged file.")
  Path file = Path.of("");

  @Mixin final OutputOptions.ToFile output = new OutputOptions.ToFile();

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> repair(console));
  }

  private int repair(Console console) throws IOException {
    OutputFile target = output.target(console, Inputs.regular(file));
    console.progress.startBytes("Repairing", Files.size(file));
    try (Inspection inspection = Inspection.open(file)) {
      Repair repair = inspection.repair();
      target.write(repair::writeTo);
      LeftOut.warnOfTrailer(console, file, repair.trailingBytes());
      RepairView.print(console, output.path, repair);
      return repair.isLossless() ? Status.DONE : Status.FOUND;
    }
  }
}
