package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.Metadata;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Names;
import docfile.internal.sector.Chain;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A storage or a stream in the tree of an open file. */
public final class Node {
  private static final Comparator<Node> ORDER = (a, b) -> Names.compare(a.name, b.name);

  /** Following one change takes as long as listing so many children anew. */
  private static final int RELIST_COST = 64;

  private final boolean storage;
  private String name;
  private Metadata metadata;
  private @Nullable Node parent;
  private boolean attached;
  private int id = -1;
  private long size;
  private @Nullable Place place;

  // Reading needs only the sorted list. A change goes to the tree, and drops the list unless that
  // is long and in demand.
  private @Nullable List<Node> sorted = List.of();

  public Node(String name, boolean storage, Metadata metadata) {
    this.name = name;
    this.storage = storage;
    this.metadata = metadata;
  }

  public static Node root() {
    Node root = new Node(Names.ROOT, true, Metadata.NONE);
    root.attached = true;
    root.id = 0;
    return root;
  }

  /** Makes this node the entry in a slot, without parent or children so far. */
  public void load(int slot, String storedName, Metadata storedMetadata, long storedSize) {
    id = slot;
    name = slot == 0 ? Names.ROOT : storedName;
    metadata = storedMetadata;
    size = storage ? 0 : storedSize;
    attached = slot == 0;
    place = null;
    sorted = List.of();
  }

  void attachTo(@Nullable Node above) {
    parent = above;
    attached = true;
  }

  DirectoryEntry toEntry(boolean red, long left, long right, long child, long start) {
    return new DirectoryEntry(
        name,
        storage ? DirectoryEntry.STORAGE : DirectoryEntry.STREAM,
        red ? DirectoryEntry.RED : DirectoryEntry.BLACK,
        left,
        right,
        child,
        metadata,
        storage ? 0 : start,
        size);
  }

  Place place() {
    if (place == null) {
      place = new Place(this);
    }
    return place;
  }

  /** Takes over the children found in a file, and tells whether they were strictly in order. */
  boolean loadChildren(List<Node> children) {
    sorted = children;
    for (int i = 1; i < children.size(); i++) {
      if (ORDER.compare(children.get(i - 1), children.get(i)) >= 0) {
        children.sort(ORDER);
        return false;
      }
    }
    return true;
  }

  /** The children in name order. A later change does not alter a list already returned. */
  public List<Node> children() {
    if (sorted == null) {
      sorted = new ArrayList<>();
      SiblingTree.addInOrder(place().top, sorted);
    }
    if (place != null) {
      place.unasked = 0;
    }
    return sorted;
  }

  public @Nullable Node child(String wanted) {
    if (sorted == null) {
      return SiblingTree.find(place(), wanted);
    }
    List<Node> children = sorted;
    int low = 0;
    int high = children.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Names.compare(children.get(middle).name, wanted) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    // A damaged storage can have several that match; the exact spelling then decides.
    Node match = null;
    for (int i = low; i < children.size(); i++) {
      Node child = children.get(i);
      if (child.name.equals(wanted)) {
        return child;
      }
      if (Names.compare(child.name, wanted) != 0) {
        break;
      }
      match = match == null ? child : match;
    }
    return match;
  }

  /** Adds a child, whose name must be free. */
  public void add(Node child) {
    SiblingTree.insert(place(), child.place());
    relist(child, true);
    child.attachTo(this);
  }

  /** Takes this node out of its storage. */
  public void unlink() {
    SiblingTree.remove(place());
    requireNonNull(parent).relist(this, false);
  }

  /** Follows changes until that has cost as much as making the list anew would. */
  private void relist(Node child, boolean added) {
    if (sorted != null && ++place().unasked <= sorted.size() / RELIST_COST) {
      int found = Collections.binarySearch(sorted, child, ORDER);
      sorted =
          added
              ? ChildList.changed(sorted, -found - 1, (list, at) -> list.add(at, child))
              : ChildList.changed(sorted, found, (list, at) -> list.remove(at));
    } else {
      sorted = null;
    }
  }

  /** This node and all below it, level by level. */
  public List<Node> subtree() {
    List<Node> nodes = new ArrayList<>();
    nodes.add(this);
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).storage) {
        nodes.addAll(nodes.get(i).children());
      }
    }
    return nodes;
  }

  /** This node and all below it, each storage right before its children. */
  public List<Node> depthFirst() {
    List<Node> nodes = new ArrayList<>();
    Deque<Node> pending = new ArrayDeque<>(List.of(this));
    while (!pending.isEmpty()) {
      Node next = pending.pop();
      nodes.add(next);
      List<Node> children = next.children();
      for (int i = children.size() - 1; i >= 0; i--) {
        pending.push(children.get(i));
      }
    }
    return nodes;
  }

  /** The number of storages above this node. */
  public int depth() {
    int depth = 0;
    for (Node above = parent; above != null; above = above.parent) {
      depth++;
    }
    return depth;
  }

  /** How many levels of storages this one and those below it make. */
  public int storageLevels() {
    int levels = 0;
    for (List<Node> level = List.of(this); !level.isEmpty(); levels++) {
      List<Node> below = new ArrayList<>();
      level.forEach(node -> node.children().stream().filter(Node::isStorage).forEach(below::add));
      level = below;
    }
    return levels;
  }

  public boolean isWithin(Node other) {
    Node node = this;
    while (node != null && node != other) {
      node = node.parent;
    }
    return node != null;
  }

  public String path() {
    Deque<String> names = new ArrayDeque<>();
    for (Node node = this; node.parent != null; node = node.parent) {
      names.push(node.name);
    }
    return "/" + String.join("/", names);
  }

  public String pathOf(String relative) {
    return (parent == null ? "" : path()) + (relative.startsWith("/") ? "" : "/") + relative;
  }

  public boolean isStorage() {
    return storage;
  }

  public @Nullable Node parent() {
    return parent;
  }

  /** False once the node is deleted or rolled back. It keeps its last path for messages. */
  public boolean isAttached() {
    return attached;
  }

  public void detach() {
    attached = false;
  }

  public String name() {
    return name;
  }

  /** Renames a node that is in no storage at the moment. */
  public void setName(String name) {
    this.name = name;
  }

  public Metadata metadata() {
    return metadata;
  }

  public void setMetadata(Metadata metadata) {
    this.metadata = metadata;
    markChanged();
  }

  /** The directory slot, or -1 for a node that has none. */
  public int id() {
    return id;
  }

  void setId(int id) {
    this.id = id;
  }

  public long size() {
    return size;
  }

  public void setSize(long size) {
    this.size = size;
    markChanged();
  }

  /** Makes the next commit look at this node. */
  public void markChanged() {
    place().mark();
  }

  /** The sectors of a stream in a file that is being edited. */
  public Chain chain() {
    Place own = place();
    if (own.chain == null) {
      own.chain = new Chain();
    }
    return own.chain;
  }

  public void setChain(Chain chain) {
    place().chain = chain;
    markChanged();
  }
}
