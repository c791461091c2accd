package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.ole.OlePackage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

public final class WrapCommand extends Subcommand {
  private Path file = Path.of("");
  private @Nullable String name;
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private final JsonOption json = new JsonOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Make a Packager object that holds a file, as OOXML embeds it.",
        "The object stores the file's name without its path.");
    syntax.examples(
        "docfile wrap notes.pdf -o oleObject1.bin",
        "date | docfile wrap - --name now.txt -o oleObject2.bin");
    syntax.argument("FILE", Path.class, "Any file; - is standard input.", given -> file = given);
    syntax.option(
        "--name",
        "NAME",
        String.class,
        "The name in the object; by default that of the file.",
        given -> name = given);
    output.declare(syntax);
    json.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    if (name == null && Inputs.isStandardInput(file)) {
      throw new IllegalArgumentException("standard input has no name; give one with --name");
    }
    Editing editing = new Editing(console, file, output.path, output.force, json.wanted);
    return Inputs.one(console, file, json.wanted, unused -> wrap(console, editing));
  }

  private int wrap(Console console, Editing editing) throws IOException {
    OutputFile target = output.target(console, file);
    String label =
        (name != null ? name : String.valueOf(file.getFileName()))
            .replaceFirst("(?s).*[/\\\\]", "");
    try (Seekable source = Seekable.of(console, file);
        InputStream input = Files.newInputStream(source.path())) {
      long size = Files.size(source.path());
      console.progress.startBytes("Wrapping", size);
      target.write(out -> OlePackage.wrap(label, size, input, out), OutputFile.asPrivateAs(file));
      if (json.wanted) {
        console.printJson(
            Json.object("file", file, "output", output.path, "name", label, "size", size));
      } else {
        editing.say(file + ": wrapped " + Text.count(size, "byte") + " as " + label);
      }
    }
    return Status.DONE;
  }
}
