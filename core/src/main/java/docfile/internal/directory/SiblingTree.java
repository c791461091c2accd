package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.internal.record.Names;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps the children of a storage in a red-black tree, changing only the way to a change. */
final class SiblingTree {
  private SiblingTree() {}

  static @Nullable Node find(Place storage, String name) {
    Place at = storage.top;
    while (at != null) {
      int order = Names.compare(name, at.node.name());
      if (order == 0) {
        return at.node;
      }
      at = at.child(order > 0);
    }
    return null;
  }

  static void addInOrder(@Nullable Place top, List<Node> nodes) {
    if (top != null) {
      addInOrder(top.left, nodes);
      nodes.add(top.node);
      addInOrder(top.right, nodes);
    }
  }

  static void insert(Place storage, Place added) {
    Place parent = null;
    boolean side = false;
    for (Place at = storage.top; at != null; at = at.child(side)) {
      parent = at;
      side = Names.compare(added.node.name(), at.node.name()) > 0;
    }
    added.paint(parent != null);
    if (parent == null) {
      storage.setTop(added);
    } else {
      parent.setChild(side, added);
      separateReds(added);
    }
  }

  private static void separateReds(Place added) {
    Place at = added;
    for (Place parent = at.parent(); parent != null && parent.red; parent = at.parent()) {
      Place above = requireNonNull(parent.parent());
      boolean side = parent.equals(above.right);
      Place uncle = above.child(!side);
      if (uncle == null || !uncle.red) {
        Place middle = at.equals(parent.child(side)) ? parent : lift(at);
        lift(middle).paint(false);
        above.paint(true);
        return;
      }
      parent.paint(false);
      uncle.paint(false);
      above.paint(above.parent() != null);
      at = above;
    }
  }

  static void remove(Place gone) {
    // One with two children is replaced by the next in order, which has at most one.
    Place out = gone.left != null && gone.right != null ? first(gone.right) : gone;
    Place filler = out.left != null ? out.left : out.right;
    Place parent = out.parent();
    boolean side = parent != null && out.equals(parent.right);
    boolean wasBlack = !out.red;
    out.giveWay(filler);
    if (!out.equals(gone)) {
      gone.giveWay(out);
      out.setChild(false, gone.left);
      out.setChild(true, gone.right);
      out.paint(gone.red);
    }
    gone.up = null;
    gone.left = null;
    gone.right = null;
    if (filler != null) {
      filler.paint(false);
    } else if (wasBlack && parent != null) {
      restoreBlacks(parent.equals(gone) ? out : parent, side);
    }
  }

  private static Place first(Place top) {
    return top.left == null ? top : first(top.left);
  }

  /** Mends a tree in which one side of a node has a black less than the other. */
  private static void restoreBlacks(Place parent, boolean side) {
    Place sibling = requireNonNull(parent.child(!side));
    Place near = sibling.child(side);
    Place far = sibling.child(!side);
    if (sibling.red) {
      lift(sibling).paint(false);
      parent.paint(true);
      restoreBlacks(parent, side);
    } else if (far != null && far.red) {
      lift(sibling).paint(parent.red);
      parent.paint(false);
      far.paint(false);
    } else if (near != null && near.red) {
      lift(lift(near)).paint(parent.red);
      parent.paint(false);
    } else {
      sibling.paint(true);
      Place above = parent.parent();
      if (parent.red || above == null) {
        parent.paint(false);
      } else {
        restoreBlacks(above, parent.equals(above.right));
      }
    }
  }

  /** Rotates a node above its parent. */
  private static Place lift(Place child) {
    Place parent = requireNonNull(child.parent());
    boolean side = child.equals(parent.right);
    parent.giveWay(child);
    parent.setChild(side, child.child(!side));
    child.setChild(!side, parent);
    return child;
  }
}
