package docfile.internal.salvage;

import docfile.inspect.Severity;
import docfile.internal.audit.Audit;
import docfile.internal.audit.Ownership;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.sector.Chain;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** One way to read a damaged file, and which of its links are in doubt. */
public final class Reading {
  private static final double COVERAGE_WEIGHT = 40;

  private final Image image;
  private final Ownership ownership;
  private final BitSet doubtfulLinks = new BitSet();
  private final BitSet doubtfulMiniLinks = new BitSet();
  private final List<String> notes = new ArrayList<>();
  private int errors;
  private boolean allDoubtful;
  private boolean miniDoubtful;
  private boolean rootLost;
  private long firstDoubtfulSlot = Long.MAX_VALUE;

  Reading(Image image) throws IOException {
    this.image = image;
    ownership =
        Audit.forDamage(
            image,
            (rule, offset, entry, message) -> errors += rule.severity() == Severity.ERROR ? 1 : 0);
  }

  public Image image() {
    return image;
  }

  public Ownership ownership() {
    return ownership;
  }

  /** What had to be found or invented, in words. */
  public List<String> notes() {
    return notes;
  }

  boolean isSound() {
    return errors == 0;
  }

  void doubt(BitSet links, BitSet miniLinks) {
    doubtfulLinks.or(links);
    doubtfulMiniLinks.or(miniLinks);
    miniDoubtful |=
        firstDoubt(ownership.miniStream(), doubtfulLinks) >= 0
            || firstDoubt(ownership.miniFat(), doubtfulLinks) >= 0;
    long lastSure = firstDoubt(image.directoryWalk().chain(), doubtfulLinks);
    if (lastSure >= 0) {
      firstDoubtfulSlot = (lastSure + 1) * image.regular().sectors.size() / DirectoryEntry.BYTES;
    }
  }

  boolean isFlawless() {
    return isSound() && doubtfulLinks.isEmpty();
  }

  Instant saved() {
    return image.directory().root().metadata().modified().orElse(Instant.MIN);
  }

  void doubtAll() {
    allDoubtful = true;
  }

  void markRootLost() {
    rootLost = true;
    miniDoubtful = true;
  }

  public boolean isRootLost() {
    return rootLost;
  }

  /** Whether the bytes that a chain gives for the stream in a slot may not be that stream's. */
  public boolean isGuessed(int slot, Chain chain) {
    boolean mini = image.isMini(image.directory().entry(slot).size());
    return allDoubtful
        || slot >= firstDoubtfulSlot
        || ownership.sharesSectors(slot)
        || (mini && miniDoubtful)
        || firstDoubt(chain, mini ? doubtfulMiniLinks : doubtfulLinks) >= 0;
  }

  /** The index of the first sector of a chain that a doubtful link leaves, or -1. */
  private static long firstDoubt(Chain chain, BitSet links) {
    for (long index = 0; !links.isEmpty() && index + 1 < chain.length(); index++) {
      if (links.get((int) chain.sectorAt(index))) {
        return index;
      }
    }
    return -1;
  }

  /** Higher for a reading that gives more: most for streams that are whole without a guess. */
  double score() throws IOException {
    double score = 0;
    double bytes = 0;
    for (Node node : image.directory().root().subtree()) {
      score += 1;
      if (!node.isStorage() && node.size() > 0) {
        Chain chain = ownership.chainOf(node);
        Area area = image.areaOf(node.size());
        long present = Math.min(node.size(), area.sectors.bytesPresent(chain, area.length));
        score += (isGuessed(node.id(), chain) ? 1.0 : 2.0) * present / node.size();
        score += present == node.size() ? 1 : 0;
        bytes += present;
      }
    }
    // Counting bytes too keeps a small embedded file with many streams from beating its host.
    score += COVERAGE_WEIGHT * bytes / image.regular().length;
    return isFlawless() ? 2 * score : score;
  }
}
