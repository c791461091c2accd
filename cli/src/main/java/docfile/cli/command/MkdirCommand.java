package docfile.cli.command;

import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.view.EntryPaths;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Path;
import java.util.List;

public final class MkdirCommand extends Subcommand {
  private boolean parents;
  private Path file = Path.of("");
  private List<String> paths = List.of();
  private final LockOption lock = new LockOption();

  @Override
  void declare(Syntax syntax) {
    syntax.about("Create storages, in one atomic edit.");
    syntax.examples("docfile mkdir mail.msg Notes", "docfile mkdir -p mail.msg Notes/2026/12");
    syntax.flag(
        "-p --parents",
        "Create those on the way too, and accept any that exist.",
        given -> parents = given);
    syntax.argument("FILE", Path.class, "The compound file to change.", given -> file = given);
    syntax.arguments("PATH", String.class, "The new storages.", given -> paths = given);
    lock.declare(syntax);
  }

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
