package docfile.internal.directory;

import static java.util.Objects.requireNonNull;

import docfile.internal.sector.Chain;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a node hangs in the red-black tree of its siblings. Only nodes that are built or edited
 * have one.
 *
 * <p>The top of a tree hangs under its storage, so a change can mark the way from the root to
 * itself, and a commit need follow only the marks.
 */
final class Place {
  final Node node;
  @Nullable Place up;
  @Nullable Place left;
  @Nullable Place right;

  /** The top of the tree of a storage's children. */
  @Nullable Place top;

  @Nullable Chain chain;
  boolean red;

  /** How often a storage's children have changed since someone asked for their list. */
  int unasked;

  private boolean marked = true;

  Place(Node node) {
    this.node = node;
  }

  /** The sibling above, or null for the top. */
  @Nullable Place parent() {
    return up == null || equals(up.top) ? null : up;
  }

  @Nullable Place child(boolean onRight) {
    return onRight ? right : left;
  }

  void setChild(boolean onRight, @Nullable Place child) {
    if (onRight) {
      right = child;
    } else {
      left = child;
    }
    hold(child);
  }

  void setTop(@Nullable Place child) {
    top = child;
    hold(child);
  }

  private void hold(@Nullable Place child) {
    if (child != null) {
      child.up = this;
    }
    mark();
  }

  /** Gives the link that leads here to another. */
  void giveWay(@Nullable Place other) {
    Place holder = requireNonNull(up);
    if (equals(holder.top)) {
      holder.setTop(other);
    } else {
      holder.setChild(equals(holder.right), other);
    }
  }

  void paint(boolean toRed) {
    red = toRed;
    mark();
  }

  void mark() {
    for (Place at = this; at != null && !at.marked; at = at.up) {
      at.marked = true;
    }
  }

  /** The marked nodes from here down, which are then marked no more. */
  List<Node> takeMarked() {
    List<Node> found = new ArrayList<>();
    take(this, found);
    for (int i = 0; i < found.size(); i++) {
      Place next = found.get(i).place();
      take(next.left, found);
      take(next.right, found);
      take(next.top, found);
    }
    return found;
  }

  private static void take(@Nullable Place place, List<Node> found) {
    if (place != null && place.marked) {
      place.marked = false;
      found.add(place.node);
    }
  }
}
