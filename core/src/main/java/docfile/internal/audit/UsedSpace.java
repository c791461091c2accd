package docfile.internal.audit;

import docfile.internal.read.Area;
import docfile.internal.read.Image;

/**
 * Where a version of a file ends.
 *
 * @param dataEnd the offset after its last byte of data
 * @param sectorsEnd the offset after its last sector, which a short file may not reach
 */
public record UsedSpace(long dataEnd, long sectorsEnd, int sectorSize) {
  public static UsedSpace of(Image image, Ownership ownership) {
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

    long end = area.sectors.offsetOf(last + 1);
    return new UsedSpace(end - slack, end, area.sectors.size());
  }

  private static long miniBytes(Image image, Ownership ownership) {
    long inUse = ownership.mini().area().sectors.offsetOf(ownership.mini().taken().length());
    return Math.max(inUse, image.directory().entry(0).size());
  }
}
