package docfile.internal.device;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import docfile.FileLockedException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Opens paths as devices, and admits one writer per file. */
public final class HostFiles {
  static final boolean WINDOWS = File.separatorChar == '\\';

  private static final Set<OpenOption> READING = Set.of(READ);
  private static final Set<OpenOption> WRITING = Set.of(READ, WRITE);

  private HostFiles() {}

  public static Device read(Path path) throws IOException {
    if (!isDefault(path)) {
      return new ChannelDevice(Files.newByteChannel(path));
    }
    Object key = !WINDOWS && Writers.any() ? key(path) : null;
    AsynchronousFileChannel parked = key == null ? null : Writers.unpark(key);
    AsynchronousFileChannel channel = parked != null ? parked : open(path, READING);
    return new FileDevice(
        channel, () -> closeOrPark(channel, key == null && Writers.any() ? keyOrPath(path) : key));
  }

  /** Opens an existing file for writing, and holds it until the result is closed. */
  public static HeldFile write(Path path, boolean locking) throws IOException {
    return hold(path, true, locking);
  }

  /** Keeps writers away from a file, which need not be writable itself. */
  static HeldFile hold(Path path, boolean locking) throws IOException {
    return hold(path, Files.isWritable(path), locking);
  }

  private static HeldFile hold(Path path, boolean writing, boolean locking) throws IOException {
    Object key = key(path);
    if (isHeldByChannel(key) || !Writers.add(key)) {
      throw new FileLockedException(path.toString());
    }
    Closeable release = () -> release(key, null);
    try {
      Device device;
      RangeLock lock = RangeLock.none();
      if (isDefault(path)) {
        AsynchronousFileChannel channel = open(path, writing ? WRITING : READING);
        release = () -> release(key, () -> giveUp(channel, key));
        if (locking) {
          lock = RangeLock.take((at, size) -> channel.tryLock(at, size, !writing), path.toString());
        }
        release = () -> release(key, channel);
        device = new FileDevice(channel, release);
      } else {
        SeekableByteChannel channel = writing ? writable(path) : Files.newByteChannel(path);
        release = () -> release(key, channel);
        device = new ChannelDevice(channel, release);
      }
      // Had another writer just replaced the file, our changes would go to the nameless old one.
      if (!key.equals(key(path))) {
        throw new FileLockedException(path.toString());
      }
      return new HeldFile(device, lock, FileIdentity.of(path));
    } catch (IOException | RuntimeException e) {
      Buffers.closeAfter(e, release);
      throw e;
    }
  }

  /** Asks through a descriptor that is parked already, so that refusals do not park more. */
  private static boolean isHeldByChannel(Object key) throws IOException {
    AsynchronousFileChannel parked = Writers.has(key) ? null : Writers.unpark(key);
    if (parked != null) {
      giveUp(parked, key);
    }
    return parked != null && parked.isOpen();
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
    if (!locking || !(channel instanceof FileChannel file)) {
      return opening.apply(HeldFile.unshared(new ChannelDevice(channel)));
    }
    RangeLock lock = RangeLock.take((at, size) -> file.tryLock(at, size, false), null);
    Writers.add(file);
    Device device = new ChannelDevice(file, () -> release(file, file));
    return Buffers.owning(
        () -> release(file, lock), () -> opening.apply(new HeldFile(device, lock, null)));
  }

  private static void release(Object key, @Nullable Closeable writer) throws IOException {
    try {
      if (writer != null) {
        writer.close();
      }
    } finally {
      for (Map.Entry<AsynchronousFileChannel, Object> parked : Writers.remove(key).entrySet()) {
        closeOrPark(parked.getKey(), parked.getValue());
      }
    }
  }

  private static void closeOrPark(AsynchronousFileChannel channel, @Nullable Object key)
      throws IOException {
    if (key == null || WINDOWS) {
      channel.close();
    } else if (!(Writers.has(key) && Writers.park(channel, key))) {
      giveUp(channel, key);
    }
  }

  /** Closes a descriptor, unless a caller's channel has the lock of its file. */
  private static void giveUp(AsynchronousFileChannel channel, Object key) throws IOException {
    if (WINDOWS
        || !Writers.anyByChannel()
        || !isLockedHere(channel)
        || !Writers.park(channel, key)) {
      channel.close();
    }
  }

  /** Only the JDK knows which file a channel has, and it tells by refusing an overlapping lock. */
  private static boolean isLockedHere(AsynchronousFileChannel channel) {
    try {
      FileLock probe = channel.tryLock(RangeLock.OFFSET, RangeLock.SIZE, true);
      if (probe != null) {
        probe.release();
      }
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException withoutLocks) {
      return false;
    }
  }

  private static Object key(Path path) throws IOException {
    return List.of(path.getFileSystem(), FileIdentity.keyOf(path));
  }

  private static Object keyOrPath(Path path) {
    try {
      return key(path);
    } catch (IOException gone) {
      return path;
    }
  }

  static boolean isDefault(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
