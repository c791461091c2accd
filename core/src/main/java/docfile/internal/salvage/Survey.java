package docfile.internal.salvage;

import docfile.internal.device.Device;
import docfile.internal.device.ReadCache;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Tells from their contents which sectors of a file may hold a directory or a table. */
final class Survey {
  /** Stands for a table sector whose links do not show which part of its table it is. */
  static final long NO_PAGE = -1;

  final Sectors sectors;
  final long count;
  final List<Long> roots = new ArrayList<>();

  /** Directory sectors without a root. */
  final NavigableSet<Long> directories = new TreeSet<>();

  final NavigableMap<Long, Table> tables = new TreeMap<>();

  /**
   * A sector that looks like part of the FAT or the mini FAT.
   *
   * @param page its place in that table
   * @param fatMarks the entries that say "FAT sector"
   */
  record Table(long sector, long page, BitSet fatMarks) {}

  Survey(Sectors sectors, long length) throws IOException {
    this.sectors = sectors;
    count = sectors.countBefore(length);
    Device cached = new ReadCache(sectors.device);
    ByteBuffer bytes = ByteBuffer.allocate(sectors.size()).order(ByteOrder.LITTLE_ENDIAN);
    for (long sector = 0; sector < count; sector++) {
      cached.read(sectors.offsetOf(sector), bytes.clear());
      bytes.flip();
      if (isDirectory(bytes)) {
        (DirectoryEntry.typeAt(bytes, 0) == DirectoryEntry.ROOT ? roots : directories).add(sector);
      } else {
        Table table = asTable(sector, bytes.asIntBuffer());
        if (table != null) {
          tables.put(sector, table);
        }
      }
    }
  }

  /** At least one sound entry, and no slot of an impossible type. */
  private static boolean isDirectory(ByteBuffer bytes) {
    boolean sound = false;
    for (int at = 0; at + DirectoryEntry.BYTES <= bytes.limit(); at += DirectoryEntry.BYTES) {
      int type = DirectoryEntry.typeAt(bytes, at);
      if (type > DirectoryEntry.ROOT && type != 0xFF) {
        return false;
      }
      sound |= isSoundEntry(bytes, at, type);
    }
    return sound;
  }

  private static boolean isSoundEntry(ByteBuffer bytes, int at, int type) {
    if (type != DirectoryEntry.STORAGE
        && type != DirectoryEntry.STREAM
        && type != DirectoryEntry.ROOT) {
      return false;
    }
    DirectoryEntry entry = DirectoryEntry.read(bytes, at, false);
    boolean root = type == DirectoryEntry.ROOT;
    // LibreOffice leaves a childless root in every file, which is no rival to the real one.
    return entry.colour() <= DirectoryEntry.BLACK
        && (!root || entry.child() != Marks.NO_ENTRY)
        && (root || (DirectoryEntry.hasSoundName(bytes, at) && !entry.name().isEmpty()))
        && (!root || (entry.left() == Marks.NO_ENTRY && entry.right() == Marks.NO_ENTRY))
        && LongStream.of(entry.left(), entry.right(), entry.child())
            .allMatch(link -> link == Marks.NO_ENTRY || (link > 0 && link < 1 << 24));
  }

  private @Nullable Table asTable(long sector, IntBuffer entries) {
    // A file that was cut short links to sectors well past its end, and mini sectors are many.
    long bound = Math.max(1 << 16, 64 * count);
    int perSector = sectors.size() / Integer.BYTES;
    boolean ends = false;
    for (int i = 0; i < entries.limit(); i++) {
      long next = Integer.toUnsignedLong(entries.get(i));
      if (next >= bound && next < Marks.DIFAT_SECTOR) {
        return null;
      }
      ends |= next == Marks.END_OF_CHAIN;
    }
    Set<Long> targets = new HashSet<>();
    Map<Long, Integer> votes = new TreeMap<>();
    BitSet fatMarks = new BitSet(0);
    for (int i = 0; i < entries.limit(); i++) {
      long next = Integer.toUnsignedLong(entries.get(i));
      if (next == Marks.FAT_SECTOR) {
        fatMarks.set(i);
      } else if (next > 0 && next < bound) {
        if (!targets.add(next)) {
          return null;
        }
        // Most sectors are followed by their neighbour, which gives away the table's first index.
        long first = next - i - 1;
        if (first >= 0 && first % perSector == 0) {
          votes.merge(first / perSector, 1, Integer::sum);
        }
      }
    }
    if (votes.isEmpty() && fatMarks.isEmpty() && !ends) {
      return null;
    }
    long page =
        votes.entrySet().stream()
            .max(Map.Entry.comparingByValue())
            .map(Map.Entry::getKey)
            .orElse(NO_PAGE);
    return new Table(sector, page, fatMarks);
  }
}
