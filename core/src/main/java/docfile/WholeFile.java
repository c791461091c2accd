package docfile;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import docfile.internal.device.HeldFile;
import docfile.internal.device.PendingFile;
import docfile.internal.device.Replacement;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;

/**
 * Writes a file of any format so that it appears whole or not at all. Until then it has a name that
 * starts with {@code .docfile-} in the same folder, which only a killed process leaves behind.
 *
 * <pre>{@code
 * WholeFile.create(path, Options.defaults(), builder::writeTo);
 * }</pre>
 */
public final class WholeFile {
  private WholeFile() {}

  /** Produces the bytes. */
  @FunctionalInterface
  public interface Contents {
    /** Writes them to a buffered output. An exception leaves the folder as it was. */
    void writeTo(OutputStream output) throws IOException;
  }

  /**
   * Writes a new file. Of the options, sync counts.
   *
   * @throws FileAlreadyExistsException if the path is taken, at the start or at the end
   */
  public static void create(Path path, Options options, Contents contents) throws IOException {
    create(path, options, contents, new FileAttribute<?>[0]);
  }

  /** The same, for a file that has attributes, such as permissions, from before its first byte. */
  public static void create(
      Path path, Options options, Contents contents, FileAttribute<?>... attributes)
      throws IOException {
    if (Files.exists(path, NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(path.toString());
    }
    try (PendingFile pending = new PendingFile(path, attributes)) {
      fill(pending.path(), options, contents);
      pending.publish(options.sync());
    }
  }

  /**
   * Writes a file, new or in place of another. It gets the old one's owner, permissions, ACL and
   * extended attributes, at the cost of copying that. A symbolic link is itself replaced, and what
   * it leads to stays. Of the options, sync and locking count.
   *
   * @throws FileLockedException if a writer has the old file
   * @throws FileSystemException if the old file has other hard links, or attributes that cannot be
   *     kept
   */
  public static void replace(Path path, Options options, Contents contents) throws IOException {
    if (Files.exists(path)) {
      try (Replacement replacement = Replacement.of(path, options.locking());
          HeldFile old = Replacement.hold(path, options.locking())) {
        fill(replacement.path(), options, contents);
        replacement.finish(old, options.sync());
      }
    } else if (Files.isSymbolicLink(path)) {
      try (PendingFile pending = new PendingFile(path)) {
        fill(pending.path(), options, contents);
        Files.move(pending.path(), path, StandardCopyOption.ATOMIC_MOVE);
      }
    } else {
      create(path, options, contents);
    }
  }

  /**
   * Fails where {@link #replace} would refuse an existing file, so that a job on several files can
   * stop before it has changed any.
   */
  public static void requireReplaceable(Path path, Options options) throws IOException {
    Replacement.of(path, options.locking()).close();
  }

  static void fill(Path temporary, Options options, Contents contents) throws IOException {
    try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(temporary))) {
      contents.writeTo(output);
    }
    if (options.sync() && temporary.getFileSystem().equals(FileSystems.getDefault())) {
      try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        written.force(true);
      }
    }
  }
}
