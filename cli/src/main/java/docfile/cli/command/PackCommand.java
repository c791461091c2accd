package docfile.cli.command;

import docfile.cli.folder.Packing;
import docfile.cli.io.Console;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Status;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

public final class PackCommand extends Subcommand {
  private Path folder = Path.of("");
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private boolean version4;

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Make a compound file of a folder: the reverse of extract.",
        "Metadata and the version come from .docfile.json if the folder has one.");
    syntax.examples("docfile pack mail -o mail.msg", "docfile pack videos -o videos.cfb --v4");
    syntax.argument(
        "DIR", Path.class, "The folder whose contents become the root's.", given -> folder = given);
    output.declare(syntax);
    syntax.flag("--v4", "Write version 4, which can pass 2 GB.", given -> version4 = given);
  }

  @Override
  public int run(Console console) throws IOException {
    if (!Files.readAttributes(folder, BasicFileAttributes.class).isDirectory()) {
      throw new NotDirectoryException(folder.toString());
    }
    OutputFile target = output.target(console, folder);
    Packing packing = new Packing(folder, output.path, version4);
    packing.warnings().forEach(console::warn);
    if (version4 && Files.exists(folder.resolve("EncryptedPackage"))) {
      console.warn(folder + ": " + Refusals.VERSION_4_PACKAGE);
    }
    console.progress.startBytes("Packing", packing.totalBytes());
    target.write(packing::writeTo);
    return Status.DONE;
  }
}
