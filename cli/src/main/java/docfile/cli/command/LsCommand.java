package docfile.cli.command;

import docfile.CompoundFile;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.Listing;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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
          "List only this storage or stream. `ls FILE PATH` does the same, unless a file named PATH exists.")
  String only = "";

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound files; - is standard input.")
  List<Path> files = new ArrayList<>();

  private boolean secondIsEntry;

  @Override
  public int run(Console console) throws IOException {
    console.stopWhenPipeCloses();

    if (only.isEmpty() && files.size() == 2 && isNoFile(files.get(1))) {
      int status =
          Inputs.one(console, files.get(0), json.wanted, path -> list(console, path, files.get(1)));
      return secondIsEntry
          ? status
          : Math.max(
              status,
              Inputs.one(console, files.get(1), json.wanted, path -> list(console, path, null)));
    }
    return Inputs.each(console, files, json.wanted, path -> list(console, path, null));
  }

  private static boolean isNoFile(Path path) {
    return !Inputs.isStandardInput(path) && (!Files.exists(path) || Files.isDirectory(path));
  }

  private int list(Console console, Path path, @Nullable Path second) throws IOException {
    try (CompoundFile file = Inputs.open(console, path)) {
      EntryPaths paths = new EntryPaths(file.root());
      String typed = second == null ? only : second.toString().replace(File.separatorChar, '/');
      // A name that is neither a file nor near an entry stays a missing file.
      secondIsEntry = second != null && paths.hasOrSuggests(typed);
      Listing listing = new Listing(file, paths.find(secondIsEntry ? typed : only), details, hash);
      if (json.wanted) {
        listing.printJson(console, path);
      } else {
        listing.print(console, files.size() > 1 && !secondIsEntry ? path + ":" : "");
      }
      return console.failAll(path, listing.damage());
    }
  }
}
