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
import java.util.List;

public final class ExtractCommand extends Subcommand {
  private Path file = Path.of("");
  private List<String> paths = List.of();
  private boolean decodeNames;
  private final OutputOptions.ToFolder output = new OutputOptions.ToFolder();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Save streams as files and storages as folders.",
        "Characters that a file name cannot have become escapes such as %%05, and metadata goes to .docfile.json, so that pack can undo it all. A damaged stream is saved as far as it exists.");
    syntax.examples(
        "docfile extract mail.msg -o mail",
        "docfile extract letter.doc WordDocument 1Table -o parts");
    syntax.argument(
        "FILE", Path.class, "A compound file; - is standard input.", given -> file = given);
    syntax.optionalArguments(
        "PATH", String.class, "Entries to save; by default all.", given -> paths = given);
    syntax.flag(
        "--decode-names",
        "Name the streams of an installer as ls shows them; pack turns that back.",
        given -> decodeNames = given);
    output.declare(syntax);
  }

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
