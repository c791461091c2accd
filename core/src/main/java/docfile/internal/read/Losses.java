package docfile.internal.read;

import docfile.CompoundFileException.Reason;
import docfile.inspect.Rule;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.directory.TreeFault;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.sector.Walk;
import java.util.HashMap;
import java.util.Map;

/** Decides which faults of the sibling trees have cost a storage some of its children. */
public final class Losses {
  private Losses() {}

  public static Map<Node, Damage> byStorage(Image image) {
    Directory directory = image.directory();
    if (directory.faults().isEmpty()) {
      return Map.of();
    }
    boolean orphans = directory.hasOrphans();
    Map<Node, Damage> losses = new HashMap<>();
    for (TreeFault fault : directory.faults()) {
      if (namesLostEntry(image, fault)
          || fault.rule() == Rule.DUPLICATE_NAME
          || (orphans && fault.rule() != Rule.TREE_ORDER)) {
        losses.computeIfAbsent(
            fault.storage(),
            storage ->
                new Damage(
                    Reason.BAD_DIRECTORY,
                    image.slotOffset(fault.slot()),
                    "its list of children is damaged: " + describe(directory, fault)));
      }
    }
    return losses;
  }

  /** Whether a link leads to where an entry may have been. */
  public static boolean namesLostEntry(Image image, TreeFault fault) {
    return fault.rule() == Rule.LINK_ABSENT
        && (fault.link() < image.directory().size() || !isDirectoryWhole(image));
  }

  /** Writers fill slots in order, so a free one at the end shows that nothing was cut off. */
  private static boolean isDirectoryWhole(Image image) {
    int last = image.directory().size() - 1;
    Walk walk = image.directoryWalk();
    return walk.next() == Marks.END_OF_CHAIN
        && image.directory().entry(last).type() == DirectoryEntry.UNALLOCATED
        && image.slotOffset(last) + DirectoryEntry.BYTES
            == image.regular().sectors.offsetOf(walk.chain().last() + 1);
  }

  public static String describe(Directory directory, TreeFault fault) {
    if (fault.rule() == Rule.TREE_ORDER) {
      return "its children are not in name order";
    }
    if (fault.rule() == Rule.DUPLICATE_NAME) {
      return "two are named \"" + directory.entry(fault.slot()).name() + "\"";
    }
    String absent =
        fault.link() < directory.size() ? "no storage or stream" : "past the end of the directory";
    return "entry "
        + fault.slot()
        + " links to entry "
        + fault.link()
        + ", which is "
        + (fault.rule() == Rule.LINK_REPEATED ? "linked already" : absent);
  }
}
