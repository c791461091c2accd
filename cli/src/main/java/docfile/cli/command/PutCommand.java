package docfile.cli.command;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.cli.io.Console;
import docfile.cli.io.Edits;
import docfile.cli.io.Inputs;
import docfile.cli.io.Platform;
import docfile.cli.io.Progress;
import docfile.cli.io.Status;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.Owners;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;

public final class PutCommand extends Subcommand {
  private Path file = Path.of("");
  private String path = "";
  private Path source = Path.of("");
  private final LockOption lock = new LockOption();
  private final Owners owners = new Owners();

  @Override
  void declare(Syntax syntax) {
    syntax.about("Create or replace a stream, in one atomic edit.");
    syntax.examples("docfile put mail.msg Note note.txt", "date | docfile put mail.msg Seen -");
    syntax.argument("FILE", Path.class, "The compound file to change.", given -> file = given);
    syntax.argument(
        "PATH", String.class, "The stream, in a storage that exists.", given -> path = given);
    syntax.argument(
        "SOURCE", Path.class, "Its contents; - is standard input.", given -> source = given);
    lock.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> put(console));
  }

  private int put(Console console) throws IOException {
    Path origin =
        Inputs.isStandardInput(source) && !Platform.WINDOWS ? Path.of("/dev/stdin") : source;
    if (Files.isRegularFile(origin) && Files.isSameFile(origin, file)) {
      throw new FileSystemException(source.toString(), null, "a file cannot be put into itself");
    }
    try (InputStream input = Inputs.stream(console, source)) {
      console.progress.startBytes(
          "Writing", Files.isRegularFile(origin) ? Files.size(origin) : Progress.UNKNOWN);
      Edits.commit(
          console,
          file,
          lock.options(),
          open -> {
            EntryPaths.Place place = new EntryPaths(open.root()).place(path, true, false);
            if (place.existing().orElse(null) instanceof StorageEntry) {
              throw new FileSystemException(path, null, "it is a storage, not a stream");
            }
            String name = place.existing().map(Entry::name).orElse(place.name());
            owners.note(place.storage());
            place.storage().putStream(name, console.progress.counting(input));
          });
    }
    owners.warn(console, file);
    return Status.DONE;
  }
}
