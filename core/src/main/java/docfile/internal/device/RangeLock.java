package docfile.internal.device;

import docfile.FileLockedException;
import docfile.internal.text.Refusals;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileSystemException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.locks.LockSupport;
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

  private static final int PATIENCE_MILLIS = 50;

  private final @Nullable Locker locker;
  private final @Nullable String file;
  private final Deque<FileLock> parts = new ArrayDeque<>(2);
  private final Turns turns = new Turns();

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
              + "); if nothing else writes it, "
              + Refusals.NO_LOCK);
      initCause(cause);
    }
  }

  /** Holds nothing until it is renewed, and without a locker never. */
  RangeLock(@Nullable Locker locker, @Nullable String file) {
    this.locker = locker;
    this.file = file;
  }

  /** Makes sure that the lock is held. If another writer has it, this fails and holds nothing. */
  void renew() throws IOException {
    if (locker != null) {
      turns.call(() -> Buffers.owning(this, () -> renew(locker)));
    }
  }

  private RangeLock renew(Locker locker) throws IOException {
    if (parts.isEmpty()) {
      // Asking for all of it cannot get in the way of a writer that renews a half.
      parts.add(lock(locker, OFFSET, SIZE, 0));
    }
    if (!HostFiles.WINDOWS) {
      parts.remove().release();
      // A writer that has lost the lock borrows the first half, until it is refused the second.
      parts.add(lock(locker, OFFSET, SIZE / 2, PATIENCE_MILLIS));
      if (parts.size() == 2) {
        parts.remove().release();
      }
      parts.add(lock(locker, OFFSET + SIZE / 2, SIZE / 2, 0));
    }
    return this;
  }

  /** For a thread that is not the writer's. The writer learns of a failure at its own renewal. */
  void renewIfHeld() {
    try {
      turns.run(
          () -> {
            if (!parts.isEmpty()) {
              renew();
            }
          });
    } catch (IOException ignored) {
      // The lock now holds nothing.
    }
  }

  private FileLock lock(Locker locker, long position, long size, int millis) throws IOException {
    try {
      FileLock lock = locker.tryLock(position, size);
      for (int left = millis; lock == null && left > 0; left--) {
        LockSupport.parkNanos(1_000_000);
        lock = locker.tryLock(position, size);
      }
      if (lock != null) {
        return lock;
      }
    } catch (OverlappingFileLockException ignored) {
      // The other writer is in this process.
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException e) {
      throw new Unavailable(file, e);
    }
    throw new FileLockedException(file);
  }

  @Override
  public void close() throws IOException {
    turns.run(
        () -> {
          for (FileLock part = parts.poll(); part != null; part = parts.poll()) {
            if (part.isValid()) {
              part.release();
            }
          }
        });
  }
}
