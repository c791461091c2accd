package docfile.cli.command;

import docfile.CompoundFile;
import docfile.StreamEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Status;
import docfile.cli.view.EntryPaths;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description = "Write a stream to standard output. A damaged one gives the bytes that exist.",
    footer = {
      "  docfile cat sizes.xls Workbook | xxd",
      "  docfile cat letter.doc '\\x05SummaryInformation' > summary.bin"
    })
public final class CatCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A compound file; - is standard input.")
  Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "PATH", description = "The stream, as ls shows it.")
  String path = "";

  @Override
  public int run(Console console) throws IOException {
    console.stopWhenPipeCloses();
    return Inputs.one(console, file, unused -> copy(console));
  }

  private int copy(Console console) throws IOException {
    try (CompoundFile open = Inputs.open(console, file)) {
      StreamEntry stream = new EntryPaths(open.root()).stream(path);
      console.progress.startBytes("Reading", stream.size());
      try (InputStream input = stream.newInputStream()) {
        input.transferTo(console.progress.counting(console.out));
      }
      return Status.DONE;
    }
  }
}
