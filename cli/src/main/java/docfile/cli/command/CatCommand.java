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

public final class CatCommand extends Subcommand {
  private Path file = Path.of("");
  private String path = "";

  @Override
  void declare(Syntax syntax) {
    syntax.about("Write a stream to standard output. A damaged one gives the bytes that exist.");
    syntax.examples(
        "docfile cat sizes.xls Workbook | xxd",
        "docfile cat letter.doc '\\x05SummaryInformation' > summary.bin");
    syntax.argument(
        "FILE", Path.class, "A compound file; - is standard input.", given -> file = given);
    syntax.argument("PATH", String.class, "The stream, as ls shows it.", given -> path = given);
  }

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
