package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.Metadata;
import docfile.inspect.Rule;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.record.Names;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The slots of a file's directory, and the tree that they form. */
public final class Directory {
  private static final int FIELDS = 4;

  private final @Nullable Node[] nodes;

  // A large directory is nearly all streams. What their nodes do not hold takes four numbers and a
  // bit, and the other entries are kept whole.
  private final int[] fields;
  private final BitSet black;
  private final @Nullable DirectoryEntry[] others;

  private final BitSet reached;
  private final List<TreeFault> faults = new ArrayList<>();
  private final IntFunction<@Nullable Node> previous;
  private final char[] nameRoom = new char[Names.MOST_UNITS];
  private int[] stack = new int[16];
  private final ArrayList<Node> siblings = new ArrayList<>();

  /**
   * Has only free slots yet.
   *
   * @param previous the node that stood for a slot before, so that handles outlive a rollback
   */
  public Directory(int size, IntFunction<@Nullable Node> previous) {
    this.previous = previous;
    nodes = new Node[size];
    fields = new int[FIELDS * size];
    others = new DirectoryEntry[size];
    black = new BitSet(size);
    reached = new BitSet(size);
  }

  /** Takes a slot from its place in some bytes of the directory. */
  public void read(int slot, ByteBuffer bytes, int at, boolean wideSizes) {
    int type = DirectoryEntry.typeAt(bytes, at);
    int colour = DirectoryEntry.colourAt(bytes, at);
    if (slot > 0 && type == DirectoryEntry.STREAM && colour <= DirectoryEntry.BLACK) {
      nodeFor(slot, false)
          .load(
              slot,
              DirectoryEntry.nameAt(bytes, at, nameRoom),
              DirectoryEntry.metadataAt(bytes, at),
              DirectoryEntry.sizeAt(bytes, at, wideSizes));
      fields[FIELDS * slot] = bytes.getInt(at + DirectoryEntry.LEFT_OFFSET);
      fields[FIELDS * slot + 1] = bytes.getInt(at + DirectoryEntry.RIGHT_OFFSET);
      fields[FIELDS * slot + 2] = bytes.getInt(at + DirectoryEntry.CHILD_OFFSET);
      fields[FIELDS * slot + 3] = bytes.getInt(at + DirectoryEntry.START_OFFSET);
      black.set(slot, colour == DirectoryEntry.BLACK);
    } else if (type != DirectoryEntry.UNALLOCATED) {
      DirectoryEntry entry = DirectoryEntry.read(bytes, at, wideSizes, nameRoom);
      others[slot] = entry;
      if (slot == 0 || entry.isStorageOrStream()) {
        nodeFor(slot, slot == 0 || type == DirectoryEntry.STORAGE)
            .load(slot, entry.name(), entry.metadata(), entry.size());
      }
    }
  }

  private Node nodeFor(int slot, boolean storage) {
    Node old = previous.apply(slot);
    Node node = old != null ? old : new Node("", storage, Metadata.NONE);
    nodes[slot] = node;
    return node;
  }

  /**
   * Builds the tree below a slot, visiting every sibling without trusting their order.
   *
   * @return the first storage that is nested too deeply, or null when all is linked
   */
  public @Nullable Node link(int top, @Nullable Node parent, int maxDepth) {
    reached.set(top);
    List<Node> level = List.of(attach(top, parent));
    for (int depth = 0; !level.isEmpty(); depth++) {
      List<Node> below = new ArrayList<>();
      for (Node storage : level) {
        if (storage.isStorage()) {
          if (depth > maxDepth) {
            return storage;
          }
          linkChildren(storage, below);
        }
      }
      level = below;
    }
    siblings.trimToSize();
    return null;
  }

  private void linkChildren(Node storage, List<Node> storages) {
    int height = 0;
    int from = storage.id();
    long link = entry(from).child();
    while (true) {
      while (follow(storage, from, link)) {
        if (height == stack.length) {
          stack = Arrays.copyOf(stack, 2 * height);
        }
        from = (int) link;
        stack[height++] = from;
        link = sibling(from, 0);
      }
      if (height == 0) {
        break;
      }
      from = stack[--height];
      link = sibling(from, 1);
      if (nodes[from] != null) {
        Node child = attach(from, storage);
        siblings.add(child);
        if (child.isStorage()) {
          storages.add(child);
        }
      }
    }
    List<Node> children = Arrays.asList(siblings.toArray(new Node[0]));
    siblings.clear();
    if (!storage.loadChildren(children)) {
      reportOrder(storage, children);
    }
  }

  private long sibling(int slot, int side) {
    DirectoryEntry other = others[slot];
    return other == null ? field(slot, side) : side == 0 ? other.left() : other.right();
  }

  private boolean follow(Node storage, int from, long link) {
    if (link == Marks.NO_ENTRY) {
      return false;
    }
    boolean present =
        link < size() && (nodes[(int) link] != null || entry((int) link).isObsolete());
    boolean repeated = link < size() && reached.get((int) link);
    if (repeated || !present) {
      faults.add(
          new TreeFault(repeated ? Rule.LINK_REPEATED : Rule.LINK_ABSENT, storage, from, link));
      return false;
    }
    reached.set((int) link);
    return true;
  }

  private void reportOrder(Node storage, List<Node> sorted) {
    int before = faults.size();
    for (int i = 1; i < sorted.size(); i++) {
      if (Names.compare(sorted.get(i - 1).name(), sorted.get(i).name()) == 0) {
        faults.add(new TreeFault(Rule.DUPLICATE_NAME, storage, sorted.get(i).id(), -1));
      }
    }
    if (faults.size() == before) {
      faults.add(new TreeFault(Rule.TREE_ORDER, storage, storage.id(), -1));
    }
  }

  private Node attach(int slot, @Nullable Node parent) {
    Node node = requireNonNull(nodes[slot]);
    node.attachTo(parent);
    return node;
  }

  /** The node in a slot, or null if the tree does not reach it. */
  public @Nullable Node node(int slot) {
    return reached.get(slot) ? nodes[slot] : null;
  }

  public Node root() {
    return requireNonNull(nodes[0]);
  }

  public int size() {
    return nodes.length;
  }

  public DirectoryEntry entry(int slot) {
    DirectoryEntry other = others[slot];
    Node stream = nodes[slot];
    if (other != null || stream == null) {
      return other != null ? other : DirectoryEntry.FREE;
    }
    return stream.toEntry(
        !black.get(slot), field(slot, 0), field(slot, 1), field(slot, 2), field(slot, 3));
  }

  /** What {@link #entry} has as the start, without making the rest. */
  public long start(int slot) {
    DirectoryEntry other = others[slot];
    return other != null ? other.start() : field(slot, 3);
  }

  private long field(int slot, int index) {
    return Integer.toUnsignedLong(fields[FIELDS * slot + index]);
  }

  public boolean isReached(int slot) {
    return reached.get(slot);
  }

  /** Whether a slot holds a storage or stream to which no link leads. */
  public boolean isOrphan(int slot) {
    return !reached.get(slot) && entry(slot).isStorageOrStream();
  }

  public boolean hasOrphans() {
    for (int slot = 0; slot < size(); slot++) {
      if (isOrphan(slot)) {
        return true;
      }
    }
    return false;
  }

  public List<TreeFault> faults() {
    return faults;
  }
}
