package docfile.cli.command;

import docfile.CompoundFile;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.view.Listing;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "List the storages and streams, with their sizes.",
    footer = {"  docfile ls letter.doc", "  docfile ls --json --hash *.msg | jq ."})
public final class LsCommand extends Subcommand {
  @Option(names = "-l", description = "Also show CLSIDs, state bits and times.")
  boolean details;

  @Mixin final JsonOption json = new JsonOption();

  @Option(names = "--hash", description = "Read each stream and show its SHA-256.")
  boolean hash;

  @Parameters(
      paramLabel = "FILE",
      arity = "1..*",
      description = "Compound files; - is standard input.")
  List<Path> files = new ArrayList<>();

  @Override
  public int run(Console console) throws IOException {
    console.stopWhenPipeCloses();
    return Inputs.each(console, files, json.wanted, path -> list(console, path));
  }

  private int list(Console console, Path path) throws IOException {
    try (CompoundFile file = Inputs.open(console, path)) {
      Listing listing = new Listing(file, file.root(), details, hash);
      if (json.wanted) {
        listing.printJson(console, path);
      } else {
        listing.print(console, files.size() > 1 ? path + ":" : "");
      }
      return console.failAll(path, listing.damage());
    }
  }
}
