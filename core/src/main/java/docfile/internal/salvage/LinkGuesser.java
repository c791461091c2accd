package docfile.internal.salvage;

import docfile.internal.read.Area;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import java.io.IOException;
import java.util.BitSet;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.LongUnaryOperator;

/** Invents the links that a destroyed part of a table held, on the bet that chains run in order. */
final class LinkGuesser {
  private final Area area;
  private final int count;

  /** Sectors that start a chain, continue one or hold a table, and so are no guess for a next. */
  private final BitSet spoken = new BitSet();

  private final BitSet guessed = new BitSet();
  private final BitSet visited = new BitSet();

  /** Forgets the entries of each table sector that is mostly nonsense. */
  LinkGuesser(Area area, int perSector) throws IOException {
    this.area = area;
    count = (int) Math.min(area.count(), Integer.MAX_VALUE - perSector);
    AllocationTable table = area.table;
    long bound = Math.max(table.storedEntries(), 64L * count);
    for (int first = 0; first < Math.min(count, table.storedEntries()); first += perSector) {
      int end = Math.min(count, first + perSector);
      BitSet nonsense = new BitSet();
      boolean allFree = true;
      for (int sector = first; sector < end; sector++) {
        long next = table.next(sector);
        allFree &= next == Marks.FREE;
        // Only one sector can lead to sector 0.
        boolean zeroed = next == 0 && (table.next(sector ^ 1) == 0);
        nonsense.set(sector - first, zeroed || (next >= bound && next < Marks.DIFAT_SECTOR));
      }
      boolean destroyed = nonsense.cardinality() > Math.max(1, (end - first) / 4);
      for (int sector = first; sector < end; sector++) {
        if (allFree || (destroyed && nonsense.get(sector - first))) {
          table.set(sector, Marks.UNKNOWN);
        } else {
          reserve(table.next(sector));
        }
      }
    }
  }

  void reserve(long sector) {
    if (sector < count) {
      spoken.set((int) sector);
    }
  }

  /** Whether something leads to a sector already, so that no chain can start there. */
  boolean isSpokenFor(long sector) {
    return spoken.get((int) sector);
  }

  /** The sectors whose link to the next is invented. */
  BitSet guessed() {
    return guessed;
  }

  /** Extends a chain to a length, with the nearest unclaimed sectors. */
  void complete(long start, long wanted) throws IOException {
    long sector = start;
    for (long length = 1; length < wanted && sector < count; length++) {
      sector = step(sector, from -> spoken.nextClearBit((int) from));
    }
  }

  /** The next unclaimed one of some sectors, or failing that the first. */
  LongUnaryOperator among(NavigableSet<Long> candidates) {
    NavigableSet<Long> left = new TreeSet<>(candidates);
    return from -> {
      while (!left.isEmpty()) {
        long next = Objects.requireNonNullElse(left.higher(from), left.first());
        left.remove(next);
        if (!isSpokenFor(next)) {
          return next;
        }
      }
      return Marks.END_OF_CHAIN;
    };
  }

  /** Follows one link, or makes it up. A sector that was passed before ends the chain. */
  long step(long sector, LongUnaryOperator guess) throws IOException {
    if (visited.get((int) sector)) {
      return Marks.END_OF_CHAIN;
    }
    visited.set((int) sector);
    reserve(sector);
    long next = area.table.next(sector);
    if (next == Marks.UNKNOWN) {
      next = guess.applyAsLong(sector);
      if (next < count) {
        area.table.set(sector, next);
        guessed.set((int) sector);
        reserve(next);
      }
    }
    return next;
  }
}
