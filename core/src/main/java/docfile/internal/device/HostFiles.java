package docfile.internal.device;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import docfile.FileLockedException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** Opens paths as devices, and admits one writer per file. */
public final class HostFiles {
  static final boolean WINDOWS = File.separatorChar == '\\';

  private static final Set<OpenOption> READING = Set.of(READ);
  private static final Set<OpenOption> WRITING = Set.of(READ, WRITE);

  private HostFiles() {}

  /** A file that this process writes is read through the writer's descriptor. */
  public static Device read(Path path) throws IOException {
    if (!isDefault(path)) {
      return new ChannelDevice(Files.newByteChannel(path));
    }
    Optional<FileDevice> shared = Writers.descriptorOf(keyIfWritten(path)).map(FileDevice::share);
    if (shared.isPresent()) {
      return shared.get();
    }
    AsynchronousFileChannel channel = open(path, READING);
    return new FileDevice(channel, () -> Writers.close(channel, keyIfWritten(path)));
  }

  /** The key of the file that has a path now; or if no writer can have it, some other object. */
  private static Object keyIfWritten(Path path) {
    try {
      return Writers.BY_PATH.isEmpty() ? path : FileIdentity.keyOf(path);
    } catch (IOException gone) {
      return path;
    }
  }

  /** Opens an existing file for writing, and holds it until the result is closed. */
  public static HeldFile write(Path path, boolean locking) throws IOException {
    return hold(path, true, locking);
  }

  /** Keeps writers away from a file, which need not be writable itself. */
  static HeldFile hold(Path path, boolean writing, boolean locking) throws IOException {
    FileIdentity identity = FileIdentity.of(path);
    Object key = identity.key();
    if (Writers.BY_PATH.putIfAbsent(key, Optional.empty()) != null) {
      throw new FileLockedException(path.toString());
    }
    Closeable leave = () -> Writers.BY_PATH.remove(key);
    HeldFile file =
        Buffers.owning(
            leave,
            () -> {
              if (isDefault(path)) {
                return holdDescriptor(path, identity, writing, locking, leave);
              }
              Device device =
                  new ChannelDevice(writing ? writable(path) : Files.newByteChannel(path));
              return new HeldFile(device, new RangeLock(null, null), identity, device, leave);
            });
    return Buffers.owning(
        file,
        () -> {
          file.renewLock();
          // Had another writer just replaced the file, our changes would go to the nameless old
          // one.
          if (!key.equals(FileIdentity.keyOf(path))) {
            throw new FileLockedException(path.toString());
          }
          return file;
        });
  }

  private static HeldFile holdDescriptor(
      Path path, FileIdentity identity, boolean writing, boolean locking, Closeable leave)
      throws IOException {
    Object key = identity.key();
    AsynchronousFileChannel channel = open(path, writing ? WRITING : READING);
    FileDevice device = new FileDevice(channel, () -> Writers.close(channel, key));
    RangeLock.Locker locker = (at, size) -> channel.tryLock(at, size, !writing);
    RangeLock lock = new RangeLock(locking ? locker : null, path.toString());
    Writers.BY_PATH.put(key, WINDOWS ? Optional.empty() : Optional.of(device));
    Closeable withdraw = () -> Writers.BY_PATH.put(key, Optional.empty());
    return new HeldFile(device, lock, identity, lock, withdraw, device, Writers::sweep, leave);
  }

  private static AsynchronousFileChannel open(Path path, Set<OpenOption> options)
      throws IOException {
    try {
      return FileDevice.channel(path, options);
    } catch (FileSystemException e) {
      // A sharing violation has no class of its own, and its message is in the system's language.
      if (WINDOWS
          && e.getClass().equals(FileSystemException.class)
          && Files.isRegularFile(path)
          && Files.isWritable(path)) {
        throw (FileLockedException) new FileLockedException(path.toString()).initCause(e);
      }
      throw e;
    }
  }

  /** The ZIP file system empties a file that is opened for writing, unless as a file channel. */
  private static SeekableByteChannel writable(Path path) throws IOException {
    try {
      return FileChannel.open(path, WRITING);
    } catch (UnsupportedOperationException e) {
      return Files.newByteChannel(path, WRITING);
    }
  }

  /**
   * Opens a file over a caller's channel, which is locked if it can be, and open after a failure.
   */
  public static <T> T write(
      SeekableByteChannel channel, boolean locking, IoFunction<HeldFile, T> opening)
      throws IOException {
    ChannelDevice device = new ChannelDevice(channel);
    device.requireWritable();
    if (!locking || !(channel instanceof FileChannel file)) {
      return opening.apply(HeldFile.unshared(device));
    }
    RangeLock lock = new RangeLock((at, size) -> file.tryLock(at, size, false), null);
    lock.renew();
    Writers.BY_CHANNEL.add(lock);
    Closeable leave = () -> Writers.BY_CHANNEL.remove(lock);
    return Buffers.owning(
        new HeldFile(device, lock, null, lock, leave, Writers::sweep),
        () -> opening.apply(new HeldFile(device, lock, null, lock, device, leave, Writers::sweep)));
  }

  static boolean isDefault(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
