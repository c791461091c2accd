package docfile.cli.io;

import docfile.Options;
import docfile.WholeFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;

/** Writes a file so that it appears whole or not at all, or for {@code -} to standard output. */
public final class OutputFile {
  private final Console console;
  private final Path target;
  private final boolean force;

  /** Fails early if the target cannot be written, or is the input. */
  public OutputFile(Console console, Path target, boolean force, Path input) throws IOException {
    this.console = console;
    this.target = target;
    this.force = force;
    if (Inputs.isStandardInput(target)) {
      if (console.isOutputTerminal()) {
        throw new IllegalArgumentException(
            "-o - does not write to a terminal; redirect it, or name a file");
      }
      return;
    }
    if (Files.notExists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (wouldReplace(target, input)) {
      throw new FileSystemException(target.toString(), null, "the output cannot be the input");
    }
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(target.toString(), null, "the output must be a regular file");
    }
    if (!force && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(
          target.toString(), null, "it exists already; --force replaces it");
    }
  }

  /** Whether two paths, by any names or links, lead to one file that exists. */
  public static boolean wouldReplace(Path target, Path other) throws IOException {
    return Files.exists(target) && Files.exists(other) && Files.isSameFile(target, other);
  }

  /** For a new file that is its owner's alone, unless everyone can read an input. */
  public static FileAttribute<?>[] asPrivateAs(Path input) throws IOException {
    boolean open =
        Platform.WINDOWS
            || (!Inputs.isStandardInput(input)
                && Files.getPosixFilePermissions(input).contains(PosixFilePermission.OTHERS_READ));
    return open
        ? new FileAttribute<?>[0]
        : new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        };
  }

  /** The attributes are for a new file; one that is replaced keeps its own. */
  public void write(WholeFile.Contents contents, FileAttribute<?>... attributes)
      throws IOException {
    if (Inputs.isStandardInput(target)) {
      contents.writeTo(console.progress.counting(console.out));
      return;
    }
    WholeFile.Contents counted =
        output -> contents.writeTo(console.progress.counting(named(output)));
    if (!force || Files.notExists(target, LinkOption.NOFOLLOW_LINKS)) {
      WholeFile.create(target, Options.defaults(), counted, attributes);
      return;
    }
    boolean wasLink = Files.isSymbolicLink(target);
    if (Files.exists(target)) {
      Edits.warnIfInUse(console, target);
    }
    WholeFile.replace(target, Options.defaults(), counted);
    if (wasLink) {
      console.warn(
          target + ": it was a symbolic link, and is now a file; what it led to is unchanged");
    }
  }

  /** A full disk would otherwise be blamed on the input. */
  private OutputStream named(OutputStream output) {
    return new BlockOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          output.write(bytes, offset, length);
        } catch (IOException e) {
          if (Status.isInterruption(e)) {
            throw e;
          }
          throw new FileSystemException(target.toString(), null, e.getMessage());
        }
      }
    };
  }
}
