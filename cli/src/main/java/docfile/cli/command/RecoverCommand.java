package docfile.cli.command;

import docfile.cli.folder.Recovery;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Progress;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.inspect.Inspection;
import docfile.inspect.Remnant;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

public final class RecoverCommand extends Subcommand {
  private Path file = Path.of("");
  private final OutputOptions.ToFolder output = new OutputOptions.ToFolder();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Save the bytes that no live stream owns: deleted entries, free space, slack.",
        "index.jsonl in the folder gives the kind and the offset of each piece. Of a file with no directory left, it saves what may have been streams, and exits with 1.");
    syntax.examples("docfile recover letter.doc -o leftovers");
    syntax.argument(
        "FILE", Path.class, "A compound file; - is standard input.", given -> file = given);
    output.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> recover(console));
  }

  private int recover(Console console) throws IOException {
    console.progress.startBytes("Recovering", Progress.UNKNOWN);
    try (Seekable input = Seekable.of(console, file);
        Inspection inspection = Inspection.open(input.path())) {
      List<Remnant> remnants = inspection.remnants();
      try (OutputFolder folder = new OutputFolder(output.path, output.force, List.of(file))) {
        Recovery.save(remnants, folder, console.progress);
      }
      long bytes = remnants.stream().mapToLong(Remnant::size).sum();
      console.println(
          output.path
              + ": "
              + (remnants.isEmpty()
                  ? "nothing found"
                  : Text.count(remnants.size(), "piece") + ", " + Text.count(bytes, "byte")));
      if (remnants.stream().anyMatch(Remnant::isGuessed)) {
        console.flush();
        console.warn(
            file + ": no directory is left, so the names and the ends of the pieces are guessed");
        return Status.FOUND;
      }
      return Status.DONE;
    }
  }
}
