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
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Rename an entry, or move it into a storage, in one atomic edit.",
    footer = {"  docfile mv mail.msg Note Remark", "  docfile mv mail.msg Remark Notes/"})
public final class MvCommand extends Subcommand {
  @Option(names = "--force", description = "Replace a stream that has the new path.")
  boolean force;

  @Parameters(index = "0", paramLabel = "FILE", description = "The compound file to change.")
  Path file = Path.of("");

  @Parameters(index = "1", paramLabel = "FROM", description = "The entry.")
  String from = "";

  @Parameters(
      index = "2",
      paramLabel = "TO",
      description = "Its new path, or a storage to move it into.")
  String to = "";

  @Mixin final LockOption lock = new LockOption();

  private final Owners owners = new Owners();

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
