package docfile.internal.write;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.internal.audit.Tail;
import docfile.internal.device.Device;
import docfile.internal.device.HeldFile;
import docfile.internal.record.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * A file under edit. Every change to it passes {@link #admit}, so that none touches what the header
 * reaches, or what another writer has stored since we left it.
 *
 * <p>The lock is not enough for that: POSIX may have dropped it, and many programs take none.
 */
public final class GuardedFile implements Device {
  private final HeldFile held;
  private final Device device;
  private final Options options;
  private final Device admitted = new Admitted();

  /** Null until a new file has its first version; nobody else can know it before. */
  private @Nullable Seal seal;

  /** The version whose header a failed commit may have written. */
  private @Nullable Seal inDoubt;

  /** Whether the header that the file shows might not be the one that a power cut would leave. */
  private boolean unsure;

  /** Null while the file is at rest. */
  private @Nullable MarkedEnd end;

  private @Nullable Object restingTime;
  private long written;
  private boolean touched;
  private boolean lost;

  /** Whether time has passed in which the lock may have been dropped. */
  private boolean waited;

  GuardedFile(HeldFile held, Options options) {
    this.held = held;
    this.options = options;
    device = held.device();
  }

  @Nullable Seal seal() {
    return seal;
  }

  /** Starts over with the version that was found in the file. */
  void adopt(Seal found) {
    seal = found;
    lost = false;
    rest();
  }

  private void rest() {
    restingTime = seal != null && seal.isLarge() ? held.changeTime() : null;
  }

  /** The quick look, which notices any other Docfile: it changes the header, or our mark. */
  public boolean isIntact() throws IOException {
    lost |= seal != null && !seal.header.isOn(device) && !hasLanded();
    lost |= end != null && !end.isIntact();
    return !lost;
  }

  private boolean hasLanded() throws IOException {
    return inDoubt != null && inDoubt.header.isOn(device);
  }

  /**
   * The close look, which notices other programs too. Where the structures are large, and the time
   * gives no cause, each part is compared only when a write or a commit depends on it.
   */
  private boolean isAsLeft() throws IOException {
    if (isIntact() && seal != null) {
      lost =
          !seal.holds(!seal.isLarge() || (end == null && !held.changeTime().equals(restingTime)));
    }
    return !lost;
  }

  public boolean isWhollyAsLeft() throws IOException {
    return isIntact() && (seal == null || seal.holds(true));
  }

  public boolean isLost() {
    return lost;
  }

  public void require(boolean unchanged) throws CompoundFileException {
    lost |= !unchanged;
    if (lost) {
      throw new CompoundFileException(
          Reason.CHANGED,
          "another writer changed the file while it was open; uncommitted changes are lost",
          0,
          null);
    }
  }

  private void renewLock() throws IOException {
    held.renewLock();
    waited = false;
  }

  private void admit(long from, long to) throws IOException {
    if (waited) {
      renewLock();
    }
    require(isIntact() && (seal == null || seal.holdsFor(from, to)));
    if (inDoubt != null || (seal != null && seal.reaches(from, to))) {
      throw new IllegalStateException("a fault in Docfile: a write to committed bytes at " + from);
    }
  }

  /** Starts a transaction, unless one is open, and makes the bytes below an offset writable. */
  private MarkedEnd open(Seal version, long upTo) throws IOException {
    if (end == null) {
      renewLock();
      require(isAsLeft());
      // Where a gap has to be written, a mark beyond it would have all written twice.
      MarkedEnd opened = new MarkedEnd(admitted, version.used, !device.fillsGaps());
      if (opened.tail.length() > 0) {
        // A power cut must not bring back a mark that was cut off, and what it named.
        admitted.force();
      }
      end = opened;
      unsure |= opened.tail.marked();
      written = 0;
    }
    if (unsure) {
      // A force that has failed may have dropped writes, so forcing again is not enough.
      end.makeRoom(0);
      writeHeader(version.header);
      unsure = false;
    }
    end.makeRoom(upTo);
    return end;
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    if (seal != null) {
      open(seal, position + source.remaining());
      written = Math.max(written, position + source.remaining());
    }
    touched = true;
    admitted.write(position, source);
  }

  /** Whether anything was written since the file was last at rest. */
  boolean isTouched() {
    return touched;
  }

  boolean canShrink() {
    return end == null || end.canShrink();
  }

  /** Has the next write take the lock again. */
  void resume() {
    waited = true;
  }

  /** Makes another version the file's, once all else of it is written. */
  void commit(Seal next) throws IOException {
    if (seal == null) {
      admitted.truncate(next.used.sectorsEnd());
    } else {
      open(seal, 0).reserve(next.used.sectorsEnd());
    }
    admitted.force();
    require(isAsLeft() && (seal == null || !seal.isLarge() || seal.holdsWhereReplaced(next)));
    held.requireNamed();
    inDoubt = next;
    unsure = true;
    writeHeader(next.header);
    accept(next);
    unsure = false;
  }

  private void writeHeader(Header header) throws IOException {
    renewLock();
    require(isIntact());
    device.write(0, header.bytes());
    admitted.force();
  }

  private void accept(Seal next) {
    seal = next;
    inDoubt = null;
    if (end != null) {
      end.follow(next.used);
    }
  }

  /**
   * Takes the lock again, learns which version a failed commit has left, and tells whether the file
   * still has that. If another writer has come in, it forgets the transaction.
   */
  boolean regain(Runnable ifLanded) throws IOException {
    renewLock();
    if (inDoubt != null && hasLanded()) {
      accept(inDoubt);
      ifLanded.run();
    }
    inDoubt = null;
    written = 0;
    boolean same = seal == null || (seal.header.isOn(device) && seal.holds(true));
    if (!same || !isIntact()) {
      end = null;
      lost = true;
    }
    return same;
  }

  /** Ends the file with its last sector and then its tail, whoever left a mark in it. */
  void settle() throws IOException {
    if (seal == null) {
      admitted.truncate(0);
    } else if (end != null || unsure || tail().marked()) {
      (end != null && !unsure ? end : open(seal, 0)).remove(options.warnings());
      end = null;
    }
    touched = false;
    rest();
  }

  public Tail tail() throws IOException {
    return end != null ? end.tail : seal != null ? Tail.of(device, seal.used) : Tail.none(0);
  }

  /** The offset from which nothing needs zeroing, since {@link #settle} deals with it. */
  long restingEnd() {
    return end != null ? end.home() : seal != null ? seal.used.sectorsEnd() : 0;
  }

  /** The length of the tail, while that lies beyond {@link #size}. */
  long setAside() {
    return end != null ? end.tail.length() : 0;
  }

  @Override
  public long size() throws IOException {
    return end == null || seal == null
        ? device.size()
        : Math.max(written, Math.max(end.home(), seal.used.dataEnd()));
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    return device.read(position, target);
  }

  @Override
  public void close() throws IOException {
    held.close();
  }

  /** The device behind the rule. */
  private final class Admitted implements Device {
    @Override
    public int read(long position, ByteBuffer target) throws IOException {
      return device.read(position, target);
    }

    @Override
    public long size() throws IOException {
      return device.size();
    }

    @Override
    public void write(long position, ByteBuffer source) throws IOException {
      admit(position, position + source.remaining());
      device.write(position, source);
    }

    @Override
    public void truncate(long size) throws IOException {
      admit(size, Long.MAX_VALUE);
      device.truncate(size);
    }

    @Override
    public void force() throws IOException {
      if (options.sync()) {
        device.force();
        waited = true;
      }
    }
  }
}
