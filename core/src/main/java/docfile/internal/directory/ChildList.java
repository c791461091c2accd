package docfile.internal.directory;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.ObjIntConsumer;

/** Two lists as one. A changed copy shares the half that it leaves alone, and so on downwards. */
final class ChildList extends AbstractList<Node> implements RandomAccess {
  private static final int COPIED_WHOLE = 64;

  private final List<Node> front;
  private final List<Node> back;
  private final int size;

  private ChildList(List<Node> front, List<Node> back) {
    this.front = front;
    this.back = back;
    size = front.size() + back.size();
  }

  /** A copy of a list, in which a change has added or removed the element at an index. */
  static List<Node> changed(List<Node> list, int index, ObjIntConsumer<List<Node>> change) {
    int size = list.size();
    if (size <= COPIED_WHOLE) {
      List<Node> copy = new ArrayList<>(list);
      change.accept(copy, index);
      return copy;
    }
    ChildList old =
        list instanceof ChildList halves
            ? halves
            : new ChildList(list.subList(0, size / 2), list.subList(size / 2, size));
    int middle = old.front.size();
    ChildList result =
        index < middle
            ? new ChildList(changed(old.front, index, change), old.back)
            : new ChildList(old.front, changed(old.back, index - middle, change));
    boolean lopsided = Math.min(result.front.size(), result.back.size()) < size / 8;
    return lopsided ? new ArrayList<>(result) : result;
  }

  @Override
  public Node get(int index) {
    return index < front.size() ? front.get(index) : back.get(index - front.size());
  }

  @Override
  public int size() {
    return size;
  }
}
