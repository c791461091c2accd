package docfile.internal.audit;

import docfile.Version;
import docfile.inspect.Rule;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import java.io.IOException;

/** The rules on what the FAT and the mini FAT say about sectors that no stream owns. */
final class TableAudit {
  private final Image image;
  private final Ownership ownership;
  private final Findings findings;

  TableAudit(Image image, Ownership ownership, Findings findings) {
    this.image = image;
    this.ownership = ownership;
    this.findings = findings;
  }

  void run() throws IOException {
    for (Claims.Claim claim : ownership.regular().all()) {
      if (claim.owner() == Claims.FAT) {
        marks(claim.chain(), Marks.FAT_SECTOR, "FAT");
      } else if (claim.owner() == Claims.DIFAT) {
        marks(claim.chain(), Marks.DIFAT_SECTOR, "DIFAT");
      }
    }
    rangeLock();
    miniStream();
    structureEnd(image.miniArea().table.location(), "mini FAT");
    structureEnd(image.miniStream(), "mini stream");
    unowned(ownership.regular());
    unowned(ownership.mini());
  }

  private void marks(Chain sectors, long mark, String name) throws IOException {
    AllocationTable fat = image.regular().table;
    for (long index = 0; index < sectors.length(); index++) {
      long sector = sectors.sectorAt(index);
      if (fat.next(sector) != mark) {
        findings.report(
            Rule.FAT_MARK,
            linkOffset(sector),
            null,
            "sector " + sector + " holds the " + name + " but is not marked so");
      }
    }
  }

  private void structureEnd(Chain chain, String name) throws IOException {
    if (chain.length() > 0 && image.regular().table.next(chain.last()) != Marks.END_OF_CHAIN) {
      findings.report(
          Rule.CHAIN_END,
          linkOffset(chain.last()),
          null,
          "the " + name + "'s last sector is not marked as the end of a chain");
    }
  }

  /** Where the FAT describes a sector, or the sector itself if it does not. */
  private long linkOffset(long sector) {
    long offset = image.regular().table.offsetOf(sector);
    return offset < 0 ? image.regular().sectors.offsetOf(sector) : offset;
  }

  private void rangeLock() throws IOException {
    Area area = image.regular();
    long sector = area.sectors.rangeLockSector();
    boolean needed = image.header().version() == Version.V4 && sector < area.count();
    if (needed
        && (ownership.regular().isTaken(sector) || area.table.next(sector) != Marks.END_OF_CHAIN)) {
      findings.report(
          Rule.RANGE_LOCK,
          area.sectors.offsetOf(sector),
          null,
          "the range lock sector holds data, or is not marked as the end of a chain");
    }
  }

  private void miniStream() throws IOException {
    Sectors mini = image.miniArea().sectors;
    Sectors regular = image.regular().sectors;
    long stated = image.directory().entry(0).size();
    long inUse = mini.offsetOf(ownership.mini().taken().length());
    long offset = image.slotOffset(0) + DirectoryEntry.SIZE_OFFSET;
    Node root = image.directory().root();
    String sizes = "the mini stream's size is given as " + stated + ", and " + inUse + " is in use";
    long sectors = image.miniStream().length();
    if (stated < inUse || stated % mini.size() != 0) {
      findings.report(Rule.MINI_STREAM_SIZE, offset, root, sizes);
    } else if (regular.countFor(stated) > sectors) {
      findings.report(
          Rule.MINI_STREAM_SIZE, offset, root, sizes + "; its chain has " + sectors + " sectors");
    } else if (stated > inUse) {
      findings.report(Rule.MINI_STREAM_TAIL, offset, root, sizes);
    }
    if (stated >= inUse && regular.countFor(stated) < sectors) {
      findings.report(
          Rule.CHAIN_LONG, offset, root, "the mini stream's chain goes on after its size");
    }
  }

  private void unowned(Claims claims) throws IOException {
    Area area = claims.area();
    AllocationTable table = area.table;
    long lock = area.mini ? -1 : area.sectors.rangeLockSector();
    long end = area.count();
    if (area.mini) {
      long stated = area.sectors.countFor(image.directory().entry(0).size());
      end = Math.min(end, Math.max(stated, claims.taken().length()));
    }
    long leaked = 0;
    long firstLeaked = -1;
    for (int sector = claims.taken().nextClearBit(0);
        sector < Math.min(end, table.storedEntries());
        sector = claims.taken().nextClearBit(sector + 1)) {
      if (sector != lock && isAllocated(table.next(sector)) && leaked++ == 0) {
        firstLeaked = sector;
      }
    }
    if (leaked > 0) {
      findings.report(
          Rule.LEAKED_SECTOR,
          table.offsetOf(firstLeaked),
          null,
          "the "
              + area.tableName()
              + " marks "
              + leaked
              + " sectors as used that nothing owns, from "
              + area.sectorName(firstLeaked));
    }
    // Sectors that the DIFAT lists many times must not make this longer than the file.
    long stop = Math.min(table.storedEntries(), image.regular().length / Integer.BYTES);
    for (long sector = end; sector < stop; sector++) {
      if (isAllocated(table.next(sector))) {
        findings.report(
            Rule.TABLE_PAST_END,
            table.offsetOf(sector),
            null,
            "the "
                + area.tableName()
                + " does not mark "
                + area.sectorName(sector)
                + " as free, although it lies past the end");
        return;
      }
    }
  }

  private static boolean isAllocated(long next) {
    return next != Marks.FREE && next != Marks.UNKNOWN;
  }
}
