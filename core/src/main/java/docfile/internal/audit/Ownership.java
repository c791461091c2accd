package docfile.internal.audit;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.inspect.Rule;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Damage;
import docfile.internal.read.Image;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import docfile.internal.sector.Walk;
import java.io.IOException;
import java.util.BitSet;

/**
 * Follows every chain, to learn who owns each sector and which chains are damaged.
 *
 * <p>A chain is cut at its stated size first, since some writers let one run on into the next. A
 * walk stops at a sector that has an owner, so the work stays in proportion to the file.
 */
public final class Ownership {
  private final Image image;
  private final Findings findings;
  private final Claims regular;
  private final Claims mini;
  private final int[] firstRuns;
  private final BitSet crossLinked = new BitSet();
  private final Chain fat = new Chain();
  private final Chain miniFat;
  private final Chain miniStream;

  Ownership(Image image, Findings findings) throws IOException {
    this.image = image;
    this.findings = findings;
    regular = new Claims(image.regular());
    mini = new Claims(image.miniArea());
    Directory directory = image.directory();
    firstRuns = new int[directory.size()];

    claimTables();
    claimDirectory();
    for (int slot = 1; slot < directory.size(); slot++) {
      Node node = directory.node(slot);
      if (node != null && !node.isStorage()) {
        claimStream(node);
      }
    }
    long miniEnd = mini.taken().length();
    Chain tableChain = mini.area().table.location();
    Sectors sectors = regular.area().sectors;
    miniFat = claimPart(Claims.MINI_FAT, tableChain, sectors.countFor(miniEnd * Integer.BYTES));
    miniStream =
        claimPart(
            Claims.MINI_STREAM,
            image.miniStream(),
            sectors.countFor(mini.area().sectors.offsetOf(miniEnd)));

    // No data lives in the rest of these, so it does not matter if someone else owns it.
    claimUnowned(Claims.MINI_FAT, tableChain, miniFat.length(), tableChain.length());
    claimUnowned(
        Claims.MINI_STREAM,
        image.miniStream(),
        miniStream.length(),
        Math.min(image.miniStream().length(), sectors.countFor(directory.entry(0).size())));
    Chain listed = image.difat().fatSectors();
    claimUnowned(Claims.FAT, listed, neededFatSectors(), listed.length());
  }

  private long neededFatSectors() {
    Chain listed = image.difat().fatSectors();
    long count = listed.length();
    // A count that is too high does no harm, also once a trailer or a crash has lengthened the
    // file.
    while (count > 1 && listed.sectorAt(count - 1) == Marks.FREE) {
      count--;
    }
    return Math.min(count, regular.area().sectors.countFor(regular.area().count() * Integer.BYTES));
  }

  private void claimTables() throws IOException {
    Chain listed = image.difat().fatSectors();
    long needed = neededFatSectors();
    for (long index = 0; index < needed; index++) {
      long sector = listed.sectorAt(index);
      if (sector >= regular.area().count()) {
        findings.report(
            Rule.FAT_MISSING,
            difatSlotOffset(index),
            null,
            "part "
                + index
                + " of the FAT should be in sector "
                + sector
                + ", which does not exist");
      } else if (regular.isTaken(sector)) {
        reportCrossLink(regular, Claims.FAT, sector, difatSlotOffset(index));
      } else {
        regular.taken().set((int) sector);
        fat.append(sector, 1);
      }
    }
    regular.add(Claims.FAT, fat);
    claimPart(Claims.DIFAT, image.difat().sectors(), Long.MAX_VALUE);
  }

  /** The file offset of the DIFAT slot that lists a FAT sector. */
  long difatSlotOffset(long index) {
    if (index < Header.DIFAT_SLOTS) {
      return Header.DIFAT_OFFSET + index * Integer.BYTES;
    }
    Sectors sectors = regular.area().sectors;
    long slots = sectors.size() / Integer.BYTES - 1L;
    long beyond = index - Header.DIFAT_SLOTS;
    return sectors.offsetOf(image.difat().sectors().sectorAt(beyond / slots))
        + beyond % slots * Integer.BYTES;
  }

  private void claimDirectory() throws IOException {
    Walk walk = image.directoryWalk();
    Area area = regular.area();
    claimPart(Claims.DIRECTORY, walk.chain(), Long.MAX_VALUE);
    long link = area.table.offsetOf(walk.chain().last());
    if (walk.cycle()) {
      findings.report(
          Rule.CHAIN_CYCLE, link, null, "the directory loops back to sector " + walk.next());
    } else if (walk.next() <= Marks.LAST_REGULAR && walk.next() >= area.count()) {
      findings.report(
          Rule.TRUNCATED,
          link,
          null,
          "the directory goes on in sector " + walk.next() + ", past the end of the file");
    } else if (walk.next() != Marks.END_OF_CHAIN) {
      findings.report(
          Rule.CHAIN_END,
          link < 0 ? Field.DIRECTORY_START.offset : link,
          null,
          "the directory's last sector is not marked as the end of a chain");
    }
  }

