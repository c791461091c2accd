package docfile.internal.write;

import docfile.internal.audit.Tail;
import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.record.EditMark;
import docfile.internal.record.Marks;
import java.io.IOException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The end of a file during an edit: an {@link EditMark} beyond all that is written, and before it
 * the tail, which moves out of the way. At every instant the mark names a whole copy of that.
 */
final class MarkedEnd {
  private static final int BLOCK = 512;
  private static final long MOST_HEADROOM = 16 << 20;
  private static final int SECTORS_OF_A_COMMIT = 32;

  final Tail tail;

  private final Device file;
  private final long firstLength;
  private final boolean needsMark;
  private final long token = ThreadLocalRandom.current().nextLong();
  private UsedSpace used;
  private boolean committed;
  private long tailOffset;
  private long cutTo = -1;

  /** Up to here the file has no gap, so that writing needs no room on the disk. */
  private long filled;

  private @Nullable EditMark mark;

  /** A mark whose write has failed, and of which any part may have landed. */
  private @Nullable EditMark failed;

  /** Writes nothing yet. Only a tail makes an unshared file need the mark. */
  MarkedEnd(Device file, UsedSpace used, boolean shared) throws IOException {
    this.file = file;
    this.used = used;
    tail = Tail.of(file, used);
    tailOffset = tail.offset();
    firstLength = file.size();
    filled = tail.marked() ? used.sectorsEnd() : firstLength;
    needsMark = shared || tail.marked() || tail.length() > 0;
  }

  /** Where the sectors end once the edit is over. */
  long home() {
    return committed ? used.sectorsEnd() : tail.home();
  }

  /** False once another writer has put its own mark, cut ours off, or appended something. */
  boolean isIntact() throws IOException {
    if (mark == null ? !needsMark || file.size() == firstLength : mark.isAtEndOf(file)) {
      return true;
    }
    return (failed != null && failed.isBegunOn(file, length())) || isRemoved();
  }

  /** Whether a last cut that reported a failure has taken effect. */
  private boolean isRemoved() throws IOException {
    return cutTo >= 0 && file.size() == cutTo;
  }

  private long length() {
    return mark == null ? firstLength : mark.end();
  }

  /** Makes the bytes below an offset free to be written. */
  void makeRoom(long end) throws IOException {
    long grown = Math.max(0, end - tail.home());
    if (tail.length() > 0 && end > tailOffset) {
      // Far enough that the way home stays clear, so that a small edit needs one copy.
      moveTail(end + tail.length() + grown + (long) SECTORS_OF_A_COMMIT * used.sectorSize());
    } else if (mark == null && tail.marked() && end <= firstLength - EditMark.BYTES) {
      putMark(firstLength - EditMark.BYTES, tailOffset);
    } else if (mark == null && tail.length() > 0) {
      putMark(roundUp(length(), BLOCK), tailOffset);
    } else if (needsMark && (mark == null || end > mark.offset())) {
      long least = Math.max(length(), used.sectorsEnd());
      long wanted = Math.max(least, end + Math.min(grown / 4, MOST_HEADROOM));
      // Should a power cut blank this mark, whole sectors are left, which pass for no trailer.
      putMark(roundUp(wanted + EditMark.BYTES, used.sectorSize()) - EditMark.BYTES, 0);
    }
  }

  /** Finds the room that the trailer will take behind a new version, while failing is harmless. */
  void reserve(long sectorsEnd) throws IOException {
    if (tail.trailerLength() > 0 && sectorsEnd != tailOffset) {
      long end = sectorsEnd + tail.length();
      clearWayTo(end);
      Buffers.writeZeros(file, Math.max(sectorsEnd, filled), end);
      filled = Math.max(filled, end);
    }
  }

  /** Whether a shorter version could have the trailer behind it without moving that once more. */
  boolean canShrink() {
    return tail.trailerLength() == 0 || used.sectorsEnd() + tail.length() <= tailOffset;
  }

  /** Says that the file has a new version. */
  void follow(UsedSpace space) {
    used = space;
    committed = true;
  }

  /** Puts the tail behind the sectors, and cuts off the mark and all else. */
  void remove(Consumer<String> warnings) throws IOException {
    long kept = committed ? tail.trailerLength() : tail.length();
    if (kept < tail.length()) {
      warnings.accept(tail.leftoverWarning());
    } else if (kept > 0 && tailOffset != home()) {
      clearWayTo(home() + kept);
      copyTail(home());
    }
    cutTo = home() + kept;
    file.truncate(cutTo);
  }

  private void clearWayTo(long end) throws IOException {
    if (end > tailOffset) {
      moveTail(end);
    }
  }

  /** These marks start a block, so that even one that is blanked leaves the length uneven. */
  private void moveTail(long least) throws IOException {
    long target = roundUp(Math.max(least, length()), BLOCK);
    long markOffset = roundUp(target + tail.length(), BLOCK);
    putMark(markOffset, tailOffset);
    file.force();
    copyTail(target);
    putMark(markOffset, target);
    file.force();
    tailOffset = target;
  }

  private void putMark(long offset, long named) throws IOException {
    if (failed != null) {
      file.truncate(length());
    }
    failed = new EditMark(offset, token, named, tail.length());
    file.write(offset, failed.bytes());
    mark = failed;
    failed = null;
  }

  /** A tail may start with the last byte of data, which has stayed where it is. */
  private void copyTail(long target) throws IOException {
    long first = Math.max(0, used.dataEnd() - target);
    for (long at = first; at < tail.length(); at += Buffers.CHUNK) {
      int count = (int) Math.min(Buffers.CHUNK, tail.length() - at);
      file.write(target + at, Buffers.read(file, tailOffset + at, count));
    }
    file.force();
  }

  private static long roundUp(long offset, int unit) {
    return Marks.unitsFor(offset, unit) * unit;
  }
}
