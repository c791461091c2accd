package docfile.internal.write;

import docfile.internal.record.Header;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Allocator;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Difat;
import docfile.internal.sector.Sectors;
import docfile.internal.sector.ShadowSectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Finds sectors for the FAT and the DIFAT of a new version.
 *
 * <p>A FAT sector that changes has to move, which changes the FAT again; that repeats until nothing
 * more moves.
 */
final class FatLayout {
  private static final long UNPLACED = -1;

  private final Sectors sectors;
  private final Allocator allocator;
  private final AllocationTable table;
  private final List<Long> fat;
  private final List<Long> difat;
  private Chain fatChain;
  private Chain difatChain;

  /** The FAT sectors in the committed DIFAT; -1 for a DIFAT that another writer may have padded. */
  private int listed = -1;

  FatLayout(ShadowSectors file, AllocationTable table, Chain fat, Chain difat) {
    sectors = file.sectors;
    allocator = file.allocator;
    this.table = table;
    this.fat = toList(fat);
    this.difat = toList(difat);
    fatChain = fat;
    difatChain = difat;
  }

  private static List<Long> toList(Chain chain) {
    List<Long> list = new ArrayList<>();
    for (long index = 0; index < chain.length(); index++) {
      list.add(chain.sectorAt(index));
    }
    return list;
  }

  private static Chain toChain(List<Long> list) {
    Chain chain = new Chain();
    list.forEach(sector -> chain.append(sector, 1));
    return chain;
  }

  AllocationTable table() {
    return table;
  }

  /** Where the FAT was last read or written. */
  Chain sectors() {
    return fatChain;
  }

  Chain difatSectors() {
    return difatChain;
  }

  /** How many sectors of the tables have at least some number. */
  long countFrom(long sector) {
    return fatChain.countFrom(sector) + difatChain.countFrom(sector);
  }

  /** Places the tables, moving also those from a limit up, writes them and tells the header. */
  void write(long limit, Header header) throws IOException {
    mark();
    evict(fat, index -> fat.get(index) >= limit);
    evict(difat, index -> difat.get(index) >= limit);
    evictChanged();
    shrink();
    boolean moved = true;
    while (moved) {
      grow();
      moved = place(fat);
      moved |= place(difat);
      mark();
      moved |= evictChanged();
    }

    fatChain = toChain(fat);
    difatChain = toChain(difat);
    for (int index = 0; index < fat.size(); index++) {
      if (isFresh(fat.get(index))) {
        sectors.device.write(sectors.offsetOf(fat.get(index)), table.encode(index));
      }
    }
    for (int index = 0; index < difat.size(); index++) {
      if (isFresh(difat.get(index))) {
        ByteBuffer bytes = Difat.encode(fatChain, difatChain, index, sectors.size());
        sectors.device.write(sectors.offsetOf(difat.get(index)), bytes);
      }
    }
    table.markUnchanged();
    listed = fat.size();
    Difat.locate(header, fatChain, difatChain);
  }

  private void mark() throws IOException {
    allocator.markUnused(table, (long) fat.size() * sectors.size() / Integer.BYTES);
    mark(fat, Marks.FAT_SECTOR);
    mark(difat, Marks.DIFAT_SECTOR);
  }

  private void mark(List<Long> list, long mark) throws IOException {
    for (long sector : list) {
      if (sector != UNPLACED) {
        table.set(sector, mark);
      }
    }
  }

  private boolean evictChanged() {
    boolean evicted = evict(fat, table::isChanged);
    // DIFAT sectors name each other, so they move together.
    boolean difatChanged =
        fat.size() != listed
            || difat.stream().anyMatch(this::isFresh)
            || fat.stream().skip(Header.DIFAT_SLOTS).anyMatch(this::isFresh);
    return evict(difat, index -> difatChanged) || evicted;
  }

  private boolean isFresh(long sector) {
    return sector == UNPLACED || !allocator.isCommitted(sector);
  }

  private boolean evict(List<Long> list, IntPredicate mustMove) {
    boolean evicted = false;
    for (int index = 0; index < list.size(); index++) {
      if (mustMove.test(index) && !isFresh(list.get(index))) {
        allocator.release(list.set(index, UNPLACED), 1);
        evicted = true;
      }
    }
    return evicted;
  }

  private boolean place(List<Long> list) throws IOException {
    boolean placed = false;
    for (int index = 0; index < list.size(); index++) {
      if (list.get(index) == UNPLACED) {
        list.set(index, allocator.take(index == 0));
        placed = true;
      }
    }
    return placed;
  }

  private long neededFatSectors() {
    return sectors.countFor((long) allocator.end() * Integer.BYTES);
  }

  private void shrink() {
    while (fat.size() > neededFatSectors()) {
      dropLast(fat);
    }
    while (difat.size() > Header.difatSectorsFor(fat.size(), sectors.size())) {
      dropLast(difat);
    }
  }

  private void dropLast(List<Long> list) {
    long sector = list.remove(list.size() - 1);
    if (sector != UNPLACED) {
      allocator.release(sector, 1);
    }
  }

  private void grow() {
    while (fat.size() < neededFatSectors()) {
      fat.add(UNPLACED);
    }
    while (difat.size() < Header.difatSectorsFor(fat.size(), sectors.size())) {
      difat.add(UNPLACED);
    }
  }
}
