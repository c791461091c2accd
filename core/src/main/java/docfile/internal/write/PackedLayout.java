package docfile.internal.write;

import docfile.CompoundFileException;
import docfile.Version;
import docfile.internal.device.RangeLock;
import docfile.internal.directory.DirectoryWriter;
import docfile.internal.directory.Node;
import docfile.internal.record.Header;
import docfile.internal.record.Marks;
import docfile.internal.sector.Allocator;
import docfile.internal.sector.Chain;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;

/**
 * Where everything goes in a packed file.
 *
 * <p>Sectors are counted as if there were no range lock sector; {@link #physical} steps over it.
 */
final class PackedLayout {
  static final int MINI_SECTOR = 1 << Header.STANDARD_MINI_SHIFT;

  final int sectorSize;
  final long rangeLockSector;
  final List<Node> small = new ArrayList<>();
  final List<Node> large = new ArrayList<>();
  final long fatCount;
  final long difatCount;
  final long directoryStart;
  final long directoryCount;
  final long miniFatStart;
  final long miniFatCount;
  final long miniStreamSize;

  /** The first sector of what each slot holds. */
  final long[] starts;

  PackedLayout(DirectoryWriter directory, Version version) throws CompoundFileException {
    sectorSize = 1 << Header.shiftOf(version);
    rangeLockSector = RangeLock.OFFSET / sectorSize - 1;
    long limit = version == Version.V3 ? rangeLockSector : Marks.LAST_REGULAR;
    starts = new long[directory.nodes().size()];
    Arrays.fill(starts, Marks.END_OF_CHAIN);

    long miniSectors = 0;
    long largeSectors = 0;
    for (int slot = 0; slot < starts.length; slot++) {
      Node node = directory.nodes().get(slot);
      if (node.isStorage()) {
        continue;
      }
      if (node.size() >= Header.STANDARD_CUTOFF) {
        large.add(node);
        // Capped, so that absurd sizes cannot overflow the sum.
        largeSectors += Math.min(limit, sectorsFor(node.size()));
      } else {
        small.add(node);
        starts[slot] = node.size() == 0 ? Marks.END_OF_CHAIN : miniSectors;
        miniSectors += Marks.unitsFor(node.size(), MINI_SECTOR);
      }
    }
    miniStreamSize = miniSectors * MINI_SECTOR;
    miniFatCount = sectorsFor(miniSectors * Integer.BYTES);
    directoryCount = directory.sectorCount(sectorSize);
    long data = directoryCount + miniFatCount + sectorsFor(miniStreamSize) + largeSectors;

    // The FAT also describes its own sectors and those of the DIFAT.
    long fat = 0;
    long total = data;
    while (total <= limit && sectorsFor(total * Integer.BYTES) > fat) {
      fat = sectorsFor(total * Integer.BYTES);
      total = physical(data + fat + Header.difatSectorsFor(fat, sectorSize) - 1) + 1;
    }
    if (total > limit || miniSectors > Marks.LAST_REGULAR) {
      throw Allocator.tooLarge(version);
    }
    fatCount = fat;
    difatCount = Header.difatSectorsFor(fat, sectorSize);
    directoryStart = fatCount + difatCount;
    miniFatStart = directoryStart + directoryCount;

    long next = miniFatStart + miniFatCount;
    starts[0] = chain(next, sectorsFor(miniStreamSize)).first();
    next += sectorsFor(miniStreamSize);
    for (int slot = 0; slot < starts.length; slot++) {
      long size = directory.nodes().get(slot).size();
      if (size >= Header.STANDARD_CUTOFF) {
        starts[slot] = physical(next);
        next += sectorsFor(size);
      }
    }
  }

  private long sectorsFor(long bytes) {
    return Marks.unitsFor(bytes, sectorSize);
  }

  long physical(long sector) {
    return sector < rangeLockSector ? sector : sector + 1;
  }

  Chain chain(long start, long count) {
    Chain chain = new Chain();
    for (long sector = start; sector < start + count; sector++) {
      chain.append(physical(sector), 1);
    }
    return chain;
  }

  /** The lengths of all chains, in the order in which they follow the DIFAT. */
  long[] chainLengths() {
    return LongStream.concat(
            LongStream.of(directoryCount, miniFatCount, sectorsFor(miniStreamSize)),
            large.stream().mapToLong(stream -> sectorsFor(stream.size())))
        .toArray();
  }
}
