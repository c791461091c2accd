package docfile.cli.command;

import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.view.EntryPaths;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Create storages, in one atomic edit.",
    footer = {"  docfile mkdir mail.msg Notes", "  docfile mkdir -p mail.msg Notes/2026/12"})
public final class MkdirCommand extends Subcommand {
  @Option(
      names = {"-p", "--parents"},
      description = "Create those on the way too, and accept any that exist.")
  boolean parents;

  @Parameters(index = "0", paramLabel = "FILE", description = "The compound file to change.")
  Path file = Path.of("");

  @Parameters(
      index = "1..*",
      arity = "1..*",
      paramLabel = "PATH",
      description = "The new storages.")
  List<String> paths = new ArrayList<>();

  @Mixin final LockOption lock = new LockOption();

  @Override
  public int run(Console console) throws IOException {
    return Edits.run(console, file, lock.options(), open -> create(open.root()));
  }

  private void create(StorageEntry root) throws IOException {
    for (String path : paths) {
      EntryPaths.Place place = new EntryPaths(root).place(path, false, parents);
      if (place.existing().isEmpty()) {
        place.storage().createStorage(place.name());
      } else if (!parents || place.existing().get() instanceof StreamEntry) {
        throw new FileAlreadyExistsException(path);
      }
    }
  }
}
