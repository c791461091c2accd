package docfile.internal.device;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A writer's hold on a file: its bytes, its lock and its name. For one thread at a time. */
public final class HeldFile implements Closeable {
  private final Device device;
  private final RangeLock lock;
  private final Deque<Closeable> release;
  private @Nullable FileIdentity identity;

  /** Closing takes each step of the release once, in order, even if one fails. */
  HeldFile(Device device, RangeLock lock, @Nullable FileIdentity identity, Closeable... release) {
    this.device = device;
    this.lock = lock;
    this.identity = identity;
    this.release = new ArrayDeque<>(List.of(release));
  }

  /** Bytes that have neither a lock nor a name. */
  public static HeldFile unshared(Device device) {
    return new HeldFile(device, new RangeLock(null, null), null, device);
  }

  public Device device() {
    return device;
  }

  /** Takes the lock again in case it was dropped, or fails because another writer has it. */
  public void renewLock() throws IOException {
    lock.renew();
  }

  /** A value that differs once the file has been written, as far as its times can tell. */
  public Object changeTime() {
    return identity == null ? this : identity.changeTime();
  }

  /** Fails if what is written could not be found under the file's name. */
  public void requireNamed() throws IOException {
    if (identity != null && !identity.holds()) {
      throw new CompoundFileException(
          Reason.CHANGED,
          "the file was replaced, moved or deleted while it was open; nothing is saved",
          -1,
          null);
    }
  }

  void renamedTo(Path path) throws IOException {
    identity = FileIdentity.of(path);
  }

  @Override
  public void close() throws IOException {
    Closeable last = release.pollLast();
    if (last != null) {
      try (last) {
        close();
      }
    }
  }
}
