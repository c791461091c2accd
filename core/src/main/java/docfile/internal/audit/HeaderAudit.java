package docfile.internal.audit;

import docfile.Version;
import docfile.inspect.Rule;
import docfile.internal.device.Buffers;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.Clsids;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Difat;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The rules on the header, the DIFAT and the length of the file. */
final class HeaderAudit {
  private static final long VERSION_3_SIZE = 1L << 31;

  private final Image image;
  private final Ownership ownership;
  private final Findings findings;

  HeaderAudit(Image image, Ownership ownership, Findings findings) {
    this.image = image;
    this.ownership = ownership;
    this.findings = findings;
  }

  void run() throws IOException {
    constants();
    counts();
    difat();
    length();
  }

  private void constants() throws IOException {
    Header header = image.header();
    if (!header.clsid().equals(Clsids.NONE)) {
      report(Rule.HEADER_CLSID, Header.CLSID_OFFSET, "the header has the CLSID " + header.clsid());
    }
    expect(Rule.MINOR_VERSION, Field.MINOR_VERSION, Header.STANDARD_MINOR_VERSION, "minor version");
    expect(Rule.MAJOR_VERSION, Field.MAJOR_VERSION, header.version().number(), "major version");
    if (header.order().equals(ByteOrder.BIG_ENDIAN)) {
      report(Rule.BYTE_ORDER, Field.BYTE_ORDER.offset, "the file is big-endian");
    } else {
      expect(Rule.BYTE_ORDER, Field.BYTE_ORDER, Header.STANDARD_MARK, "byte order mark");
    }
    expect(Rule.SECTOR_SIZE, Field.SECTOR_SHIFT, Header.shiftOf(header.version()), "sector shift");
    expect(
        Rule.MINI_SECTOR_SIZE, Field.MINI_SHIFT, Header.STANDARD_MINI_SHIFT, "mini sector shift");
    expect(Rule.CUTOFF, Field.CUTOFF, Header.STANDARD_CUTOFF, "mini stream cutoff");

    Sectors sectors = image.regular().sectors;
    if (sectors.origin < sectors.size()) {
      report(Rule.SECTOR_ORIGIN, Header.SIZE, "sector 0 starts at offset 512, not one sector in");
    }
    if (!Buffers.isZero(header.bytes().slice(Header.RESERVED_OFFSET, Header.RESERVED_SIZE))) {
      report(Rule.HEADER_RESERVED, Header.RESERVED_OFFSET, "the reserved field is not zero");
    }
    int padding = (int) Math.min(sectors.origin - Header.SIZE, Buffers.CHUNK);
    if (!Buffers.isZero(Buffers.read(image.device(), Header.SIZE, padding))) {
      report(Rule.HEADER_RESERVED, Header.SIZE, "the rest of the header's sector is not zero");
    }
  }

  private void counts() throws IOException {
    boolean counted = image.header().version() == Version.V4;
    long directory = counted ? image.directoryWalk().chain().length() : 0;
    expect(Rule.DIRECTORY_COUNT, Field.DIRECTORY_COUNT, directory, "count of directory sectors");
    long miniFat = image.miniArea().table.location().length();
    expect(Rule.MINI_FAT_COUNT, Field.MINI_FAT_COUNT, miniFat, "count of mini FAT sectors");
    Chain listed = image.difat().fatSectors();
    long existing = 0;
    for (long index = 0; index < listed.length(); index++) {
      existing += listed.sectorAt(index) < image.regular().count() ? 1 : 0;
    }
    expect(Rule.FAT_COUNT, Field.FAT_COUNT, existing, "count of FAT sectors");
    long difat = image.difat().sectors().length();
    // A reader consults the count only when the header's slots are full.
    Rule rule = listed.length() < Header.DIFAT_SLOTS ? Rule.DIFAT_UNUSED : Rule.DIFAT_COUNT;
    expect(rule, Field.DIFAT_COUNT, difat, "count of DIFAT sectors");
  }

  private void difat() throws IOException {
    Difat difat = image.difat();
    Sectors sectors = image.regular().sectors;
    long slots = sectors.size() / Integer.BYTES - 1L;
    if (difat.next() != Marks.END_OF_CHAIN) {
      boolean none = difat.sectors().length() == 0;
      report(
          none ? Rule.DIFAT_UNUSED : Rule.DIFAT_END,
          none
              ? Field.DIFAT_START.offset
              : sectors.offsetOf(difat.sectors().last()) + slots * Integer.BYTES,
          "the DIFAT chain ends in 0x" + Long.toHexString(difat.next()) + ", not in ENDOFCHAIN");
    }
    long room = Header.DIFAT_SLOTS + difat.sectors().length() * slots;
    for (long index = difat.fatSectors().length(); index < room; index++) {
      long offset = ownership.difatSlotOffset(index);
      boolean free;
      if (index < Header.DIFAT_SLOTS) {
        free = image.header().fatSector((int) index) == Marks.FREE;
      } else {
        ByteBuffer slot = Buffers.read(image.device(), offset, Integer.BYTES);
        free = slot.limit() < Integer.BYTES || slot.getInt() == (int) Marks.FREE;
      }
      if (!free) {
        report(Rule.DIFAT_PADDING, offset, "an unused DIFAT slot is not marked free");
        return;
      }
    }
  }

  private void length() throws IOException {
    Area area = image.regular();
    Sectors sectors = area.sectors;
    if (sectors.offsetOf(area.count()) != area.length) {
      report(
          Rule.FILE_LENGTH,
          sectors.offsetOf(area.count() - 1),
          "the file's length, " + area.length + ", is not a whole number of sectors");
    }
    long covered = area.table.storedEntries();
    if (covered < area.count()) {
      report(
          Rule.FILE_BEYOND_FAT,
          sectors.offsetOf(covered),
          "the file has " + area.count() + " sectors, but the FAT covers " + covered);
    }
    if (image.header().version() == Version.V3 && area.length > VERSION_3_SIZE) {
      report(Rule.VERSION_3_SIZE, VERSION_3_SIZE, "a version 3 file is larger than 2 GB");
    }
  }

  private void expect(Rule rule, Field field, long expected, String what) throws IOException {
    long found = image.header().get(field);
    if (found != expected) {
      report(rule, field.offset, "the " + what + " is " + found + ", not " + expected);
    }
  }

  private void report(Rule rule, long offset, String message) throws IOException {
    findings.report(rule, offset, null, message);
  }
}
