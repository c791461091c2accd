package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the children of a storage the places that they have in a file, if those are valid. */
final class StoredTree {
  private static final int INVALID = -1;

  /** No red-black tree of 2^31 nodes is deeper. */
  private static final int MOST_LEVELS = 62;

  private final Directory directory;
  private final List<Node> children;
  private int placed;

  private StoredTree(Directory directory, List<Node> children) {
    this.directory = directory;
    this.children = children;
  }

  static void adopt(Directory directory, Node storage) {
    List<Node> children = storage.children();
    StoredTree tree = new StoredTree(directory, children);
    long top = directory.entry(storage.id()).child();
    if (tree.link(top, true, 0) != INVALID && tree.placed == children.size()) {
      storage.place().setTop(tree.placeOf(top));
    } else {
      storage.place().setTop(null);
      for (Node child : children) {
        Place place = child.place();
        place.up = null;
        place.left = null;
        place.right = null;
        SiblingTree.insert(storage.place(), place);
      }
    }
  }

  /** Returns the number of blacks on each way down. */
  private int link(long slot, boolean underRed, int level) {
    if (slot == Marks.NO_ENTRY) {
      return 0;
    }
    if (slot >= directory.size() || level > MOST_LEVELS) {
      return INVALID;
    }
    DirectoryEntry entry = directory.entry((int) slot);
    boolean red = entry.colour() == DirectoryEntry.RED;
    int blacks = red && underRed ? INVALID : link(entry.left(), red, level + 1);
    if (blacks == INVALID || placed == children.size() || children.get(placed).id() != slot) {
      return INVALID;
    }
    Place place = children.get(placed++).place();
    if (link(entry.right(), red, level + 1) != blacks) {
      return INVALID;
    }
    place.paint(red);
    place.setChild(false, placeOf(entry.left()));
    place.setChild(true, placeOf(entry.right()));
    return blacks + (red ? 0 : 1);
  }

  private @Nullable Place placeOf(long slot) {
    return slot == Marks.NO_ENTRY ? null : requireNonNull(directory.node((int) slot)).place();
  }
}
