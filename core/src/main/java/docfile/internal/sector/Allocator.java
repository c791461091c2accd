package docfile.internal.sector;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Version;
import docfile.internal.record.Marks;
import java.io.IOException;
import java.util.BitSet;

/**
 * Hands out sectors, lowest first, and never one that the last commit can reach.
 *
 * <p>A cursor stays at the lowest sector that may be free, so allocation does not scan.
 */
public final class Allocator {
  /** In use by the version under construction. */
  private final BitSet live;

  /** Reachable from the committed header. */
  private final BitSet committed;

  /** Either of those. */
  private final BitSet busy = new BitSet();

  /** Given up, and so perhaps holding bytes that must not stay. */
  private final BitSet stale = new BitSet();

  private final int reserved;
  private final int limit;
  private final Version version;
  private int cursor;

  /** Takes over both sets. The reserved sector, unless it is -1, is never handed out. */
  public Allocator(BitSet live, BitSet committed, int reserved, int limit, Version version) {
    this.live = live;
    this.committed = committed;
    this.reserved = reserved;
    this.limit = limit;
    this.version = version;
    recomputeBusy();
  }

  public static CompoundFileException tooLarge(Version version) {
    return new CompoundFileException(
        Reason.TOO_LARGE,
        version == Version.V3
            ? "the file would outgrow the 2 GB that version 3 allows; use version 4"
            : "the file would outgrow the number of sectors that it can have",
        -1,
        null);
  }

  /** Refuses at once a chain that would not fit even into an empty file. */
  public void requireRoomFor(long sectors) throws CompoundFileException {
    if (sectors > limit) {
      throw tooLarge(version);
    }
  }

  /**
   * Appends so many free sectors to a chain. Sector 0 only ever starts one, since osslsigncode
   * refuses a link to it.
   */
  public void extend(Chain chain, long count, boolean starting) throws CompoundFileException {
    long missing = count;
    while (missing > 0) {
      int first = starting && !busy.get(0) ? 0 : busy.nextClearBit(Math.max(1, cursor));
      if (first >= limit) {
        throw tooLarge(version);
      }
      if (first == reserved) {
        // A mark or a trailer may have passed through.
        stale.set(first);
        cursor = first + 1;
        continue;
      }
      int most =
          (int) Math.min(missing, (first < reserved ? Math.min(reserved, limit) : limit) - first);
      int firstBusy = first >= busy.length() ? -1 : busy.get(first, first + most).nextSetBit(0);
      int taken = firstBusy < 0 ? most : firstBusy;
      cursor = Math.max(cursor, first + taken);
      busy.set(first, first + taken);
      live.set(first, first + taken);
      chain.append(first, taken);
      missing -= taken;
    }
  }

  public long take(boolean starting) throws CompoundFileException {
    Chain one = new Chain();
    extend(one, 1, starting);
    return one.first();
  }

  public void release(Chain chain) {
    for (int run = 0; run < chain.runCount(); run++) {
      release(chain.runSector(run), chain.runLength(run));
    }
  }

  public void release(long sector, long count) {
    int first = (int) sector;
    int end = (int) (sector + count);
    live.clear(first, end);
    stale.set(first, end);
    for (int i = first; i < end; i++) {
      if (!committed.get(i)) {
        busy.clear(i);
        cursor = Math.min(cursor, i);
      }
    }
  }

  public BitSet live() {
    return (BitSet) live.clone();
  }

  public BitSet committed() {
    return (BitSet) committed.clone();
  }

  public boolean isCommitted(long sector) {
    return committed.get((int) sector);
  }

  /** How many of the sectors in use have at least some number. */
  public long countFrom(long sector) {
    return sector < end() ? live.get((int) sector, end()).cardinality() : 0;
  }

  /** The number of sectors up to the last one in use. */
  public int end() {
    return live.length();
  }

  /**
   * Marks every unused sector below a bound as free, and the range lock sector as its own chain.
   */
  public void markUnused(AllocationTable table, long to) throws IOException {
    int first = live.nextClearBit(0);
    while (first < to) {
      int used = live.nextSetBit(first);
      long end = used < 0 ? to : Math.min(used, to);
      if (first <= reserved && reserved < end && used >= 0) {
        table.fill(first, reserved, Marks.FREE);
        table.set(reserved, Marks.END_OF_CHAIN);
        first = reserved + 1;
      }
      table.fill(first, end, Marks.FREE);
      first = live.nextClearBit((int) end);
    }
  }

  /** Says that the header now reaches the version under construction. */
  public void commit() {
    committed.clear();
    committed.or(live);
    recomputeBusy();
  }

  private void recomputeBusy() {
    busy.clear();
    busy.or(live);
    busy.or(committed);
    cursor = 0;
  }

  /** Doubts every unused sector: another writer, or a crash, may have left bytes there. */
  public void doubtAll() {
    stale.set(0, end());
  }

  /** Doubts the sectors that an abandoned allocator for the same file has handed out. */
  public void doubt(Allocator abandoned) {
    stale.or(abandoned.stale);
    stale.or(abandoned.live);
  }

  /** The unused sectors that may hold bytes. */
  public BitSet stale() {
    stale.andNot(busy);
    return stale;
  }

  /** Says that the zeros which a scrub wrote have reached the file. */
  public void markScrubbed() {
    stale.clear();
  }

  /**
   * A much earlier end that moving a few sectors down would give the file, or -1 if there is none.
   * Tables are written after everything else, so they would otherwise pin a freed tail.
   */
  public long earlierEnd() {
    int inUse = live.cardinality();
    long best = -1;
    long moved = 0;
    int top = end();
    while (top > inUse) {
      int gapEnd = live.previousClearBit(top - 1) + 1;
      moved += top - gapEnd;
      top = live.previousSetBit(gapEnd - 1) + 1;
      int target = Math.max(top, inUse);
      if (target < gapEnd && end() - target >= 3 * moved + 4) {
        best = target;
      }
    }
    return best;
  }
}
