package docfile.internal.device;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.AclFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserDefinedFileAttributeView;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A file that will take the place of another, with its owner, access rights and attributes.
 *
 * <p>Java can carry over a POSIX ACL only by copying the whole file. The copy is made in a private
 * folder, since it has its mode a moment before its ACL.
 */
public final class Replacement implements Closeable {
  private static final Set<PosixFilePermission> PRIVATE =
      PosixFilePermissions.fromString("rwx------");

  private final Path target;
  private final Path folder;
  private final Path successor;
  private @Nullable Set<PosixFilePermission> permissions;

  /** Fails if something of the old file could not be kept. */
  public static Replacement of(Path target, boolean locking) throws IOException {
    requireReplaceable(target, locking);
    Replacement replacement = new Replacement(target);
    return Buffers.owning(replacement, replacement::inherit);
  }

  private Replacement(Path target) throws IOException {
    this.target = target;
    folder =
        PendingFile.beside(
            target,
            name ->
                isPosix(target)
                    ? Files.createDirectory(name, PosixFilePermissions.asFileAttribute(PRIVATE))
                    : Files.createDirectory(name));
    successor = folder.resolve("new");
  }

  private static boolean isPosix(Path path) {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  private static void requireReplaceable(Path target, boolean locking) throws IOException {
    if (!Files.isRegularFile(target)) {
      throw new FileSystemException(target.toString(), null, "it is not a regular file");
    }
    if (target.getFileSystem().supportedFileAttributeViews().contains("unix")
        && (int) Files.getAttribute(target, "unix:nlink", NOFOLLOW_LINKS) > 1) {
      throw refusal(target, "it has other hard links, which would keep the old contents");
    }
    if (HostFiles.WINDOWS && !Files.isWritable(target)) {
      throw refusal(target, "it is read-only");
    }
    hold(target, locking).close();
  }

  /** Keeps writers away. Where nobody can lock, they learn of the replacement when they commit. */
  public static HeldFile hold(Path target, boolean locking) throws IOException {
    try {
      return HostFiles.hold(target, Files.isWritable(target), locking);
    } catch (RangeLock.Unavailable e) {
      return HostFiles.hold(target, Files.isWritable(target), false);
    }
  }

  private Replacement inherit() throws IOException {
    try {
      Files.copy(target, successor, StandardCopyOption.COPY_ATTRIBUTES);
    } catch (IOException e) {
      // Newer JDKs report a full disk with a plain IOException.
      String reason = e instanceof FileSystemException named ? named.getReason() : e.getMessage();
      String need =
          "keeping its access rights takes a copy, which needs "
              + Files.size(target)
              + " bytes of free space";
      throw reason == null ? e : refusal(target, need + " (" + reason + ")");
    }
    // The JDK skips in silence what it may not set.
    if (isPosix(target)) {
      PosixFileAttributes old = Files.readAttributes(target, PosixFileAttributes.class);
      PosixFileAttributes copy = Files.readAttributes(successor, PosixFileAttributes.class);
      if (!copy.owner().equals(old.owner()) || !copy.group().equals(old.group())) {
        throw refusal(
            target,
            "a new file cannot be given its owner and group, " + old.owner() + ":" + old.group());
      }
      Set<PosixFilePermission> writable = EnumSet.of(PosixFilePermission.OWNER_WRITE);
      writable.addAll(old.permissions());
      if (!writable.equals(copy.permissions())) {
        permissions = old.permissions();
        Files.setPosixFilePermissions(successor, writable);
      }
    }
    inheritAcl();
    if (!attributeNames(successor).containsAll(attributeNames(target))) {
      throw refusal(target, "its extended attributes cannot be copied");
    }
    return this;
  }

  /** On Windows the JDK copies owner and ACL in one call, and ignores its failure. */
  private void inheritAcl() throws IOException {
    AclFileAttributeView old = Files.getFileAttributeView(target, AclFileAttributeView.class);
    AclFileAttributeView copy = Files.getFileAttributeView(successor, AclFileAttributeView.class);
    if (old == null
        || copy == null
        || !Files.getFileStore(target).supportsFileAttributeView("acl")) {
      return;
    }
    try {
      if (!copy.getOwner().equals(old.getOwner())) {
        copy.setOwner(old.getOwner());
      }
      if (!copy.getAcl().equals(old.getAcl())) {
        copy.setAcl(old.getAcl());
      }
    } catch (FileSystemException e) {
      throw refusal(
          target, "a new file cannot be given its owner, " + old.getOwner() + ", and its ACL");
    }
  }

  private static List<String> attributeNames(Path path) {
    UserDefinedFileAttributeView view =
        Files.getFileAttributeView(path, UserDefinedFileAttributeView.class);
    try {
      return view == null ? List.of() : view.list();
    } catch (IOException unsupported) {
      return List.of();
    }
  }

  private static FileSystemException refusal(Path target, String cause) {
    return new FileSystemException(
        target.toString(), null, "it is not replaced, since " + cause + "; write to another name");
  }

  /** Where the new contents go, in place of those that it has. */
  public Path path() {
    return successor;
  }

  /** Takes the place of the old file, which has been held since its contents were looked at. */
  public void finish(HeldFile old, boolean sync) throws IOException {
    if (permissions != null) {
      Files.setPosixFilePermissions(successor, permissions);
    }
    old.renewLock();
    old.requireNamed();
    // Windows replaces no file that is open, and a ZIP file system writes one back as it is closed.
    if (HostFiles.WINDOWS || !HostFiles.isDefault(target)) {
      old.close();
    }
    try {
      Files.move(
          successor, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
    } catch (AccessDeniedException e) {
      // That refusal also keeps out a writer who came in since the lock was given up.
      throw HostFiles.WINDOWS
          ? refusal(target, "another program has it open, or it may not be deleted")
          : e;
    }
    if (sync) {
      PendingFile.forceName(target);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(successor);
    Files.deleteIfExists(folder);
  }
}
