package docfile.cli;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file so that it appears whole or not at all. */
final class OutputFile {
  private OutputFile() {}

  /** Produces the bytes. */
  interface Contents {
    void writeTo(OutputStream output) throws IOException;
  }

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

  static void write(Path target, boolean force, Progress progress, Contents contents)
      throws IOException {
    Path temporary = target.resolveSibling(temporaryName());
    FileChannel channel;
    try {
      channel =
          FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (FileSystemException e) {
      throw cannotCreate(target, e);
    }
    try {
      try (channel) {
        if (Files.exists(target)
            && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(temporary, Files.getPosixFilePermissions(target));
        }
        OutputStream output =
            new BufferedOutputStream(progress.counting(Channels.newOutputStream(channel)));
        contents.writeTo(output);
        output.flush();
        channel.force(true);
      }
      if (force) {
        Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      } else {
        Files.move(temporary, target);
      }
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Says of the target what failed for its temporary name. */
  static FileSystemException cannotCreate(Path target, FileSystemException e) {
    String reason = e instanceof NoSuchFileException ? "its folder does not exist" : e.getReason();
    return new FileSystemException(
        target.toString(), null, reason != null ? reason : "permission denied");
  }
}
