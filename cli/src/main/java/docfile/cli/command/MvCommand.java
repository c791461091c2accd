package docfile.cli.command;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.io.Status;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.Owners;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

public final class MvCommand extends Subcommand {
  private boolean force;
  private Path file = Path.of("");
  private String from = "";
  private String to = "";
  private final LockOption lock = new LockOption();
  private final Owners owners = new Owners();

  @Override
  void declare(Syntax syntax) {
    syntax.about("Rename an entry, or move it into a storage, in one atomic edit.");
    syntax.examples("docfile mv mail.msg Note Remark", "docfile mv mail.msg Remark Notes/");
    syntax.flag("--force", "Replace a stream that has the new path.", given -> force = given);
    syntax.argument("FILE", Path.class, "The compound file to change.", given -> file = given);
    syntax.argument("FROM", String.class, "The entry.", given -> from = given);
    syntax.argument(
        "TO", String.class, "Its new path, or a storage to move it into.", given -> to = given);
    lock.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    int status = Edits.run(console, file, lock.options(), open -> move(open.root()));
    if (status == Status.DONE) {
      owners.warn(console, file);
    }
    return status;
  }

  private void move(StorageEntry root) throws IOException {
    if (to.isEmpty()) {
      throw new IllegalArgumentException("a name cannot be empty");
    }
    EntryPaths paths = new EntryPaths(root);
    Entry entry = paths.find(from);
    EntryPaths.Place place = paths.place(to, entry instanceof StreamEntry, false);
    Optional<Entry> other = place.existing().filter(existing -> !existing.equals(entry));
    owners.note(entry);
    owners.note(other.orElse(place.storage()));
    if (other.orElse(null) instanceof StorageEntry storage) {
      makeRoom(storage.child(entry.name()).filter(existing -> !existing.equals(entry)), paths);
      entry.moveTo(storage);
    } else if (to.endsWith("/") && entry instanceof StreamEntry) {
      throw new NoSuchFileException(to, null, "no such storage");
    } else {
      makeRoom(other, paths);
      entry.moveTo(place.storage(), place.name());
    }
  }

  private void makeRoom(Optional<Entry> other, EntryPaths paths) throws IOException {
    if (other.isPresent()) {
      if (!force || other.get() instanceof StorageEntry) {
        throw new FileAlreadyExistsException(
            paths.shown(other.get()), null, "it exists already; --force replaces a stream");
      }
      other.get().delete();
    }
  }
}
