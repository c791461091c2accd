package docfile.internal.device;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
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
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opens paths as devices, and admits one writer per file.
 *
 * <p>POSIX drops a process's lock when it closes any descriptor of the file. So descriptors of a
 * file that is locked here are parked, for the next reader to use, until the writer is done.
 */
public final class HostFiles {
  /** The start of the 256 bytes that [MS-CFB] 2.8 reserves for locks. */
  public static final long RANGE_LOCK = 0x7FFFFF00L;

  private static final long RANGE_LOCK_SIZE = 0x100;
  private static final Set<OpenOption> READING = Set.of(READ);
  private static final Set<OpenOption> WRITING = Set.of(READ, WRITE);

  /** The keys of the files, and the callers' channels, that this process writes. */
  private static final Set<Object> WRITTEN = new HashSet<>();

  /** With the key of its file, where that is known. */
  private static final Map<AsynchronousFileChannel, @Nullable Object> PARKED = new HashMap<>();

  private HostFiles() {}

  public static Device read(Path path) throws IOException {
    if (!isDefault(path)) {
      return new ChannelDevice(Files.newByteChannel(path));
    }
    Object key = isWriting() ? key(path) : null;
    AsynchronousFileChannel parked = key == null ? null : unpark(key);
    AsynchronousFileChannel channel = parked != null ? parked : FileDevice.channel(path, READING);
    return new FileDevice(channel, () -> closeOrPark(channel, key));
  }

  /** Opens an existing file for writing, and holds its lock until the device is closed. */
  public static Device write(Path path) throws IOException {
    Object key = key(path);
    claim(key, path.toString());
    Closeable release = () -> release(key, null);
    try {
      Device device;
      if (isDefault(path)) {
        AsynchronousFileChannel channel = FileDevice.channel(path, WRITING);
        release = () -> release(key, () -> closeOrPark(channel, null));
        lock(() -> channel.tryLock(RANGE_LOCK, RANGE_LOCK_SIZE, false), path.toString());
        release = () -> release(key, channel);
        device = new FileDevice(channel, release);
      } else {
        SeekableByteChannel channel = writableChannel(path);
        release = () -> release(key, channel);
        device = new ChannelDevice(channel, release);
      }
      // Had another writer just replaced the file, our changes would go to the nameless old one.
      if (!key.equals(key(path))) {
        throw refusal(path.toString());
      }
      return device;
    } catch (IOException | RuntimeException e) {
      Buffers.closeAfter(e, release);
      throw e;
    }
  }

  /** The ZIP file system empties a file that is opened for writing, unless as a file channel. */
  private static SeekableByteChannel writableChannel(Path path) throws IOException {
    try {
      return FileChannel.open(path, WRITING);
    } catch (UnsupportedOperationException e) {
      return Files.newByteChannel(path, WRITING);
    }
  }

  /** Locks a caller's channel if it is a file's. The result undoes that and leaves it open. */
  public static synchronized Closeable lock(SeekableByteChannel channel) throws IOException {
    if (!(channel instanceof FileChannel file)) {
      return () -> {};
    }
    FileLock lock = lock(() -> file.tryLock(RANGE_LOCK, RANGE_LOCK_SIZE, false), null);
    claim(file, null);
    return () -> release(file, lock.isValid() ? lock::release : null);
  }

  private static synchronized FileLock lock(
      IoCall<@Nullable FileLock> attempt, @Nullable String file) throws IOException {
    FileLock lock;
    try {
      lock = attempt.call();
    } catch (OverlappingFileLockException e) {
      lock = null;
    }
    if (lock == null) {
      throw refusal(file);
    }
    return lock;
  }

  private static FileSystemException refusal(@Nullable String file) {
    return new FileSystemException(file, null, "locked by another writer");
  }

  private static synchronized boolean isWriting() {
    return !WRITTEN.isEmpty();
  }

  private static synchronized void claim(Object key, @Nullable String file) throws IOException {
    if (!WRITTEN.add(key)) {
      throw refusal(file);
    }
  }

  private static synchronized void release(Object key, @Nullable Closeable writer)
      throws IOException {
    try (writer) {
      WRITTEN.remove(key);
    } finally {
      for (AsynchronousFileChannel channel : List.copyOf(PARKED.keySet())) {
        closeOrPark(channel, PARKED.remove(channel));
      }
    }
  }

  private static synchronized @Nullable AsynchronousFileChannel unpark(Object key) {
    for (AsynchronousFileChannel channel : List.copyOf(PARKED.keySet())) {
      if (PARKED.remove(channel, key)) {
        return channel;
      }
    }
    return null;
  }

  private static synchronized void closeOrPark(
      AsynchronousFileChannel channel, @Nullable Object key) throws IOException {
    // Only the JDK knows which file a channel has, and it tells by refusing an overlapping lock.
    try {
      if (!WRITTEN.isEmpty() && (key == null || WRITTEN.contains(key) || hasChannelWriter())) {
        channel.tryLock(RANGE_LOCK, 1, true);
      }
    } catch (OverlappingFileLockException e) {
      PARKED.put(channel, key);
      return;
    } catch (IOException ignored) {
      // A file system without locks has none to lose.
    }
    channel.close();
  }

  private static boolean hasChannelWriter() {
    return WRITTEN.stream().anyMatch(FileChannel.class::isInstance);
  }

  private static Object key(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return List.of(path.getFileSystem(), key != null ? key : path.toRealPath());
  }

  static boolean isDefault(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
