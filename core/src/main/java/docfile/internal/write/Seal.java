package docfile.internal.write;

import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.record.Header;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * A version as we left it in the file: its header, the sectors that it reaches, and a checksum of
 * each sector of its tables and directory. Other programs change those and leave the header.
 */
final class Seal {
  final Header header;
  final UsedSpace used;

  private final Sectors sectors;
  private final BitSet reached;
  private final Chain fat;
  private final BitSet structures = new BitSet();
  private final BitSet ends = new BitSet();
  private final Map<Integer, Integer> checksums;
  private final long leastLength;

  /** Reads the structures from the file, but for those that the version before has too. */
  Seal(
      Device file,
      Header header,
      Workspace work,
      UsedSpace used,
      BitSet reached,
      @Nullable Seal before)
      throws IOException {
    this.header = header;
    this.used = used;
    sectors = new Sectors(file, work.regular.sectors.origin, header.sectorShift());
    this.reached = reached;
    fat = work.fat.sectors();
    leastLength = Math.min(file.size(), used.dataEnd());
    for (Chain chain : new Chain[] {fat, work.fat.difatSectors(), work.miniFat, work.directory}) {
      chain.addTo(structures);
      if (chain.length() > 0) {
        ends.set((int) chain.last());
      }
    }
    checksums = before == null ? new HashMap<>() : before.checksums;
    read(
        before == null ? structures : without(structures, before.structures),
        (sector, checksum) -> {
          checksums.put(sector, checksum);
          return true;
        });
  }

  private static BitSet without(BitSet all, BitSet some) {
    BitSet rest = (BitSet) all.clone();
    rest.andNot(some);
    return rest;
  }

  /** Whether comparing all structures would cost more than a small commit does. */
  boolean isLarge() {
    return (long) structures.cardinality() << sectors.shift > Buffers.CHUNK;
  }

  /** Compares all structures, or only their last sectors, where they grow. */
  boolean holds(boolean wholly) throws IOException {
    return sectors.device.size() >= leastLength && matches(wholly ? structures : ends);
  }

  /** Compares the structures that a new version replaces. */
  boolean holdsWhereReplaced(Seal next) throws IOException {
    return matches(without(structures, next.structures));
  }

  /** Compares the sectors of the FAT that call a range of the file free. */
  boolean holdsFor(long from, long to) throws IOException {
    int shift = sectors.shift - 2;
    long last = Math.min(fat.length() - 1, sectorAt(to - 1) >> shift);
    for (long index = sectorAt(from) >> shift; index <= last; index++) {
      if (!read((int) fat.sectorAt(index), 1, this::hasChecksum)) {
        return false;
      }
    }
    return true;
  }

  /** Whether the header reaches any byte of a range. */
  boolean reaches(long from, long to) {
    long start = Math.max(from, sectors.origin);
    long end = Math.min(to, leastLength);
    return from < Header.SIZE
        || (start < end
            && !reached.get((int) sectorAt(start), (int) sectorAt(end - 1) + 1).isEmpty());
  }

  private long sectorAt(long offset) {
    return Math.max(0, offset - sectors.origin) >> sectors.shift;
  }

  private boolean matches(BitSet some) throws IOException {
    return read(some, this::hasChecksum);
  }

  private boolean hasChecksum(Integer sector, Integer checksum) {
    return checksum.equals(checksums.get(sector));
  }

  private boolean read(BitSet some, BiPredicate<Integer, Integer> judge) throws IOException {
    int count = 0;
    for (int first = some.nextSetBit(0); first >= 0; first = some.nextSetBit(first + count)) {
      count = Math.min(some.nextClearBit(first) - first, Buffers.CHUNK >> sectors.shift);
      if (!read(first, count, judge)) {
        return false;
      }
    }
    return true;
  }

  /** What a short file lacks of its last sector counts as zeros. */
  private boolean read(int first, int count, BiPredicate<Integer, Integer> judge)
      throws IOException {
    byte[] bytes = new byte[count << sectors.shift];
    sectors.device.read(sectors.offsetOf(first), ByteBuffer.wrap(bytes));
    CRC32C checksum = new CRC32C();
    for (int index = 0; index < count; index++) {
      checksum.reset();
      checksum.update(bytes, index << sectors.shift, sectors.size());
      if (!judge.test(first + index, (int) checksum.getValue())) {
        return false;
      }
    }
    return true;
  }
}
