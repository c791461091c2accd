package docfile.internal.directory;

import docfile.Metadata;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;

/**
 * Lays a tree out as the directory of a new file, each storage's children in a balanced tree. The
 * bytes depend on the tree alone, and its nodes stay as they are.
 */
public final class DirectoryWriter {
  private static final int NONE = (int) Marks.NO_ENTRY;

  private final List<Node> slots;
  private final Metadata rootMetadata;
  private final int[] left;
  private final int[] right;
  private final int[] child;
  private final BitSet red = new BitSet();

  public DirectoryWriter(Node root, Metadata rootMetadata) {
    this.rootMetadata = rootMetadata;
    slots = root.subtree();
    left = new int[slots.size()];
    right = new int[slots.size()];
    child = new int[slots.size()];
    // Level by level, the children of each storage follow those of the one before.
    int next = 1;
    for (int slot = 0; slot < slots.size(); slot++) {
      int count = slots.get(slot).children().size();
      int fullLevels = 31 - Integer.numberOfLeadingZeros(count + 1);
      child[slot] = balance(next, next + count, fullLevels);
      next += count;
    }
  }

  /** Halving fills every level but the last; colouring that one red equalises the black heights. */
  private int balance(int from, int to, int fullLevels) {
    if (from == to) {
      return NONE;
    }
    int middle = (from + to) >>> 1;
    red.set(middle, fullLevels == 0);
    left[middle] = balance(from, middle, fullLevels - 1);
    right[middle] = balance(middle + 1, to, fullLevels - 1);
    return middle;
  }

  /** The nodes by slot. */
  public List<Node> nodes() {
    return slots;
  }

  public long sectorCount(int sectorSize) {
    return Marks.unitsFor((long) slots.size() * DirectoryEntry.BYTES, sectorSize);
  }

  /**
   * Encodes some bytes of the directory, with free slots after the last node.
   *
   * @param starts by slot, the first sector of each stream, and for the root that of the mini
   *     stream
   */
  public ByteBuffer encode(long position, int length, long[] starts, long miniStreamSize) {
    return DirectoryEntry.encode(position, length, slot -> entry(slot, starts, miniStreamSize));
  }

  private DirectoryEntry entry(int slot, long[] starts, long miniStreamSize) {
    if (slot >= slots.size()) {
      return DirectoryEntry.FREE;
    }
    long top = Integer.toUnsignedLong(child[slot]);
    return slot == 0
        ? DirectoryEntry.root(top, rootMetadata, starts[0], miniStreamSize)
        : slots
            .get(slot)
            .toEntry(
                red.get(slot),
                Integer.toUnsignedLong(left[slot]),
                Integer.toUnsignedLong(right[slot]),
                top,
                starts[slot]);
  }
}
