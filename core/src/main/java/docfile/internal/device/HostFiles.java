package docfile.internal.device;

import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;
import static java.util.Objects.requireNonNull;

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
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Opens paths as devices, and admits one writer per file.
 *
 * <p>POSIX drops a process's lock when it closes any descriptor of the file. So a second writer
 * here is refused before it opens one, and readers of a locked file park theirs, for the next
 * reader to use, until the writer is done.
 */
public final class HostFiles {
  /** The start of the 256 bytes that [MS-CFB] 2.8 reserves for locks. */
  public static final long RANGE_LOCK = 0x7FFFFF00L;

  private static final long RANGE_LOCK_SIZE = 0x100;
  private static final Set<OpenOption> READING = Set.of(READ);
  private static final Set<OpenOption> WRITING = Set.of(READ, WRITE);

  /** The parked channels of each file that this process writes. */
  private static final Map<Object, Deque<AsynchronousFileChannel>> WRITTEN = new HashMap<>();

  private HostFiles() {}

  public static Device read(Path path) throws IOException {
    if (!isDefault(path)) {
      return new ChannelDevice(Files.newByteChannel(path));
    }
    AsynchronousFileChannel parked = unpark(path);
    AsynchronousFileChannel channel = parked != null ? parked : FileDevice.channel(path, READING);
    return new FileDevice(channel, () -> closeOrPark(path, channel));
  }

  /** Opens an existing file for writing, and holds its lock until the device is closed. */
  public static Device write(Path path) throws IOException {
    Object key = key(path);
    claim(key, path);
    Closeable release = () -> unclaim(key);
    try {
      Device device;
      if (isDefault(path)) {
        AsynchronousFileChannel channel = FileDevice.channel(path, WRITING);
        release = () -> release(key, channel);
        lock(() -> channel.tryLock(RANGE_LOCK, RANGE_LOCK_SIZE, false), path.toString());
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
  public static Closeable lock(SeekableByteChannel channel) throws IOException {
    if (channel instanceof FileChannel file) {
      return lock(() -> file.tryLock(RANGE_LOCK, RANGE_LOCK_SIZE, false), null)::release;
    }
    return () -> {};
  }

  private static FileLock lock(IoCall<@Nullable FileLock> attempt, @Nullable String file)
      throws IOException {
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

  private static synchronized void claim(Object key, Path path) throws IOException {
    if (WRITTEN.putIfAbsent(key, new ArrayDeque<>()) != null) {
      throw refusal(path.toString());
    }
  }

  private static void release(Object key, Closeable channel) throws IOException {
    try {
      channel.close();
    } finally {
      unclaim(key);
    }
  }

  private static synchronized void unclaim(Object key) throws IOException {
    for (AsynchronousFileChannel parked : requireNonNull(WRITTEN.remove(key))) {
      parked.close();
    }
  }

  private static synchronized @Nullable AsynchronousFileChannel unpark(Path path) {
    Deque<AsynchronousFileChannel> parked = parking(path);
    while (parked != null && !parked.isEmpty()) {
      AsynchronousFileChannel channel = parked.poll();
      if (isLockedHere(channel)) {
        return channel;
      }
      // The path named another file when this reader opened it.
      Buffers.closeAfter(new IOException(), channel);
    }
    return null;
  }

  private static boolean isLockedHere(AsynchronousFileChannel channel) {
    try {
      FileLock probe = channel.tryLock(RANGE_LOCK, 1, true);
      if (probe != null) {
        probe.release();
      }
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException e) {
      return false;
    }
  }

  private static synchronized void closeOrPark(Path path, AsynchronousFileChannel channel)
      throws IOException {
    Deque<AsynchronousFileChannel> parked = parking(path);
    if (parked == null) {
      channel.close();
    } else {
      parked.add(channel);
    }
  }

  private static @Nullable Deque<AsynchronousFileChannel> parking(Path path) {
    try {
      return WRITTEN.isEmpty() ? null : WRITTEN.get(key(path));
    } catch (IOException e) {
      // A file that is gone has no writer by that name.
      return null;
    }
  }

  private static Object key(Path path) throws IOException {
    Object key = Files.readAttributes(path, BasicFileAttributes.class).fileKey();
    return List.of(path.getFileSystem(), key != null ? key : path.toRealPath());
  }

  static boolean isDefault(Path path) {
    return path.getFileSystem().equals(FileSystems.getDefault());
  }
}
