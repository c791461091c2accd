package docfile.internal.device;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A file written under a temporary name, so that it appears at its own whole or not at all. */
public final class PendingFile implements Closeable {
  private final Path target;
  private final Path temporary;
  private @Nullable HeldFile held;
  private boolean published;

  public PendingFile(Path target, FileAttribute<?>... attributes) throws IOException {
    this.target = target;
    temporary = beside(target, path -> Files.createFile(path, attributes));
  }

  /** Creates something with a temporary name, and blames the target for a failure. */
  static Path beside(Path target, IoFunction<Path, Path> create) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    try {
      return create.apply(target.resolveSibling(".docfile-" + unique));
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(target.toString(), null, "its folder does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(target.toString(), null, "its folder is not writable");
    } catch (FileSystemException e) {
      throw new FileSystemException(target.toString(), null, e.getReason());
    }
  }

  public Path path() {
    return temporary;
  }

  public boolean isPublished() {
    return published;
  }

  /** Opens the file for writes that go on after it has its name. */
  public HeldFile openAcrossRename(boolean locking) throws IOException {
    HeldFile file = HostFiles.write(temporary, locking);
    held = file;
    return Buffers.owning(
        file,
        () -> {
          if (!HostFiles.isDefault(temporary)) {
            file.device().write(0, Buffers.zeros(1));
            if (Files.size(temporary) == 0) {
              throw new FileSystemException(
                  target.toString(),
                  null,
                  "its file system stores a file only when it is closed; write it with CompoundFileBuilder");
            }
          }
          return file;
        });
  }

  /** Gives the file its name, unless that is done already. Fails if the name is taken. */
  public void publish(boolean sync) throws IOException {
    if (published) {
      return;
    }
    try {
      if (!linked()) {
        Files.move(temporary, target);
      }
    } catch (FileAlreadyExistsException e) {
      throw new FileAlreadyExistsException(target.toString());
    }
    published = true;
    if (held != null) {
      held.renamedTo(target);
    }
    Files.deleteIfExists(temporary);
    if (sync) {
      forceName(target);
    }
  }

  /** A link tests and takes the name in one step, which a move does only on Windows. */
  private boolean linked() throws IOException {
    try {
      return !HostFiles.WINDOWS && Files.createLink(target, temporary).equals(target);
    } catch (FileSystemException | UnsupportedOperationException e) {
      return false;
    }
  }

  /** Waits until a new name would survive a power cut, where the file system can say. */
  static void forceName(Path file) throws IOException {
    Path folder = requireNonNull(file.toAbsolutePath().getParent());
    // Windows cannot open a folder, and journals its names anyway.
    if (HostFiles.WINDOWS || !HostFiles.isDefault(file) || !Files.isReadable(folder)) {
      return;
    }
    try (Device names = HostFiles.read(folder)) {
      names.force();
    } catch (IOException e) {
      // Many network and user-space file systems refuse the call, each in words of its own.
      if (String.valueOf(e.getMessage()).contains("Input/output error")) {
        throw new FileSystemException(
            file.toString(),
            null,
            "it is written, but may not survive a power cut: " + e.getMessage());
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (!published) {
      Files.deleteIfExists(temporary);
    }
  }
}
