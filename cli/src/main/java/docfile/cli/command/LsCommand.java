package docfile.cli.command;

import docfile.CompoundFile;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Status;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.Listing;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the storages and streams, with their sizes.",
    footer = {
      "  docfile ls letter.doc",
      "  docfile ls letter.doc ObjectPool",
      "  docfile ls --json --hash *.msg | jq ."
    })
public final class LsCommand extends Subcommand {
  @Option(names = "-l", description = "Also show CLSIDs, state bits and times.")
  boolean details;

  @Mixin final JsonOption json = new JsonOption();

  @Option(names = "--hash", description = "Read each stream and show its SHA-256.")
  boolean hash;

  @Option(
      names = "--path",
      paramLabel = "PATH",
      description =
          "List only this storage or stream. After a single file, PATH alone does the same, unless it names a file too.")
  String only = "";

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound files; - is standard input.")
  List<Path> files = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException {
    console.stopWhenPipeCloses();
    if (only.isEmpty() && files.size() == 2 && namesEntry(files.get(1))) {
      only = entryPath(files.get(1));
      files = files.subList(0, 1);
    }
    return Inputs.each(console, files, json.wanted, path -> list(console, path));
  }

  /** A name that is neither a file nor an entry stays a missing file. */
  private boolean namesEntry(Path second) {
    Path first = files.get(0);
    if (Inputs.isStandardInput(second) || (Files.exists(second) && !Files.isDirectory(second))) {
      return false;
    }
    if (Inputs.isStandardInput(first) || !Files.isRegularFile(first)) {
      return Inputs.isStandardInput(first) || Files.exists(first);
    }
    try (CompoundFile file = CompoundFile.open(first)) {
      new EntryPaths(file.root()).find(entryPath(second));
      return true;
    } catch (IOException e) {
      return e instanceof NoSuchFileException && Status.describe(e).contains("did you mean");
    }
  }

  private static String entryPath(Path typed) {
    return typed.toString().replace(File.separatorChar, '/');
  }

  private int list(Console console, Path path) throws IOException {
    try (CompoundFile file = Inputs.open(console, path)) {
      Listing listing = new Listing(file, new EntryPaths(file.root()).find(only), details, hash);
      if (json.wanted) {
        listing.printJson(console, path);
      } else {
        listing.print(console, files.size() > 1 ? path + ":" : "");
      }
      return console.failAll(path, listing.damage());
    }
  }
}
