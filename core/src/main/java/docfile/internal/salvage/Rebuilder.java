package docfile.internal.salvage;

import docfile.Metadata;
import docfile.Options;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.record.Names;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Difat;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.LongUnaryOperator;

/** Reads a file with one proposed FAT and directory, inventing the links that are destroyed. */
final class Rebuilder {
  private final Survey survey;
  private final Difat difat;
  private final Area area;
  private final LinkGuesser guesser;
  private final int perSector;

  Rebuilder(Survey survey, long[] fatSectors, Chain difatSectors, long length) throws IOException {
    this.survey = survey;
    Chain fat = new Chain();
    for (long sector : fatSectors) {
      fat.append(sector, 1);
    }
    difat = new Difat(fat, difatSectors, Marks.END_OF_CHAIN);
    AllocationTable table = new AllocationTable(survey.sectors, fat, ByteOrder.LITTLE_ENDIAN);
    area = new Area(survey.sectors, table, length, false);
    perSector = survey.sectors.size() / Integer.BYTES;
    guesser = new LinkGuesser(area, perSector);
    Arrays.stream(fatSectors).forEach(guesser::reserve);
    for (long index = 0; index < difatSectors.length(); index++) {
      guesser.reserve(difatSectors.sectorAt(index));
    }
  }

  /** Whether a chain can start at a sector: it is in use, and nothing leads to it. */
  boolean canStart(long sector) throws IOException {
    // Writers that pad the FAT with zeros seem to lead to sector 0.
    return area.table.next(sector) != Marks.FREE && (sector == 0 || !guesser.isSpokenFor(sector));
  }

  /**
   * Parses the file.
   *
   * @param header locates the directory; and the mini FAT, unless that is to be found
   * @param rootLost whether the directory's first slot has to be made up
   */
  Reading read(Header header, boolean findMiniFat, boolean rootLost, Options limits)
      throws IOException {
    long start = header.get(Field.DIRECTORY_START);
    List<DirectoryEntry> streams = linkDirectory(start);
    for (DirectoryEntry entry : streams) {
      if (entry.type() == DirectoryEntry.ROOT || entry.size() >= header.get(Field.CUTOFF)) {
        guesser.reserve(entry.start());
      }
    }
    if (findMiniFat) {
      header.set(Field.MINI_FAT_START, findMiniFat());
    }
    linkMiniFat(header.get(Field.MINI_FAT_START));
    Area parsed = rootLost ? withRoot(start, longestUnownedChain()) : area;
    Image image = new Image(header, difat, parsed, limits, Image.FRESH);

    // Large streams tend to be written in one piece, and the mini stream grows in the gaps.
    streams.sort(
        Comparator.comparing((DirectoryEntry entry) -> entry.type() == DirectoryEntry.ROOT)
            .thenComparingLong(DirectoryEntry::start));
    for (DirectoryEntry entry : streams) {
      if (entry.type() == DirectoryEntry.ROOT || !image.isMini(entry.size())) {
        guesser.complete(entry.start(), area.sectors.countFor(entry.size()));
      }
    }
    LinkGuesser mini = new LinkGuesser(image.miniArea(), perSector);
    streams.removeIf(entry -> entry.type() == DirectoryEntry.ROOT || !image.isMini(entry.size()));
    streams.forEach(entry -> mini.reserve(entry.start()));
    for (DirectoryEntry entry : streams) {
      mini.complete(entry.start(), image.miniArea().sectors.countFor(entry.size()));
    }

    Reading reading = new Reading(image);
    reading.doubt(guesser.guessed(), mini.guessed());
    if (rootLost) {
      reading.markRootLost();
      reading.notes().add("the root entry was destroyed; the place of the mini stream is a guess");
    }
    int invented = guesser.guessed().cardinality() + mini.guessed().cardinality();
    if (invented > 0) {
      reading.notes().add(invented + " destroyed links were guessed from the order of the sectors");
    }
    return reading;
  }

  /** Chains directory sectors until every link has a slot, and returns the entries with data. */
  private List<DirectoryEntry> linkDirectory(long start) throws IOException {
    List<DirectoryEntry> streams = new ArrayList<>();
    LongUnaryOperator another = guesser.among(survey.directories);
    long slots = 0;
    long needed = 0;
    long sector = start;
    while (sector < survey.count) {
      ByteBuffer bytes =
          Buffers.read(area.sectors.device, area.sectors.offsetOf(sector), area.sectors.size())
              .order(ByteOrder.LITTLE_ENDIAN);
      for (int at = 0; at + DirectoryEntry.BYTES <= bytes.limit(); at += DirectoryEntry.BYTES) {
        DirectoryEntry entry = DirectoryEntry.read(bytes, at, false);
        boolean root = slots++ == 0 && entry.type() == DirectoryEntry.ROOT;
        if (root || entry.isStorageOrStream()) {
          for (long link : new long[] {entry.left(), entry.right(), entry.child()}) {
            needed = link == Marks.NO_ENTRY ? needed : Math.max(needed, link + 1);
          }
          if (entry.type() != DirectoryEntry.STORAGE && entry.size() > 0) {
            streams.add(entry);
          }
        }
      }
      sector = guesser.step(sector, slots < needed ? another : from -> Marks.END_OF_CHAIN);
    }
    return streams;
  }

  private long findMiniFat() throws IOException {
    for (Survey.Table table : survey.tables.values()) {
      if (table.page() <= 0
          && table.fatMarks().isEmpty()
          && !guesser.isSpokenFor(table.sector())
          && canStart(table.sector())) {
        return table.sector();
      }
    }
    return Marks.END_OF_CHAIN;
  }

  private void linkMiniFat(long start) throws IOException {
    LongUnaryOperator another = guesser.among(survey.tables.navigableKeySet());
    long sector = start;
    while (sector < survey.count) {
      sector = guesser.step(sector, another);
    }
  }

  private Chain longestUnownedChain() throws IOException {
    Chain longest = new Chain();
    BitSet passed = new BitSet();
    for (long sector = 0; sector < survey.count; sector++) {
      long next = area.table.next(sector);
      if (!guesser.isSpokenFor(sector) && (next < survey.count || next == Marks.END_OF_CHAIN)) {
        Chain chain = area.table.walk(sector, Long.MAX_VALUE, survey.count, passed).chain();
        chain.addTo(passed);
        longest = chain.length() > longest.length() ? chain : longest;
      }
    }
    return longest;
  }

  /** The file as it would be with a childless root in the directory's first slot. */
  private Area withRoot(long sector, Chain miniStream) {
    Sectors sectors = area.sectors;
    ByteBuffer root = ByteBuffer.allocate(DirectoryEntry.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    new DirectoryEntry(
            Names.ROOT,
            DirectoryEntry.ROOT,
            DirectoryEntry.BLACK,
            Marks.NO_ENTRY,
            Marks.NO_ENTRY,
            Marks.NO_ENTRY,
            Metadata.NONE,
            miniStream.first(),
            miniStream.length() * sectors.size())
        .write(root, 0);
    Device patched =
        new Device() {
          @Override
          public int read(long position, ByteBuffer target) throws IOException {
            int at = target.position();
            int count = sectors.device.read(position, target);
            long into = sectors.offsetOf(sector) - position;
            if (into >= 0 && into + DirectoryEntry.BYTES <= count) {
              target.put(at + (int) into, root.array());
            }
            return count;
          }

          @Override
          public long size() {
            return area.length;
          }
        };
    return new Area(
        new Sectors(patched, sectors.origin, sectors.shift), area.table, area.length, false);
  }
}
