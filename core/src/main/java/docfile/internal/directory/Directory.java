package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.Metadata;
import docfile.inspect.Rule;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.record.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The slots of a file's directory, and the tree that they form. */
public final class Directory {
  private final DirectoryEntry[] entries;
  private final @Nullable Node[] nodes;
  private final BitSet reached;
  private final List<TreeFault> faults = new ArrayList<>();
  private final IntFunction<@Nullable Node> previous;
  private int[] stack = new int[16];

  /**
   * Links nothing yet.
   *
   * @param previous the node that stood for a slot before, so that handles outlive a rollback
   */
  public Directory(DirectoryEntry[] entries, IntFunction<@Nullable Node> previous) {
    this.entries = entries;
    this.previous = previous;
    nodes = new Node[entries.length];
    reached = new BitSet(entries.length);
  }

  /**
   * Builds the tree below a slot, visiting every sibling without trusting their order.
   *
   * @return the first storage that is nested too deeply, or null when all is linked
   */
  public @Nullable Node link(int top, @Nullable Node parent, int maxDepth) {
    reached.set(top);
    List<Node> level = List.of(node(top, parent));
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
    return null;
  }

  private void linkChildren(Node storage, List<Node> storages) {
    List<Node> children = new ArrayList<>();
    int height = 0;
    int from = storage.id();
    long link = entries[from].child();
    while (true) {
      while (follow(storage, from, link)) {
        if (height == stack.length) {
          stack = Arrays.copyOf(stack, 2 * height);
        }
        from = (int) link;
        stack[height++] = from;
        link = entries[from].left();
      }
      if (height == 0) {
        break;
      }
      from = stack[--height];
      link = entries[from].right();
      if (entries[from].isStorageOrStream()) {
        Node child = node(from, storage);
        children.add(child);
        if (child.isStorage()) {
          storages.add(child);
        }
      }
    }
    if (!storage.loadChildren(children)) {
      reportOrder(storage, children);
    }
  }

  private boolean follow(Node storage, int from, long link) {
    if (link == Marks.NO_ENTRY) {
      return false;
    }
    DirectoryEntry entry = link < entries.length ? entries[(int) link] : DirectoryEntry.FREE;
    boolean repeated = link < entries.length && reached.get((int) link);
    if (repeated || !(entry.isStorageOrStream() || entry.isObsolete())) {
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

  private Node node(int slot, @Nullable Node parent) {
    DirectoryEntry entry = entries[slot];
    Node node = previous.apply(slot);
    if (node == null) {
      node =
          new Node(entry.name(), slot == 0 || entry.type() != DirectoryEntry.STREAM, Metadata.NONE);
    }
    node.load(slot, entry, parent);
    nodes[slot] = node;
    return node;
  }

  /** The node in a slot, or null if the tree does not reach it. */
  public @Nullable Node node(int slot) {
    return nodes[slot];
  }

  public Node root() {
    return requireNonNull(nodes[0]);
  }

  public int size() {
    return entries.length;
  }

  public DirectoryEntry entry(int slot) {
    return entries[slot];
  }

  public boolean isReached(int slot) {
    return reached.get(slot);
  }

  /** Whether a slot holds a storage or stream to which no link leads. */
  public boolean isOrphan(int slot) {
    return !reached.get(slot) && entries[slot].isStorageOrStream();
  }

  public boolean hasOrphans() {
    for (int slot = 0; slot < entries.length; slot++) {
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
