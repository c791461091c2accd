package docfile.internal.audit;

import docfile.CompoundFileException;
import docfile.inspect.Rule;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.directory.TreeFault;
import docfile.internal.read.Image;
import docfile.internal.read.Losses;
import docfile.internal.record.DirectoryEntry;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/** The rules on sibling trees. */
final class TreeAudit {
  /** Readers that recurse, as olefile does, run out of stack at about a thousand levels. */
  private static final int MOST_LEVELS = 900;

  private TreeAudit() {}

  /** Reports what the parser met while it linked the trees. */
  static void links(Image image, Findings findings) throws CompoundFileException {
    for (TreeFault fault : image.directory().faults()) {
      findings.report(
          fault.rule(),
          image.slotOffset(fault.slot()),
          fault.storage(),
          Losses.describe(image.directory(), fault));
    }
  }

  static void shapes(Image image, Findings findings) throws CompoundFileException {
    BitSet seen = new BitSet();
    seen.set(0);
    for (Node node : image.directory().root().subtree()) {
      if (node.isStorage()) {
        shape(image, node, seen, findings);
      }
    }
  }

  private record Step(long slot, boolean underRed, int blacks, int level) {}

  private static void shape(Image image, Node storage, BitSet seen, Findings findings)
      throws CompoundFileException {
    Directory directory = image.directory();
    Deque<Step> pending = new ArrayDeque<>();
    pending.push(new Step(directory.entry(storage.id()).child(), true, 0, 0));
    Set<Integer> blackHeights = new HashSet<>();
    int levels = 0;
    boolean redUnderRed = false;
    while (!pending.isEmpty()) {
      Step step = pending.pop();
      int slot = (int) step.slot;
      if (step.slot >= directory.size() || !directory.isReached(slot) || seen.get(slot)) {
        blackHeights.add(step.blacks);
        levels = Math.max(levels, step.level);
        continue;
      }
      seen.set(slot);
      DirectoryEntry entry = directory.entry(slot);
      boolean red = entry.colour() == DirectoryEntry.RED;
      redUnderRed |= red && step.underRed;
      int blacks = step.blacks + (red ? 0 : 1);
      pending.push(new Step(entry.left(), red, blacks, step.level + 1));
      pending.push(new Step(entry.right(), red, blacks, step.level + 1));
    }
    long offset = image.slotOffset(storage.id()) + DirectoryEntry.CHILD_OFFSET;
    if (levels > MOST_LEVELS) {
      findings.report(
          Rule.TREE_DEPTH, offset, storage, "its sibling tree is " + levels + " levels deep");
    }
    if (redUnderRed) {
      findings.report(
          Rule.TREE_COLOUR,
          offset,
          storage,
          "its sibling tree has a red top, or two reds in a row");
    }
    if (blackHeights.size() > 1) {
      findings.report(Rule.TREE_BALANCE, offset, storage, "its sibling tree is not balanced");
    }
  }
}
