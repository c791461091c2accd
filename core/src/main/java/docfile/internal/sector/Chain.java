package docfile.internal.sector;

import docfile.internal.record.Marks;
import java.util.Arrays;
import java.util.BitSet;

/** A list of sectors, held as runs of adjacent ones, so that a seek is a binary search. */
public final class Chain {
  /** Two values per run: its first sector, and the length of the chain up to its end. */
  private long[] runs = new long[2];

  private int runCount;

  public long length() {
    return runCount == 0 ? 0 : runEnd(runCount - 1);
  }

  public int runCount() {
    return runCount;
  }

  /** The first sector of a run. */
  public long runSector(int run) {
    return runs[2 * run];
  }

  /** The index in the chain at which a run starts. */
  public long runStart(int run) {
    return run == 0 ? 0 : runEnd(run - 1);
  }

  public long runEnd(int run) {
    return runs[2 * run + 1];
  }

  public long runLength(int run) {
    return runEnd(run) - runStart(run);
  }

  /** The run that holds an index, or the run count for an index past the end. */
  public int runAt(long index) {
    int low = 0;
    int high = runCount;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (runEnd(middle) <= index) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  public long sectorAt(long index) {
    int run = runAt(index);
    return runSector(run) + index - runStart(run);
  }

  /** The value that a header or directory entry holds for this chain. */
  public long first() {
    return runCount == 0 ? Marks.END_OF_CHAIN : runs[0];
  }

  public long last() {
    return runSector(runCount - 1) + runLength(runCount - 1) - 1;
  }

  /** The last index below a bound that holds a sector, or -1. */
  public long lastIndexOf(long sector, long bound) {
    for (int run = runCount - 1; run >= 0; run--) {
      long within = sector - runSector(run);
      if (within >= 0 && within < runLength(run) && runStart(run) + within < bound) {
        return runStart(run) + within;
      }
    }
    return -1;
  }

  /** How many of its sectors have at least some number. */
  public long countFrom(long sector) {
    long count = 0;
    for (int run = 0; run < runCount; run++) {
      count += Math.max(0, Math.min(runLength(run), runSector(run) + runLength(run) - sector));
    }
    return count;
  }

  public void addTo(BitSet set) {
    for (int run = 0; run < runCount; run++) {
      set.set((int) runSector(run), (int) (runSector(run) + runLength(run)));
    }
  }

  public boolean contains(long sector) {
    return lastIndexOf(sector, Long.MAX_VALUE) >= 0;
  }

  public void append(long sector, long count) {
    long end = length() + count;
    if (runCount == 0 || last() + 1 != sector) {
      reserve(runCount + 1);
      runs[2 * runCount++] = sector;
    }
    runs[2 * runCount - 1] = end;
  }

  /** Appends the sectors that another chain has from one index up to another. */
  public void append(Chain other, long from, long to) {
    long at = from;
    for (int run = other.runAt(from); at < to; run++) {
      long count = Math.min(to, other.runEnd(run)) - at;
      append(other.runSector(run) + at - other.runStart(run), count);
      at += count;
    }
  }

  public Chain slice(long from, long to) {
    Chain slice = new Chain();
    slice.append(this, from, to);
    return slice;
  }

  public void truncate(long length) {
    if (length == 0) {
      runCount = 0;
    } else if (length < length()) {
      runCount = runAt(length - 1) + 1;
      runs[2 * runCount - 1] = length;
    }
  }

  /** Puts other sectors in place of as many from an index on. */
  public void replace(long index, Chain sectors) {
    // One run more on each side, so that neighbours which now touch become one run.
    int firstRun = Math.max(0, runAt(index) - 1);
    int endRun = Math.min(runCount, runAt(index + sectors.length() - 1) + 2);
    long base = runStart(firstRun);
    Chain middle = slice(base, index);
    middle.append(sectors, 0, sectors.length());
    middle.append(this, index + sectors.length(), runEnd(endRun - 1));

    int newEndRun = firstRun + middle.runCount;
    reserve(runCount + newEndRun - endRun);
    System.arraycopy(runs, 2 * endRun, runs, 2 * newEndRun, 2 * (runCount - endRun));
    runCount += newEndRun - endRun;
    for (int run = 0; run < middle.runCount; run++) {
      runs[2 * (firstRun + run)] = middle.runSector(run);
      runs[2 * (firstRun + run) + 1] = base + middle.runEnd(run);
    }
  }

  private void reserve(int count) {
    if (2 * count > runs.length) {
      runs = Arrays.copyOf(runs, Math.max(2 * count, 2 * runs.length));
    }
  }
}
