package docfile.internal.record;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Version;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;

/** The first 512 bytes of a compound file ([MS-CFB] 2.2). */
public final class Header {
  public static final int SIZE = 512;
  public static final int CLSID_OFFSET = 8;
  public static final int RESERVED_OFFSET = 34;
  public static final int RESERVED_SIZE = 6;
  public static final int DIFAT_OFFSET = 76;
  public static final int DIFAT_SLOTS = 109;
  public static final int STANDARD_MINOR_VERSION = 0x3E;
  public static final int STANDARD_MARK = 0xFFFE;
  public static final int STANDARD_MINI_SHIFT = 6;
  public static final int STANDARD_CUTOFF = 4096;

  private static final long SIGNATURE = 0xD0CF11E0A1B11AE1L;
  private static final int LEAST_SHIFT = 7;
  private static final int MOST_SHIFT = 20;

  /** The unsigned numbers in a header. */
  public enum Field {
    MINOR_VERSION(24),
    MAJOR_VERSION(26),
    BYTE_ORDER(28),
    SECTOR_SHIFT(30),
    MINI_SHIFT(32),
    DIRECTORY_COUNT(40),
    FAT_COUNT(44),
    DIRECTORY_START(48),
    TRANSACTION(52),
    CUTOFF(56),
    MINI_FAT_START(60),
    MINI_FAT_COUNT(64),
    DIFAT_START(68),
    DIFAT_COUNT(72);

    public final int offset;

    Field(int offset) {
      this.offset = offset;
    }

    private boolean isShort() {
      return offset < RESERVED_OFFSET;
    }
  }

  private final ByteBuffer bytes;

  private Header(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  public static int shiftOf(Version version) {
    return version == Version.V3 ? 9 : 12;
  }

  /** A conforming header that locates nothing yet. */
  public static Header blank(Version version, UUID clsid) {
    ByteBuffer bytes = ByteBuffer.allocate(SIZE).putLong(0, SIGNATURE);
    Clsids.write(bytes.order(ByteOrder.LITTLE_ENDIAN), CLSID_OFFSET, clsid);
    Header header = new Header(bytes);
    header.set(Field.MINOR_VERSION, STANDARD_MINOR_VERSION);
    header.set(Field.MAJOR_VERSION, version.number());
    header.set(Field.BYTE_ORDER, STANDARD_MARK);
    header.set(Field.SECTOR_SHIFT, shiftOf(version));
    header.set(Field.MINI_SHIFT, STANDARD_MINI_SHIFT);
    header.set(Field.CUTOFF, STANDARD_CUTOFF);
    header.set(Field.MINI_FAT_START, Marks.END_OF_CHAIN);
    header.set(Field.DIFAT_START, Marks.END_OF_CHAIN);
    for (int slot = 0; slot < DIFAT_SLOTS; slot++) {
      header.setFatSector(slot, Marks.FREE);
    }
    return header;
  }

  public static boolean hasSignature(ByteBuffer start) {
    return start.remaining() >= Long.BYTES && start.slice().getLong() == SIGNATURE;
  }

  public static Header read(Device device) throws IOException {
    return parse(Buffers.read(device, 0, SIZE));
  }

  /** Takes over a buffer with the start of a file. */
  public static Header parse(ByteBuffer bytes) throws CompoundFileException {
    if (!hasSignature(bytes)) {
      throw new CompoundFileException(
          Reason.NOT_COMPOUND_FILE, Refusals.NOT_COMPOUND + OtherFormats.describe(bytes), -1, null);
    }
    if (bytes.limit() < SIZE) {
      throw new CompoundFileException(
          Reason.TRUNCATED, "the file ends within its header", bytes.limit(), null);
    }
    // The byte order mark is no guide: some little-endian files have it swapped.
    Header header = new Header(bytes.order(ByteOrder.LITTLE_ENDIAN));
    int shift = header.sectorShift();
    if (!isSensible(shift)) {
      bytes.order(ByteOrder.BIG_ENDIAN);
    }
    if (!isSensible(header.sectorShift())) {
      throw impossible("sectors of 2^" + shift + " bytes", Field.SECTOR_SHIFT);
    }
    if (header.miniShift() > header.sectorShift()) {
      throw impossible("mini sectors larger than its sectors", Field.MINI_SHIFT);
    }
    return header;
  }

  private static boolean isSensible(int shift) {
    return shift >= LEAST_SHIFT && shift <= MOST_SHIFT;
  }

  private static CompoundFileException impossible(String what, Field field) {
    return new CompoundFileException(
        Reason.BAD_HEADER, "the header claims " + what, field.offset, null);
  }

  public long get(Field field) {
    return field.isShort()
        ? bytes.getChar(field.offset)
        : Integer.toUnsignedLong(bytes.getInt(field.offset));
  }

  public void set(Field field, long value) {
    if (field.isShort()) {
      bytes.putShort(field.offset, (short) value);
    } else {
      bytes.putInt(field.offset, (int) value);
    }
  }

  /** Version 3 must not count its directory sectors, and version 4 must. */
  public void locateDirectory(long start, long count) {
    set(Field.DIRECTORY_START, start);
    set(Field.DIRECTORY_COUNT, version() == Version.V4 ? count : 0);
  }

  public long fatSector(int slot) {
    return Integer.toUnsignedLong(bytes.getInt(DIFAT_OFFSET + slot * Integer.BYTES));
  }

  public void setFatSector(int slot, long sector) {
    bytes.putInt(DIFAT_OFFSET + slot * Integer.BYTES, (int) sector);
  }

  public UUID clsid() {
    return Clsids.read(bytes, CLSID_OFFSET);
  }

  public ByteOrder order() {
    return bytes.order();
  }

  public Version version() {
    return get(Field.MAJOR_VERSION) == 4 ? Version.V4 : Version.V3;
  }

  public int sectorShift() {
    return (int) get(Field.SECTOR_SHIFT);
  }

  public int miniShift() {
    return (int) get(Field.MINI_SHIFT);
  }

  public Header copy() {
    return new Header(ByteBuffer.allocate(SIZE).put(bytes()).order(order()).flip());
  }

  public ByteBuffer bytes() {
    return bytes.slice(0, SIZE);
  }

  /** Whether a device still starts with this header. */
  public boolean isOn(Device device) throws IOException {
    return Buffers.read(device, 0, SIZE).equals(bytes());
  }

  /** The number of DIFAT sectors that it takes to list so many FAT sectors. */
  public static long difatSectorsFor(long fatSectors, int sectorSize) {
    return Marks.unitsFor(Math.max(0, fatSectors - DIFAT_SLOTS), sectorSize / Integer.BYTES - 1L);
  }
}
