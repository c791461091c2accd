package docfile.internal.sector;

import docfile.internal.device.Buffers;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.HashSet;
import java.util.Set;

/**
 * Where the FAT is ([MS-CFB] 2.5).
 *
 * @param fatSectors the sectors of the FAT as listed, even if they are no sectors of the file
 * @param sectors the DIFAT sectors that list those beyond the header's 109
 * @param next the value that follows the last of these
 */
public record Difat(Chain fatSectors, Chain sectors, long next) {

  /** Reads as many FAT sector numbers as the header counts: later slots may hold junk. */
  public static Difat read(Header header, Sectors file, long sectorCount) throws IOException {
    long wanted = Math.min(header.get(Field.FAT_COUNT), Math.max(Header.DIFAT_SLOTS, sectorCount));
    Chain fat = new Chain();
    for (int slot = 0; slot < Math.min(wanted, Header.DIFAT_SLOTS); slot++) {
      fat.append(header.fatSector(slot), 1);
    }
    Chain own = new Chain();
    Set<Long> seen = new HashSet<>();
    long next = header.get(Field.DIFAT_START);
    while (fat.length() < wanted && next < sectorCount && seen.add(next)) {
      own.append(next, 1);
      IntBuffer slots =
          Buffers.read(file.device, file.offsetOf(next), file.size())
              .order(header.order())
              .asIntBuffer();
      int link = file.size() / Integer.BYTES - 1;
      for (int slot = 0; slot < Math.min(link, slots.limit()) && fat.length() < wanted; slot++) {
        fat.append(Integer.toUnsignedLong(slots.get(slot)), 1);
      }
      next = link < slots.limit() ? Integer.toUnsignedLong(slots.get(link)) : Marks.UNKNOWN;
    }
    return new Difat(fat, own, next);
  }

  /** Tells a blank header where the tables are. */
  public static void locate(Header header, Chain fatSectors, Chain sectors) {
    for (int slot = 0; slot < Math.min(fatSectors.length(), Header.DIFAT_SLOTS); slot++) {
      header.setFatSector(slot, fatSectors.sectorAt(slot));
    }
    header.set(Field.FAT_COUNT, fatSectors.length());
    header.set(Field.DIFAT_START, sectors.first());
    header.set(Field.DIFAT_COUNT, sectors.length());
  }

  /** The bytes of the DIFAT sector with an index, given where all table sectors are. */
  public static ByteBuffer encode(Chain fatSectors, Chain sectors, long index, int sectorSize) {
    ByteBuffer bytes = ByteBuffer.allocate(sectorSize).order(ByteOrder.LITTLE_ENDIAN);
    int slots = sectorSize / Integer.BYTES - 1;
    for (int slot = 0; slot < slots; slot++) {
      long listed = Header.DIFAT_SLOTS + index * slots + slot;
      bytes.putInt((int) (listed < fatSectors.length() ? fatSectors.sectorAt(listed) : Marks.FREE));
    }
    long next = index + 1 < sectors.length() ? sectors.sectorAt(index + 1) : Marks.END_OF_CHAIN;
    return bytes.putInt((int) next).flip();
  }
}
