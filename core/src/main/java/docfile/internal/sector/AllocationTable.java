package docfile.internal.sector;

import docfile.internal.device.BufferPool;
import docfile.internal.record.Marks;
import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The FAT or the mini FAT: for each sector, the next of its chain.
 *
 * <p>Pages load on demand, for any number of threads, and stay while memory allows. Changing the
 * table is for one.
 */
public final class AllocationTable {
  private static final int PAGE_SHIFT = 11;
  private static final int PAGE = 1 << PAGE_SHIFT;

  private final Sectors sectors;
  private final Chain location;
  private final ByteOrder order;
  private final long stored;
  private final int entryShift;
  private final BitSet changed = new BitSet(0);
  private AtomicReferenceArray<@Nullable SoftReference<int[]>> pages;

  /** Holds on to the pages that could not be read again. */
  private final Map<Integer, int[]> pinned = new HashMap<>();

  /** A table that the file holds in the given sectors, some of which may be absent. */
  public AllocationTable(Sectors sectors, Chain location, ByteOrder order) {
    this.sectors = sectors;
    this.location = location;
    this.order = order;
    entryShift = sectors.shift - 2;
    stored = Math.min(location.length() << entryShift, Marks.LAST_REGULAR + 1);
    pages = new AtomicReferenceArray<>((int) Marks.unitsFor(stored, PAGE));
  }

  /** The sectors from which the table is read. */
  public Chain location() {
    return location;
  }

  /** The number of entries that those sectors have room for. */
  public long storedEntries() {
    return stored;
  }

  /** The file offset of a sector's entry, or -1 if the table does not reach that far. */
  public long offsetOf(long sector) {
    return sector < stored ? sectors.offsetOf(location, sector * Integer.BYTES) : -1;
  }

  public long next(long sector) throws IOException {
    int[] page = page(sector);
    int slot = (int) sector & (PAGE - 1);
    return slot < page.length ? Integer.toUnsignedLong(page[slot]) : Marks.UNKNOWN;
  }

  /**
   * Follows a chain until it has the wanted length, names a sector from the limit up or one that is
   * taken, or repeats itself.
   */
  public Walk walk(long start, long wanted, long limit, @Nullable BitSet taken) throws IOException {
    Chain chain = new Chain();
    long sector = start;
    long checkpoint = -1;
    while (chain.length() < wanted && sector < limit) {
      int count = runFrom(sector, Math.min(wanted - chain.length(), limit - sector), taken);
      if (count == 0) {
        break;
      }
      chain.append(sector, count);
      long last = sector + count - 1;
      // Brent's method: a loop soon returns to a point that is moved at doubling intervals.
      if (last == checkpoint) {
        return withoutRepeats(chain, last);
      }
      if (Integer.bitCount(chain.runCount()) == 1) {
        checkpoint = last;
      }
      sector = next(last);
    }
    // A chain that ends cannot have looped.
    return sector < limit && chain.runCount() > 1
        ? withoutRepeats(chain, sector)
        : new Walk(chain, sector, false);
  }

  /** How many adjacent sectors follow each other from this one, within its page. */
  private int runFrom(long sector, long most, @Nullable BitSet taken) throws IOException {
    int[] page = page(sector);
    int slot = (int) sector & (PAGE - 1);
    int bound = (int) Math.min(most, page.length - slot);
    int first = (int) sector;
    int count = 1;
    while (count < bound && page[slot + count - 1] == first + count) {
      count++;
    }
    if (taken != null) {
      int firstTaken = taken.get(first, first + count).nextSetBit(0);
      return firstTaken < 0 ? count : firstTaken;
    }
    return count;
  }

  /** If any sector comes twice then the last one does, one turn of the loop earlier. */
  private static Walk withoutRepeats(Chain chain, long next) {
    long lastIndex = chain.length() - 1;
    long earlier = chain.lastIndexOf(chain.last(), lastIndex);
    if (earlier < 0) {
      return new Walk(chain, next, false);
    }
    long turn = lastIndex - earlier;
    long entry = earlier;
    while (entry > 0 && chain.sectorAt(entry - 1) == chain.sectorAt(entry - 1 + turn)) {
      entry--;
    }
    long repeated = chain.sectorAt(entry);
    chain.truncate(entry + turn);
    return new Walk(chain, repeated, true);
  }

