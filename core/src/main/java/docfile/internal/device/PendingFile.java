package docfile.internal.device;

import static java.util.Objects.requireNonNull;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.concurrent.ThreadLocalRandom;

/** A file written under a temporary name, so that it appears at its own whole or not at all. */
public final class PendingFile implements Closeable {
  private final Path target;
  private final Path temporary;
  private boolean published;

  public PendingFile(Path target, FileAttribute<?>... attributes) throws IOException {
    this.target = target;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    try {
      temporary = Files.createFile(target.resolveSibling(".docfile-" + unique), attributes);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(target.toString(), null, "its folder does not exist");
    } catch (AccessDeniedException e) {
      throw new AccessDeniedException(target.toString(), null, "its folder is not writable");
    }
  }

  /** A file that has the owner and permissions of the one that it will replace. */
  public static PendingFile replacing(Path target) throws IOException {
    PosixFileAttributeView view = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (view == null) {
      return new PendingFile(target);
    }
    PosixFileAttributes old = view.readAttributes();
    PendingFile pending =
        new PendingFile(
            target,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    try {
      PosixFileAttributeView copy =
          Files.getFileAttributeView(pending.temporary, PosixFileAttributeView.class);
      try {
        copy.setGroup(old.group());
        copy.setOwner(old.owner());
      } catch (FileSystemException ignored) {
        // Only a privileged user may give a file away; others keep it, as with any editor.
      }
      copy.setPermissions(old.permissions());
      return pending;
    } catch (IOException e) {
      Buffers.closeAfter(e, pending);
      throw e;
    }
  }

  public Path path() {
    return temporary;
  }

  public boolean isPublished() {
    return published;
  }

  /** Opens the file for writes that go on after it has its name. */
  public Device openAcrossRename() throws IOException {
    Device device = HostFiles.write(temporary);
    try {
      if (!HostFiles.isDefault(temporary)) {
        device.write(0, Buffers.zeros(1));
        if (Files.size(temporary) == 0) {
          throw new FileSystemException(
              target.toString(),
              null,
              "its file system stores a file only when it is closed; write it with CompoundFileBuilder");
        }
      }
      return device;
    } catch (IOException e) {
      Buffers.closeAfter(e, device);
      throw e;
    }
  }

  /** Gives the file its name, unless that is done already. Fails if the name is taken. */
  public void publish(boolean sync) throws IOException {
    if (published) {
      return;
    }
    try {
      // Unlike a move, a link tests and takes the name in one step.
      Files.createLink(target, temporary);
    } catch (FileAlreadyExistsException e) {
      throw new FileAlreadyExistsException(target.toString());
    } catch (FileSystemException | UnsupportedOperationException e) {
      Files.move(temporary, target);
    }
    finish(sync);
  }

  public void replace(boolean sync) throws IOException {
    Files.move(
        temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    finish(sync);
  }

  private void finish(boolean sync) throws IOException {
    published = true;
    Files.deleteIfExists(temporary);
    // Windows cannot open a folder, and journals its names anyway.
    if (sync && HostFiles.isDefault(target) && File.separatorChar == '/') {
      Path folder = requireNonNull(target.toAbsolutePath().getParent());
      if (Files.isReadable(folder)) {
        try (Device names = HostFiles.read(folder)) {
          names.force();
        }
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