  private void claimStream(Node node) throws IOException {
    Claims claims = image.isMini(node.size()) ? mini : regular;
    Area area = claims.area();
    long start = image.directory().entry(node.id()).start();
    long wanted = area.sectors.countFor(node.size());
    Walk walk = image.walk(area, start, wanted, claims.taken());
    Chain chain = walk.chain();
    long startOffset = image.slotOffset(node.id()) + DirectoryEntry.START_OFFSET;
    boolean whole = Image.bytesPresent(area, walk, node.size()) == node.size();
    if (chain.length() < wanted && claims.isTaken(walk.next())) {
      long link = chain.length() == 0 ? startOffset : area.table.offsetOf(chain.last());
      reportCrossLink(claims, node.id(), walk.next(), link);
    } else if (!whole) {
      Damage damage = image.explain(area, walk, node.size(), startOffset, -1);
      Rule broken = damage.reason() == Reason.CYCLE ? Rule.CHAIN_CYCLE : Rule.CHAIN_SHORT;
      Rule rule = damage.reason() == Reason.TRUNCATED ? Rule.TRUNCATED : broken;
      findings.report(rule, damage.offset(), node, damage.cause());
    } else if (wanted > 0 && walk.next() != Marks.END_OF_CHAIN) {
      long link = area.table.offsetOf(chain.last());
      boolean goesOn = walk.next() < area.count();
      findings.report(
          goesOn ? Rule.CHAIN_LONG : Rule.CHAIN_END,
          link < 0 ? startOffset : link,
          node,
          goesOn
              ? "its chain goes on after the last of its " + node.size() + " bytes"
              : "its last sector is not marked as the end of a chain");
    }
    firstRuns[node.id()] = claims.add(node.id(), chain);
  }

  /** Claims the start of a structure's chain, up to a length or another owner. */
  private Chain claimPart(int owner, Chain chain, long needed) throws IOException {
    long wanted = Math.min(needed, chain.length());
    Chain part = new Chain();
    for (long index = 0; index < wanted; index++) {
      long sector = chain.sectorAt(index);
      if (regular.isTaken(sector)) {
        reportCrossLink(regular, owner, sector, regular.area().sectors.offsetOf(sector));
        break;
      }
      part.append(sector, 1);
    }
    regular.add(owner, part);
    return part;
  }

  private void claimUnowned(int owner, Chain chain, long from, long to) {
    Chain part = new Chain();
    for (long index = from; index < to; index++) {
      long sector = chain.sectorAt(index);
      if (sector < regular.area().count() && !regular.isTaken(sector)) {
        regular.taken().set((int) sector);
        part.append(sector, 1);
      }
    }
    regular.add(owner, part);
  }

  private void reportCrossLink(Claims claims, int owner, long sector, long offset)
      throws CompoundFileException {
    int first = owner == Claims.FAT ? owner : claims.ownerOf(sector);
    for (int slot : new int[] {owner, first}) {
      if (slot >= 0) {
        crossLinked.set(slot);
      }
    }
    findings.report(
        Rule.CROSS_LINK,
        offset,
        owner > 0 ? image.directory().node(owner) : null,
        claims.area().sectorName(sector)
            + " belongs to both "
            + nameOf(first)
            + " and "
            + nameOf(owner));
  }

  private String nameOf(int owner) {
    return switch (owner) {
      case Claims.FAT -> "the FAT";
      case Claims.DIFAT -> "the DIFAT";
      case Claims.DIRECTORY -> "the directory";
      case Claims.MINI_FAT -> "the mini FAT";
      case Claims.MINI_STREAM -> "the mini stream";
      default -> "the stream \"" + image.directory().entry(owner).name() + "\"";
    };
  }

  public Claims regular() {
    return regular;
  }

  public Claims mini() {
    return mini;
  }

  /** The sectors that a stream owns: all that it needs, unless it is damaged. */
  public Chain chainOf(Node stream) {
    return (image.isMini(stream.size()) ? mini : regular)
        .chain(stream.id(), firstRuns[stream.id()]);
  }

  /**
   * Whether the stream in a slot, or the mini stream that holds it, shares a sector with someone.
   */
  public boolean sharesSectors(int slot) {
    return crossLinked.get(slot)
        || (crossLinked.get(Claims.MINI_STREAM)
            && image.isMini(image.directory().entry(slot).size()));
  }

  /** Whether an unreachable slot is a stream whose sectors are still allocated, and nobody's. */
  public boolean isOrphanWithData(int slot) throws IOException {
    DirectoryEntry entry = image.directory().entry(slot);
    Claims claims = image.isMini(entry.size()) ? mini : regular;
    return image.directory().isOrphan(slot)
        && entry.type() == DirectoryEntry.STREAM
        && entry.size() > 0
        && entry.start() < claims.area().count()
        && !claims.isTaken(entry.start())
        && claims.area().table.next(entry.start()) != Marks.FREE;
  }

  public long orphanBytes() throws IOException {
    long bytes = 0;
    for (int slot = 0; slot < image.directory().size(); slot++) {
      if (isOrphanWithData(slot)) {
        bytes += Math.min(image.directory().entry(slot).size(), regular.area().length);
      }
    }
    return bytes;
  }

  public void reportOrphans(Findings receiver) throws IOException {
    for (int slot = 0; slot < image.directory().size(); slot++) {
      if (isOrphanWithData(slot)) {
        receiver.report(
            Rule.ORPHAN_DATA,
            image.slotOffset(slot),
            null,
            "no storage links to the stream \""
                + image.directory().entry(slot).name()
                + "\", whose data is still there");
      }
    }
  }

  /** The FAT sectors that describe sectors of the file. */
  public Chain fat() {
    return fat;
  }

  /** The part of the mini FAT that describes mini sectors in use. */
  public Chain miniFat() {
    return miniFat;
  }

  /** The part of the mini stream up to its last mini sector in use. */
  public Chain miniStream() {
    return miniStream;
  }
}