  private int[] page(long sector) throws IOException {
    long number = sector >> PAGE_SHIFT;
    if (number >= pages.length()) {
      return new int[0];
    }
    SoftReference<int[]> kept = pages.get((int) number);
    int[] page = kept == null ? null : kept.get();
    if (page == null) {
      page = load(number << PAGE_SHIFT);
      pages.set((int) number, new SoftReference<>(page));
    }
    return page;
  }

  private int[] load(long first) throws IOException {
    int[] page = new int[(int) Math.max(0, Math.min(PAGE, stored - first))];
    ByteBuffer bytes = BufferPool.take(page.length * Integer.BYTES).order(order);
    long base = first * Integer.BYTES;
    while (bytes.hasRemaining()) {
      sectors.read(location, base + bytes.position(), bytes);
      if (bytes.hasRemaining()) {
        // This sector is absent or cut short, but later ones may be there.
        bytes.position(bytes.position() & -Integer.BYTES);
        do {
          bytes.putInt((int) Marks.UNKNOWN);
        } while (bytes.hasRemaining() && (base + bytes.position()) % sectors.size() != 0);
      }
    }
    bytes.flip().asIntBuffer().get(page);
    BufferPool.giveBack(bytes);
    return page;
  }

  /** Reads all pages now, before the sectors that hold them are given up. */
  public void loadAll() throws IOException {
    for (long sector = 0; sector < stored; sector += PAGE) {
      wholePage(sector);
    }
  }

  public void set(long sector, long next) throws IOException {
    write(sector, sector + 1, next, 0);
  }

  /** Gives all sectors of a range one mark. */
  public void fill(long from, long to, long mark) throws IOException {
    write(from, to, mark, 0);
  }

  public void link(Chain chain) throws IOException {
    for (int run = 0; run < chain.runCount(); run++) {
      long first = chain.runSector(run);
      long last = first + chain.runLength(run) - 1;
      write(first, last, first + 1, 1);
      set(last, run + 1 < chain.runCount() ? chain.runSector(run + 1) : Marks.END_OF_CHAIN);
    }
  }

  private void write(long from, long to, long firstValue, int step) throws IOException {
    int value = (int) firstValue;
    long sector = from;
    while (sector < to) {
      int[] page = wholePage(sector);
      int slot = (int) sector & (PAGE - 1);
      int count = (int) Math.min(PAGE - slot, to - sector);
      for (int i = 0; i < count; i++) {
        if (page[slot + i] != value) {
          page[slot + i] = value;
          changed.set((int) ((sector + i) >> entryShift));
        }
        value += step;
      }
      sector += count;
    }
  }

  private int[] wholePage(long sector) throws IOException {
    int number = (int) (sector >> PAGE_SHIFT);
    int[] whole = pinned.get(number);
    if (whole != null) {
      return whole;
    }
    int[] page = page(sector);
    if (number >= pages.length()) {
      AtomicReferenceArray<@Nullable SoftReference<int[]>> more =
          new AtomicReferenceArray<>(2 * number + 1);
      for (int i = 0; i < pages.length(); i++) {
        more.set(i, pages.get(i));
      }
      pages = more;
    }
    whole = page.length == PAGE ? page : Arrays.copyOf(page, PAGE);
    Arrays.fill(whole, page.length, PAGE, (int) Marks.UNKNOWN);
    pages.set(number, new SoftReference<>(whole));
    pinned.put(number, whole);
    return whole;
  }

  /** Whether an entry in the table's sector with this index has changed. */
  public boolean isChanged(int index) {
    return changed.get(index);
  }

  /** Has the table's sector with this entry written anew. */
  public void markChanged(int sector) {
    changed.set(sector >> entryShift);
  }

  public void markUnchanged() {
    changed.clear();
  }

  /** The bytes of the table's sector with this index, for sectors of at most 4096 bytes. */
  public ByteBuffer encode(int index) throws IOException {
    long first = (long) index << entryShift;
    ByteBuffer bytes = ByteBuffer.allocate(sectors.size()).order(order);
    bytes.asIntBuffer().put(wholePage(first), (int) first & (PAGE - 1), 1 << entryShift);
    return bytes;
  }
}
