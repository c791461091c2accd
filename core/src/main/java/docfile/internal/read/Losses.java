package docfile.internal.read;

import docfile.CompoundFileException.Reason;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.directory.TreeFault;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.sector.Walk;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/** Decides which faults of the sibling trees have cost a storage some of its children. */
public final class Losses {
  private Losses() {}

  public static Map<Node, Damage> byStorage(Image image) {
    Directory directory = image.directory();
    if (directory.faults().isEmpty()) {
      return Map.of();
    }
    boolean orphans = IntStream.range(0, directory.size()).anyMatch(directory::isOrphan);
    boolean whole = isDirectoryWhole(image);
    Map<Node, Damage> losses = new HashMap<>();
    for (TreeFault fault : directory.faults()) {
      boolean loses =
          switch (fault.kind()) {
            case LINK_PAST_END -> orphans || !whole;
            case LINK_REPEATED -> orphans;
            case LINK_TO_UNUSED, DUPLICATE_NAME -> true;
            case OUT_OF_ORDER -> false;
          };
      if (loses) {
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

  /** Writers fill slots in order, so a free one at the end shows that nothing was cut off. */
  public static boolean isDirectoryWhole(Image image) {
    int last = image.directory().size() - 1;
    Walk walk = image.directoryWalk();
    return walk.next() == Marks.END_OF_CHAIN
        && image.directory().entry(last).type() == DirectoryEntry.UNALLOCATED
        && image.slotOffset(last) + DirectoryEntry.BYTES
            == image.regular().sectors().offsetOf(walk.chain().last() + 1);
  }

  public static String describe(Directory directory, TreeFault fault) {
    String link = "entry " + fault.slot() + " links to entry " + fault.link();
    return switch (fault.kind()) {
      case LINK_PAST_END -> link + ", past the end of the directory";
      case LINK_TO_UNUSED -> link + ", which is no storage or stream";
      case LINK_REPEATED -> link + ", which is linked already";
      case DUPLICATE_NAME -> "two are named \"" + directory.entry(fault.slot()).name() + "\"";
      case OUT_OF_ORDER -> "its children are not in name order";
    };
  }
}
