package docfile.internal.store;

import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.Marks;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Walk;
import java.util.Arrays;

/**
 * Where the streams of one area start. A chain that runs into such a sector gives another stream's
 * bytes from there on, and finding that takes no walk but its own.
 */
final class FirstSectors {
  private static final long MOST_LENGTH = 0x7FFFFFFFL;

  /** Sorted; each has a stream's first sector above the 31 bits of its length in sectors. */
  private final long[] keys;

  FirstSectors(Image image, Area area) {
    Directory directory = image.directory();
    long[] found = new long[directory.size()];
    int count = 0;
    for (int slot = 1; slot < directory.size(); slot++) {
      Node node = directory.node(slot);
      if (node != null && node.size() > 0 && image.isMini(node.size()) == area.mini) {
        found[count++] = key(directory.start(slot), area.sectors.countFor(node.size()));
      }
    }
    keys = Arrays.copyOf(found, count);
    Arrays.sort(keys);
  }

  private static long key(long sector, long length) {
    return sector << 31 | Math.min(length, MOST_LENGTH);
  }

  /**
   * The index in a stream's chain of the first sector that may be another stream's, or -1. A chain
   * that ends just where it should is believed over one that would not.
   */
  long firstShared(Walk walk, long wanted) {
    Chain chain = walk.chain();
    boolean endsWell = chain.length() == wanted && walk.next() == Marks.END_OF_CHAIN;
    for (int run = 0; run < chain.runCount(); run++) {
      long first = chain.runSector(run);
      int at = lowerBound(key(first, 0));
      while (at < keys.length && keys[at] >> 31 < first + chain.runLength(run)) {
        long sector = keys[at] >> 31;
        long index = chain.runStart(run) + sector - first;
        // Nearly always the stream meets only its own start, which needs no further search.
        boolean alone = at + 1 == keys.length || keys[at + 1] >> 31 != sector;
        int next = alone ? at + 1 : lowerBound(key(sector + 1, 0));
        int starting =
            endsWell && !(alone && index == 0) ? count(key(sector, wanted - index)) : next - at;
        if (starting > (index == 0 ? 1 : 0)) {
          return index;
        }
        at = next;
      }
    }
    return -1;
  }

  private int count(long key) {
    return lowerBound(key + 1) - lowerBound(key);
  }

  private int lowerBound(long key) {
    int low = 0;
    int high = keys.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (keys[middle] < key) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
