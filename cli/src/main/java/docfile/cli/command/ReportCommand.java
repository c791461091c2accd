package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Progress;
import docfile.cli.io.Status;
import docfile.cli.report.ReportPage;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Write one self-contained HTML page to explore a file, damaged or not.",
      "It has the tree, properties, findings, previews and a map of the sectors."
    },
    footer = "  docfile report letter.doc -o letter.html")
public final class ReportCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A compound file.")
  Path file = Path.of("");

  @Mixin final OutputOptions.ToFile output = new OutputOptions.ToFile();

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> report(console));
  }

  private int report(Console console) throws IOException {
    OutputFile target = output.target(console, Inputs.regular(file));
    console.progress.startBytes("Reporting", Progress.UNKNOWN);
    ReportPage.write(file, target);
    return Status.DONE;
  }
}
