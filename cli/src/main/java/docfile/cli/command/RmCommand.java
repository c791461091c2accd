package docfile.cli.command;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.io.Status;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.Owners;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;

public final class RmCommand extends Subcommand {
  private boolean recursive;
  private Path file = Path.of("");
  private List<String> paths = List.of();
  private final LockOption lock = new LockOption();
  private final Owners owners = new Owners();

  @Override
  void declare(Syntax syntax) {
    syntax.about("Delete entries and zero their bytes, in one atomic edit.");
    syntax.examples("docfile rm mail.msg Note", "docfile rm -r mail.msg Notes");
    syntax.flag(
        "-r --recursive", "Delete storages with what they hold.", given -> recursive = given);
    syntax.argument("FILE", Path.class, "The compound file to change.", given -> file = given);
    syntax.arguments("PATH", String.class, "The entries.", given -> paths = given);
    lock.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    int status = Edits.run(console, file, lock.options(), open -> delete(open.root()));
    if (status == Status.DONE) {
      owners.warn(console, file);
    }
    return status;
  }

  private void delete(StorageEntry root) throws IOException {
    EntryPaths lookup = new EntryPaths(root);
    for (String path : paths) {
      Entry entry = lookup.find(path);
      if (!recursive && entry instanceof StorageEntry storage && !storage.children().isEmpty()) {
        throw new FileSystemException(
            path, null, "it is a storage that is not empty; -r deletes it with its contents");
      }
      owners.note(entry);
      entry.delete();
    }
  }
}
