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
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Delete entries and zero their bytes, in one atomic edit.",
    footer = {"  docfile rm mail.msg Note", "  docfile rm -r mail.msg Notes"})
public final class RmCommand extends Subcommand {
  @Option(
      names = {"-r", "--recursive"},
      description = "Delete storages with what they hold.")
  boolean recursive;

  @Parameters(index = "0", paramLabel = "FILE", description = "The compound file to change.")
  Path file = Path.of("");

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "PATH", description = "The entries.")
  List<String> paths = new ArrayList<>();

  @Mixin final LockOption lock = new LockOption();

  private final Owners owners = new Owners();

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
