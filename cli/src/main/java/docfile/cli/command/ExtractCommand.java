package docfile.cli.command;

import docfile.CompoundFile;
import docfile.cli.folder.Extraction;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.LeftOut;
import docfile.cli.io.OutputFolder;
import docfile.ole.MsiNames;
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
      "Save streams as files and storages as folders.",
      "Characters that a file name cannot have become escapes such as %%05, and metadata goes to .docfile.json, so that pack can undo it all. A damaged stream is saved as far as it exists."
    },
    footer = {
      "  docfile extract mail.msg -o mail",
      "  docfile extract letter.doc WordDocument 1Table -o parts"
    })
public final class ExtractCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A compound file; - is standard input.")
  Path file = Path.of("");

  @Parameters(index = "1..*", paramLabel = "PATH", description = "Entries to save; by default all.")
  List<String> paths = new ArrayList<>();

  @Option(
      names = "--decode-names",
      description = "Name the streams of an installer as ls shows them; pack turns that back.")
  boolean decodeNames;

  @Mixin final OutputOptions.ToFolder output = new OutputOptions.ToFolder();

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> extract(console));
  }

  private int extract(Console console) throws IOException {
    try (CompoundFile open = Inputs.open(console, file)) {
      boolean installer = MsiNames.appliesTo(open.root());
      if (decodeNames && !installer) {
        console.warn(file + ": it is no installer, so its names need no decoding");
      }
      Extraction extraction =
          new Extraction(open, paths, decodeNames && installer, console.progress);
      console.progress.startBytes("Extracting", open.length());
      try (OutputFolder folder = new OutputFolder(output.path, output.force, List.of(file))) {
        extraction.saveTo(folder);
      }
      if (paths.isEmpty()) {
        LeftOut.warn(console, file, open);
      }
      return console.failAll(file, extraction.damage());
    }
  }
}
