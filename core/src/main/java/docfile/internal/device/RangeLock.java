package docfile.internal.device;

import docfile.FileLockedException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/**
 * The lock on the 256 bytes that [MS-CFB] 2.8 reserves.
 *
 * <p>POSIX drops it, without a sign, when the process closes any descriptor of the file. So it is
 * held in two halves, and each can be taken anew while the other keeps writers out.
 */
public final class RangeLock implements Closeable {
  public static final long OFFSET = 0x7FFFFF00L;
  static final long SIZE = 0x100;

  private final Locker locker;
  private final @Nullable String file;
  private final @Nullable FileLock[] parts;

  /** A channel's {@code tryLock}. */
  interface Locker {
    @Nullable FileLock tryLock(long position, long size) throws IOException;
  }

  /** The file system has no locks to give. */
  static final class Unavailable extends FileSystemException {
    private static final long serialVersionUID = 1;

    Unavailable(@Nullable String file, IOException cause) {
      super(
          file,
          null,
          "its file system cannot lock it ("
              + cause.getMessage()
              + "); if nothing else writes it, go without by Options.withLocking(false) or --no-lock");
      initCause(cause);
    }
  }

  private RangeLock(Locker locker, @Nullable String file, int partCount) {
    this.locker = locker;
    this.file = file;
    parts = new FileLock[partCount];
  }

  static RangeLock none() {
    return new RangeLock((position, size) -> null, null, 0);
  }

  static RangeLock take(Locker locker, @Nullable String file) throws IOException {
    RangeLock whole = new RangeLock(locker, file, 1);
    whole.parts[0] = whole.lock(0);
    if (HostFiles.WINDOWS) {
      return whole;
    }
    // Asking for all first keeps a refused writer from snatching the half that is being renewed.
    whole.close();
    RangeLock halves = new RangeLock(locker, file, 2);
    return Buffers.owning(
        halves,
        () -> {
          halves.renew();
          return halves;
        });
  }

  /** Makes sure that the lock is held, or fails because another writer has taken it. */
  void renew() throws IOException {
    for (int part = 0; part < parts.length && !HostFiles.WINDOWS; part++) {
      release(part);
      parts[part] = lock(part);
    }
  }

  private FileLock lock(int part) throws IOException {
    long size = SIZE / parts.length;
    FileLock lock;
    try {
      lock = locker.tryLock(OFFSET + part * size, size);
    } catch (OverlappingFileLockException e) {
      lock = null;
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      throw new Unavailable(file, e);
    }
    if (lock == null) {
      throw new FileLockedException(file);
    }
    return lock;
  }

  private void release(int part) throws IOException {
    FileLock lock = parts[part];
    parts[part] = null;
    if (lock != null && lock.isValid()) {
      lock.release();
    }
  }

  @Override
  public void close() throws IOException {
    for (int part = 0; part < parts.length; part++) {
      release(part);
    }
  }
}
