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
import java.util.List;
import org.jspecify.annotations.Nullable;

public final class LsCommand extends Subcommand {
  private boolean details;
  private final JsonOption json = new JsonOption();
  private boolean hash;
  private String only = "";
  private List<Path> files = List.of();
  private boolean secondIsEntry;

  @Override
  void declare(Syntax syntax) {
    syntax.about("List the storages and streams, with their sizes.");
    syntax.examples(
        "docfile ls letter.doc",
        "docfile ls letter.doc ObjectPool",
        "docfile ls --json --hash *.msg | jq .");
    syntax.flag("-l", "Also show CLSIDs, state bits and times.", given -> details = given);
    json.declare(syntax);
    syntax.flag("--hash", "Read each stream and show its SHA-256.", given -> hash = given);
    syntax.option(
        "--path",
        "PATH",
        String.class,
        "List only this storage or stream. `ls FILE PATH` does the same, unless a file named PATH exists.",
        given -> only = given);
    syntax.arguments(
        "FILE", Path.class, "Compound files; - is standard input.", given -> files = given);
  }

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
