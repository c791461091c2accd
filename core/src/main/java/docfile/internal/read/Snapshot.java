package docfile.internal.read;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.device.BufferDevice;
import docfile.internal.device.BufferPool;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.ReadCache;
import docfile.internal.record.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Notices when another writer has committed.
 *
 * <p>A commit touches nothing that the old header reaches until it has replaced that header. So if
 * the header is still the same after some reads, they all saw the old version. A small file is read
 * whole at once, and so stays readable.
 */
public final class Snapshot implements Device {
  /** One call reads so much in about the time that finding the structures takes in several. */
  private static final int SMALL_FILE = 64 * 1024;

  private final Device device;
  private final Device source;

  private final ByteBuffer start;

  /** The reads of the device so far, and how many of them the header has been seen after. */
  private final AtomicLong reads = new AtomicLong(1);

  private volatile long confirmedReads;
  private volatile boolean changed;

  /** The reads under way, and one more until this is closed. The last to go frees the buffers. */
  private final AtomicInteger users = new AtomicInteger(1);

  private final AtomicBoolean closed = new AtomicBoolean();
  private final @Nullable ByteBuffer whole;

  public Snapshot(Device device) throws IOException {
    this.device = device;
    whole = device instanceof BufferDevice ? null : readIfSmall(device);
    Device first = whole != null ? new BufferDevice(whole) : device;
    start = Buffers.read(first, 0, Header.SIZE);
    // Measured after the header, which is written last, so that all it names lies within.
    source = first instanceof BufferDevice ? first : new ReadCache(new Watched(device.size()));
  }

  private static @Nullable ByteBuffer readIfSmall(Device device) throws IOException {
    long size = device.size();
    if (size > SMALL_FILE) {
      return null;
    }
    ByteBuffer bytes = BufferPool.take((int) size + 1);
    // Another length than was measured means that a commit is under way.
    return device.read(0, bytes) == size ? bytes.flip() : null;
  }

  private boolean isHeld() {
    return source instanceof BufferDevice;
  }

  public Header header() throws CompoundFileException {
    return Header.parse(start.duplicate());
  }

  public boolean hasChanged() throws IOException {
    ByteBuffer now = BufferPool.take(Header.SIZE);
    device.read(0, now);
    boolean differs = !now.flip().equals(start);
    BufferPool.giveBack(now);
    return differs;
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    if (changed && !isHeld()) {
      confirm();
    }
    if (users.getAndUpdate(count -> count == 0 ? 0 : count + 1) == 0) {
      throw new ClosedChannelException();
    }
    try {
      return source.read(position, target);
    } finally {
      leave();
    }
  }

  private void leave() {
    if (users.decrementAndGet() > 0) {
      return;
    }
    if (whole != null) {
      BufferPool.giveBack(whole);
    } else if (source instanceof ReadCache cache) {
      cache.release();
    }
  }

  /** The device, whose reads are in doubt until the header is seen again. */
  private final class Watched implements Device {
    private final long size;

    Watched(long size) {
      this.size = size;
    }

    @Override
    public int read(long position, ByteBuffer target) throws IOException {
      int count = device.read(position, target);
      reads.incrementAndGet();
      return count;
    }

    @Override
    public long size() {
      return size;
    }

    @Override
    public boolean isRemote() {
      return device.isRemote();
    }
  }

  public void confirm() throws IOException {
    long done = reads.get();
    if (done > confirmedReads && !changed) {
      if (hasChanged()) {
        changed = true;
      } else {
        // A slower thread may lower this again, which costs only another look.
        confirmedReads = done;
      }
    }
    if (changed) {
      throw new CompoundFileException(
          Reason.CHANGED,
          "another writer changed the file while it was open; open it again",
          0,
          null);
    }
  }

  @Override
  public long size() throws IOException {
    return source.size();
  }

  public void reconfirm() throws IOException {
    reads.incrementAndGet();
    confirm();
  }

  /** The last chance to say that a read may have given wrong bytes. */
  @Override
  public void close() throws IOException {
    try (device) {
      if (!changed && !isHeld()) {
        confirm();
      }
    } catch (ClosedChannelException ignored) {
      // The caller has closed the channel, or this object, before.
    } finally {
      confirmedReads = Long.MAX_VALUE;
      if (!closed.getAndSet(true)) {
        leave();
      }
    }
  }
}
