package docfile.internal.read;

import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Sectors;

/**
 * Sectors with the table that chains them: the file with the FAT, or the mini stream with the mini
 * FAT.
 */
public final class Area {
  public final Sectors sectors;
  public final AllocationTable table;

  /** The number of bytes that the device under the sectors holds. */
  public final long length;

  public final boolean mini;

  public Area(Sectors sectors, AllocationTable table, long length, boolean mini) {
    this.sectors = sectors;
    this.table = table;
    this.length = length;
    this.mini = mini;
  }

  /** The number of sectors that exist, at least in part. */
  public long count() {
    return sectors.countBefore(length);
  }

  public String tableName() {
    return mini ? "mini FAT" : "FAT";
  }

  public String sectorName(long sector) {
    return (mini ? "mini sector " : "sector ") + sector;
  }
}
