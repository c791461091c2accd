package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.sector.Chain;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The directory of a file under edit: the node in each slot, and which slots have changed. */
public final class Slots {
  private final Node root;
  private final List<@Nullable Node> nodes = new ArrayList<>();
  private final BitSet taken = new BitSet();
  private final BitSet changed = new BitSet();

  /** What the last commit has in the slots that have changed hands since. */
  private Map<Integer, @Nullable Node> replaced = new HashMap<>();

  private int committedCount;

  /** The directory of a new file. */
  public Slots(Node root) {
    this.root = root;
    nodes.add(root);
    taken.set(0);
  }

  /** The directory that a file has. Its faulty trees are built anew. */
  public Slots(Directory directory) {
    root = directory.root();
    for (int slot = 0; slot < directory.size(); slot++) {
      Node node = directory.node(slot);
      nodes.add(node);
      taken.set(slot, node != null);
      if (node != null && node.isStorage()) {
        StoredTree.adopt(directory, node);
      }
    }
    root.place().takeMarked();
    committedCount = nodes.size();
  }

  /** The node that the last commit has in a slot. */
  public @Nullable Node committed(int slot) {
    return slot < committedCount ? replaced.getOrDefault(slot, at(slot)) : null;
  }

  public void commit() {
    replaced = new HashMap<>();
    committedCount = nodes.size();
  }

  public @Nullable Node at(long slot) {
    return slot < nodes.size() ? nodes.get((int) slot) : null;
  }

  public Stream<Node> streams() {
    return nodes.stream().filter(Objects::nonNull).filter(node -> !node.isStorage());
  }

  /** Frees the slot of a node that was deleted. */
  public void release(Node node) {
    if (node.id() >= 0) {
      put(node.id(), null);
      node.setId(-1);
    }
  }

  private void put(int slot, @Nullable Node node) {
    if (slot < committedCount && !replaced.containsKey(slot)) {
      replaced.put(slot, at(slot));
    }
    if (slot == nodes.size()) {
      nodes.add(node);
    } else {
      nodes.set(slot, node);
    }
    if (node != null) {
      node.setId(slot);
    }
    taken.set(slot, node != null);
    changed.set(slot);
  }

  /** Gives new nodes their slots and closes all gaps. Returns the nodes that may have changed. */
  public List<Node> settle() {
    List<Node> marked = root.place().takeMarked();
    int gap = taken.nextClearBit(0);
    for (Node node : marked) {
      if (node.id() < 0) {
        put(gap, node);
        gap = taken.nextClearBit(gap);
      }
      changed.set(node.id());
    }
    while (gap < nodes.size()) {
      int last = nodes.size() - 1;
      Node moved = nodes.get(last);
      put(last, null);
      nodes.remove(last);
      if (moved != null) {
        put(gap, moved);
        changed.set(requireNonNull(moved.place().up).node.id());
      }
      gap = taken.nextClearBit(gap);
    }
    changed.set(0);
    return marked;
  }

  public int count() {
    return nodes.size();
  }

  /** The slots that may differ from the file's. Whoever writes them clears them. */
  public BitSet changed() {
    return changed;
  }

  /** Encodes some bytes of the directory. */
  public ByteBuffer encode(long position, int length, Chain miniStream, long miniStreamSize) {
    return DirectoryEntry.encode(
        position, length, slot -> entry(at(slot), miniStream, miniStreamSize));
  }

  private DirectoryEntry entry(@Nullable Node node, Chain miniStream, long miniStreamSize) {
    if (node == null) {
      return DirectoryEntry.FREE;
    }
    Place place = node.place();
    return node.equals(root)
        ? DirectoryEntry.root(
            slotOf(place.top), node.metadata(), miniStream.first(), miniStreamSize)
        : node.toEntry(
            place.red,
            slotOf(place.left),
            slotOf(place.right),
            slotOf(place.top),
            node.isStorage() ? 0 : node.chain().first());
  }

  private static long slotOf(@Nullable Place place) {
    return place == null ? Marks.NO_ENTRY : place.node.id();
  }
}
