package docfile.cli.command;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.LeftOut;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.view.RepairView;
import docfile.inspect.Inspection;
import docfile.inspect.Repair;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

public final class RepairCommand extends Subcommand {
  private Path file = Path.of("");
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private final JsonOption json = new JsonOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Write a sound copy of all that a damaged file still holds.",
        "The input is never changed. Entries to which no link leads go under /Recovered. The exit status is 1 if anything was cut, guessed or lost.");
    syntax.examples("docfile repair broken.xls -o mended.xls");
    syntax.argument(
        "FILE", Path.class, "The damaged file; - is standard input.", given -> file = given);
    output.declare(syntax);
    json.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    if (json.wanted && Inputs.isStandardInput(output.path)) {
      throw new IllegalArgumentException("--json and -o - cannot both have standard output");
    }
    return Inputs.one(console, file, json.wanted, unused -> repair(console));
  }

  private int repair(Console console) throws IOException {
    OutputFile target = output.target(console, file);
    try (Seekable input = Seekable.of(console, file);
        Inspection inspection = Inspection.open(input.path())) {
      console.progress.startBytes("Repairing", Files.size(input.path()));
      Repair repair = plan(inspection);
      target.write(repair::writeTo);
      LeftOut.warnOfTrailer(console, file, repair.trailingBytes());
      if (json.wanted) {
        console.printJson(RepairView.describe(file, output.path, repair));
      } else {
        RepairView.lines(output.path, repair)
            .forEach(Inputs.isStandardInput(output.path) ? console::note : console::println);
      }
      return repair.isLossless() ? Status.DONE : Status.FOUND;
    }
  }

  private static Repair plan(Inspection inspection) throws IOException {
    try {
      return inspection.repair();
    } catch (CompoundFileException e) {
      boolean zeroed = Refusals.isZeroedHeader(e);
      if (!zeroed && e.reason() != Reason.TRUNCATED && e.reason() != Reason.BAD_DIRECTORY) {
        throw e;
      }
      throw new CompoundFileException(
          e.reason(),
          (zeroed ? "it has neither a header nor a directory" : e.problem())
              + "; `docfile recover` saves what may have been its streams",
          e.offset(),
          null);
    }
  }
}
