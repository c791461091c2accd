package docfile.cli;

import docfile.Options;
import docfile.WholeFile;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that it appears whole or not at all. */
final class OutputFile {
  private OutputFile() {}

  static String temporaryName() {
    return ".docfile-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
  }

  static void requireNamed(Path target) {
    if (target.toString().equals("-")) {
      throw new IllegalArgumentException("-o takes a path, and cannot write to standard output");
    }
  }

  /** Fails early if the target cannot be written, or is the input. */
  static void requireFree(Path target, boolean force, Path input) throws IOException {
    requireNamed(target);
    if (Files.notExists(target, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (Files.exists(target) && Files.exists(input) && Files.isSameFile(target, input)) {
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

  static void write(Path target, boolean force, Console console, WholeFile.Contents contents)
      throws IOException {
    WholeFile.Contents counted = output -> contents.writeTo(console.progress.counting(output));
    if (!force) {
      WholeFile.create(target, Options.defaults(), counted);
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

  /** Says of the target what failed for its temporary name. */
  static FileSystemException cannotCreate(Path target, FileSystemException e) {
    String reason = e instanceof NoSuchFileException ? "its folder does not exist" : e.getReason();
    return new FileSystemException(
        target.toString(), null, reason != null ? reason : "permission denied");
  }
}
