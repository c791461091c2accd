package docfile.internal.directory;

import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToLongFunction;

/** Lays a tree of nodes out as directory slots, each storage's children in a red-black tree. */
public final class DirectoryWriter {
  private static final int NONE = -1;

  private final Node[] slots;
  private final int[] left;
  private final int[] right;
  private final int[] child;
  private final BitSet red = new BitSet();

  /**
   * Numbers the nodes without gaps. They keep their slots where possible, so little is rewritten.
   */
  public DirectoryWriter(Node root) {
    List<Node> nodes = root.subtree();
    slots = new Node[nodes.size()];
    List<Node> unplaced = new ArrayList<>();
    for (Node node : nodes) {
      if (node.id() >= 0 && node.id() < slots.length && slots[node.id()] == null) {
        slots[node.id()] = node;
      } else {
        unplaced.add(node);
      }
    }
    int free = 0;
    for (Node node : unplaced) {
      while (slots[free] != null) {
        free++;
      }
      slots[free] = node;
      node.setId(free);
    }

    left = new int[slots.length];
    right = new int[slots.length];
    child = new int[slots.length];
    left[0] = NONE;
    right[0] = NONE;
    for (Node node : slots) {
      List<Node> children = node.children();
      int fullLevels = 31 - Integer.numberOfLeadingZeros(children.size() + 1);
      child[node.id()] = balance(children, 0, children.size(), fullLevels);
    }
  }

  /** Numbers the nodes by their place in the tree alone. */
  public static DirectoryWriter renumbering(Node root) {
    root.subtree().forEach(node -> node.setId(-1));
    return new DirectoryWriter(root);
  }

  /** Halving fills every level but the last; colouring that one red equalises the black heights. */
  private int balance(List<Node> siblings, int from, int to, int fullLevels) {
    if (from == to) {
      return NONE;
    }
    int middle = (from + to) >>> 1;
    int slot = siblings.get(middle).id();
    if (fullLevels == 0) {
      red.set(slot);
    }
    left[slot] = balance(siblings, from, middle, fullLevels - 1);
    right[slot] = balance(siblings, middle + 1, to, fullLevels - 1);
    return slot;
  }

  /** The nodes by slot. */
  public List<Node> nodes() {
    return Arrays.asList(slots);
  }

  public long sectorCount(int sectorSize) {
    return Marks.unitsFor((long) slots.length * DirectoryEntry.BYTES, sectorSize);
  }

  /**
   * Encodes some bytes of the directory, with free slots after the last node.
   *
   * @param starts the first sector of each stream, and for the root that of the mini stream
   */
  public ByteBuffer encode(
      long position, int length, ToLongFunction<Node> starts, long miniStreamSize) {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < length; at += DirectoryEntry.BYTES) {
      long slot = (position + at) / DirectoryEntry.BYTES;
      (slot < slots.length ? entry((int) slot, starts, miniStreamSize) : DirectoryEntry.FREE)
          .write(bytes, at);
    }
    return bytes;
  }

  private DirectoryEntry entry(int slot, ToLongFunction<Node> starts, long miniStreamSize) {
    Node node = slots[slot];
    int type = node.isStorage() ? DirectoryEntry.STORAGE : DirectoryEntry.STREAM;
    return new DirectoryEntry(
        node.name(),
        slot == 0 ? DirectoryEntry.ROOT : type,
        red.get(slot) ? DirectoryEntry.RED : DirectoryEntry.BLACK,
        Integer.toUnsignedLong(left[slot]),
        Integer.toUnsignedLong(right[slot]),
        Integer.toUnsignedLong(child[slot]),
        node.metadata(),
        slot == 0 || !node.isStorage() ? starts.applyAsLong(node) : 0,
        slot == 0 ? miniStreamSize : node.size());
  }
}
