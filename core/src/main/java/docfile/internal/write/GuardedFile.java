package docfile.internal.write;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.audit.Tail;
import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Device;
import docfile.internal.device.HeldFile;
import docfile.internal.record.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A file under edit, which writes nothing over another writer's work or another program's trailer.
 *
 * <p>A lock is not enough, since POSIX may have dropped it. So before each write this sees that the
 * header and the mark at the end are still ours. Whoever writes after us buries that mark, whether
 * it goes on to commit, roll back or crash.
 */
final class GuardedFile implements Device {
  /**
   * A run of writes spends at most this part of its time on renewing, which on a network is a round
   * trip. Between two renewals the mark stands guard.
   */
  private static final int RENEWAL_SHARE = 32;

  private final HeldFile held;
  private final Device device;
  private final boolean sync;

  /** Null until a new file has its first version; nobody else can know it before. */
  private @Nullable UsedSpace used;

  /** Null while a failed write has left that open. */
  private @Nullable Header header;

  private @Nullable MarkedEnd end;
  private long written;
  private long renewAt;

  private boolean lost;

  GuardedFile(HeldFile held, boolean sync) {
    this.held = held;
    this.sync = sync;
    device = held.device();
  }

  /** Says which header the file has. */
  void expect(Header current) {
    header = current;
  }

  /** Says where the sectors of a new version end. */
  void endAt(UsedSpace space) {
    used = space;
    if (end != null) {
      end.setHome(space.sectorsEnd());
    }
  }

  /** Whether the file has been written to since it was last at rest. */
  boolean isMarked() {
    return end != null;
  }

  /** The offset from which nothing needs zeroing, since {@link #settle} deals with it. */
  long restingEnd() {
    return end != null ? end.home() : used != null ? used.sectorsEnd() : 0;
  }

  long trailerLength() throws IOException {
    return end != null
        ? end.trailerLength()
        : used != null ? Tail.of(device, used).trailerLength() : 0;
  }

  boolean isLost() {
    return lost;
  }

  boolean isIntact() throws IOException {
    lost = lost || (header != null && !header.isOn(device)) || (end != null && !end.isIntact());
    return !lost;
  }

  void requireIntact() throws IOException {
    if (!isIntact()) {
      throw new CompoundFileException(
          Reason.CHANGED,
          "another writer changed the file while it was open; uncommitted changes are lost",
          0,
          null);
    }
  }

  /** Fails unless the file is locked, and as we left it. */
  void requireOwn() throws IOException {
    renewLock();
    requireIntact();
  }

  private void renewLock() throws IOException {
    long start = System.nanoTime();
    held.renewLock();
    renewAt = start + RENEWAL_SHARE * Math.min(System.nanoTime() - start, 1_000_000);
  }

  /**
   * Takes the lock again, and tells whether the file is as we left it. If not, forgets all of it.
   */
  boolean regain() throws IOException {
    renewLock();
    if (isIntact()) {
      return true;
    }
    end = null;
    return false;
  }

  /** Starts over with the version that was found in the file. */
  void adopt(Header current, UsedSpace space) {
    header = current;
    used = space;
    lost = false;
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {

    return device.read(position, target);
  }

  @Override
  public long size() throws IOException {
    return end != null ? Math.max(written, end.home()) : device.size();
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    if (used != null && source.hasRemaining()) {
      long to = position + source.remaining();
      marked(used).makeRoom(to);
      written = Math.max(written, to);
    }
    device.write(position, source);
  }

  private MarkedEnd marked(UsedSpace space) throws IOException {
    if (end == null || System.nanoTime() - renewAt > 0) {
      renewLock();
    }
    requireIntact();
    if (end == null) {
      end =
          new MarkedEnd(device, sync, this::requireOwn, Tail.of(device, space), space.sectorSize());
      written = 0;
    }
    return end;
  }

  void requireNamed() throws IOException {
    held.requireNamed();
  }

  /** The write that commits. Until {@link #expect}, either header may be found. */
  void writeHeader(Header next) throws IOException {
    requireOwn();
    if (used != null) {
      marked(used).makeRoom(Header.SIZE);
    }
    header = null;
    device.write(0, next.bytes());
  }

  /** Ends the file with its last sector, and then its trailer. */
  void settle() throws IOException {
    if (end != null) {
      requireOwn();
      end.remove();
      boolean hasTrailer = end.trailerLength() > 0;
      end = null;
      // Were this cut lost in a power cut, the old mark would name bytes that the next edit reuses.
      if (hasTrailer) {
        sync();
      }
    } else if (used == null) {
      device.truncate(0);
    }
  }

  /** Cuts a new file to its first version, so that the rest cannot pass for a trailer. */
  void cutNew(UsedSpace space) throws IOException {
    if (device.size() > space.sectorsEnd()) {
      device.truncate(space.sectorsEnd());
    }
  }

  void sync() throws IOException {
    if (sync) {
      device.force();
    }
  }

  @Override
  public void close() throws IOException {
    held.close();
  }
}
