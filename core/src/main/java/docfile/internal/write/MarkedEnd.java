package docfile.internal.write;

import docfile.internal.audit.Tail;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.Turns;
import docfile.internal.record.EditMark;
import docfile.internal.record.Marks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.ThreadLocalRandom;

/**
 * The end of a file during an edit: an {@link EditMark} beyond all that is written, and before it
 * the trailer, which moves out of the way. At every instant the mark names a whole copy of that.
 */
final class MarkedEnd {
  private static final int BLOCK = 512;
  private static final long MOST_HEADROOM = 16 << 20;

  private final Device device;
  private final boolean sync;

  /** Runs before each write, since the lock can be lost during any wait. */
  private final Turns.Step requireOwn;

  private final int sectorSize;
  private final long firstLength;
  private EditMark mark;
  private long length;
  private long home;

  /** Writes nothing yet. */
  MarkedEnd(Device device, boolean sync, Turns.Step requireOwn, Tail tail, int sectorSize)
      throws IOException {
    this.device = device;
    this.sync = sync;
    this.requireOwn = requireOwn;
    this.sectorSize = sectorSize;
    mark =
        new EditMark(
            -1, ThreadLocalRandom.current().nextLong(), tail.trailerOffset(), tail.trailerLength());
    length = device.size();
    home = tail.home();
    firstLength = home;
  }

  long trailerLength() {
    return mark.trailerLength();
  }

  /** Where the sectors end once the edit is over. */
  long home() {
    return home;
  }

  void setHome(long offset) {
    home = offset;
  }

  /** False once another writer has put its own mark, cut ours off, or appended something. */
  boolean isIntact() throws IOException {
    if (mark.offset() < 0) {
      return !needsMark() || device.size() == length;
    }
    if (Buffers.read(device, mark.offset(), EditMark.BYTES + 1).equals(mark.bytes())) {
      return true;
    }
    // A write of the mark that failed may have landed.
    EditMark found = EditMark.atEndOf(device);
    if (found == null || found.token() != mark.token()) {
      return false;
    }
    mark = found;
    length = found.offset() + EditMark.BYTES;
    return true;
  }

  /** A channel that is no file has no lock to lose, and would write everything twice. */
  private boolean needsMark() {
    return trailerLength() > 0 || !device.fillsGaps();
  }

  /** Makes the bytes below an offset free to be written. */
  void makeRoom(long end) throws IOException {
    long grown = Math.max(0, end - firstLength);
    if (trailerLength() == 0) {
      if (end > mark.offset() && needsMark()) {
        long wanted = end + Math.min(grown / 4, MOST_HEADROOM) + EditMark.BYTES;

        putMark(roundUp(Math.max(wanted, length + EditMark.BYTES), sectorSize) - EditMark.BYTES, 0);
      }
    } else if (end > mark.trailerOffset()) {
      moveTrailer(end + grown);
    } else if (mark.offset() < 0) {
      putMark(roundUp(length, BLOCK), mark.trailerOffset());
    }
  }

  /** These marks start a block, so that even one lost in a power cut leaves the length uneven. */
  private void moveTrailer(long least) throws IOException {
    long target = roundUp(Math.max(least, length), BLOCK);
    long markOffset = roundUp(target + trailerLength(), BLOCK);
    putMark(markOffset, mark.trailerOffset());
    sync();
    copyTrailer(target);
    putMark(markOffset, target);
    sync();
  }

  private void putMark(long offset, long trailerOffset) throws IOException {
    requireOwn.run();
    EditMark next = new EditMark(offset, mark.token(), trailerOffset, trailerLength());
    try {
      device.write(offset, next.bytes());
    } catch (IOException e) {
      Buffers.closeAfter(e, () -> device.truncate(length));
      throw e;
    }
    mark = next;
    length = offset + EditMark.BYTES;
  }

  private void copyTrailer(long target) throws IOException {
    for (long at = 0; at < trailerLength(); at += Buffers.CHUNK) {
      int count = (int) Math.min(Buffers.CHUNK, trailerLength() - at);
      ByteBuffer bytes = Buffers.read(device, mark.trailerOffset() + at, count);
      requireOwn.run();
      device.write(target + at, bytes);
    }
    sync();
  }

  /** Brings the trailer home, and cuts off the mark and all else. */
  void remove() throws IOException {
    if (trailerLength() > 0 && mark.trailerOffset() != home) {
      makeRoom(home + trailerLength());
      // A move that failed at its last step has not been forced.
      sync();
      copyTrailer(home);
    }
    device.truncate(home + trailerLength());
  }

  private void sync() throws IOException {
    if (sync) {
      device.force();
    }
    requireOwn.run();
  }

  private static long roundUp(long offset, int unit) {
    return Marks.unitsFor(offset, unit) * unit;
  }
}
