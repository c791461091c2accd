package docfile.internal.audit;

import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.Marks;
import java.io.IOException;

/**
 * Where a version of a file ends.
 *
 * @param dataEnd the offset after its last byte of data
 * @param sectorsEnd the offset after its last sector, which a short file may not reach
 */
public record UsedSpace(long dataEnd, long sectorsEnd, int sectorSize) {
  public static UsedSpace of(Image image, Ownership ownership) throws IOException {
    Area area = image.regular();
    long last = ownership.regular().taken().length() - 1L;
    long slack = 0;
    for (Claims.Claim claim : ownership.regular().all()) {
      if (claim.owner() >= 0 && claim.chain().length() > 0 && claim.chain().last() == last) {
        long size =
            claim.owner() == Claims.MINI_STREAM
                ? miniBytes(image, ownership)
                : image.directory().entry(claim.owner()).size();
        slack = Math.max(slack, -size & (area.sectors.size() - 1));
      }
    }
    // Some writers pad the FAT with marks, which then say nothing about what follows.
    boolean marksCount =
        area.table.storedEntries() > 0
            && area.table.next(area.table.storedEntries() - 1) == Marks.FREE;
    while (marksCount
        && area.sectors.offsetOf(last + 2) <= area.length
        && isMarked(area, last + 1)) {
      last++;
      slack = 0;
    }
    long end = area.sectors.offsetOf(last + 1);
    return new UsedSpace(end - slack, end, area.sectors.size());
  }

  private static long miniBytes(Image image, Ownership ownership) {
    long inUse = ownership.mini().area().sectors.offsetOf(ownership.mini().taken().length());
    return Math.max(inUse, image.directory().entry(0).size());
  }

  private static boolean isMarked(Area area, long sector) throws IOException {
    return sector < area.table.storedEntries() && area.table.next(sector) != Marks.FREE;
  }
}
