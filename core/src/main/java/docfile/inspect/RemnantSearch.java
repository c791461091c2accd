package docfile.inspect;

import docfile.inspect.Remnant.Kind;
import docfile.internal.audit.Ownership;
import docfile.internal.device.Device;
import docfile.internal.device.DeviceInput;
import docfile.internal.device.ReadCache;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.read.Snapshot;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.record.Marks;
import docfile.internal.salvage.Reading;
import docfile.internal.sector.Chain;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds the remnants of a file. Each sector goes to one: to an entry, else a chain, else a run. */
final class RemnantSearch {
  /** A deleted stream may have a few blank sectors in it, which should not cut it in two. */
  private static final int MOST_BLANKS_WITHIN = 8;

  private final Image image;
  private final Ownership ownership;
  private final Snapshot file;
  private final BitSet taken;
  private final BitSet miniTaken;
  private final List<Remnant> found = new ArrayList<>();

  RemnantSearch(Reading reading, Snapshot file) {
    image = reading.image();
    ownership = reading.ownership();
    this.file = file;
    taken = ownership.regular().taken();
    miniTaken = ownership.mini().taken();
  }

  List<Remnant> run() throws IOException {
    Area regular = image.regular();
    addSlack(new Gap(regular, Header.SIZE, regular.sectors.origin, null));
    for (Gap slack : Gap.slack(image, ownership)) {
      addSlack(slack);
    }
    long miniEnd = Gap.end(ownership.mini(), ownership);
    slots(miniEnd);
    chains(image.miniArea(), miniTaken, miniEnd);
    runs(image.miniArea(), miniTaken, miniEnd);
    chains(regular, taken, regular.count());
    runs(regular, taken, taken.length());
    long end = regular.sectors.offsetOf(taken.length());
    if (end < regular.length) {
      Gap trailing = new Gap(regular, end, regular.length, null);
      if (trailing.holdsMoreThanPadding()) {
        add(Kind.TRAILING_BYTES, trailing);
      }
    }
    found.sort(Comparator.comparingLong(Remnant::offset));
    return Collections.unmodifiableList(found);
  }

  private void slots(long miniEnd) throws IOException {
    Directory directory = image.directory();
    for (int slot = 0; slot < directory.size(); slot++) {
      ByteBuffer raw = image.rawSlot(slot);
      long offset = image.slotOffset(slot);
      Node node = directory.node(slot);
      if (node != null) {
        long nameEnd = offset + 2L * directory.entry(slot).name().length();
        addSlack(
            new Gap(image.regular(), nameEnd, offset + DirectoryEntry.NAME_LENGTH_OFFSET, node));
        continue;
      }
      boolean orphan = directory.isOrphan(slot);
      String name = orphan ? directory.entry(slot).name() : DirectoryEntry.terminatedName(raw, 0);
      if (orphan || !name.chars().allMatch(unit -> unit == 0xFFFF)) {
        DirectoryEntry entry = DirectoryEntry.read(raw, 0, image.hasWideSizes());
        entry(orphan ? Kind.ORPHANED_ENTRY : Kind.DELETED_ENTRY, name, entry, offset, miniEnd);
      } else if (IntStream.range(0, raw.limit()).anyMatch(i -> isTelling(raw.get(i)))) {
        add(Kind.SLACK, new Gap(image.regular(), offset, offset + DirectoryEntry.BYTES, null));
      }
    }
  }

  /** Blank entries are made of zeros, of marks, and of the small numbers of type and colour. */
  private static boolean isTelling(byte value) {
    return value < -2 || value > 2;
  }

  private void entry(Kind kind, String name, DirectoryEntry entry, long slotOffset, long miniEnd)
      throws IOException {
    long size = entry.type() == DirectoryEntry.STORAGE ? 0 : entry.size();
    Area area = image.areaOf(size);
    BitSet owned = area.mini ? miniTaken : taken;
    long end = area.mini ? miniEnd : area.count();
    Chain chain = new Chain();
    long sector = entry.start();
    while (chain.length() < area.sectors.countFor(size)
        && sector < end
        && !owned.get((int) sector)) {
      owned.set((int) sector);
      chain.append(sector, 1);
      long next = area.table.next(sector);
      // Deleting frees the links, and most chains ran in order.
      sector = next == Marks.FREE ? sector + 1 : next;
    }
    long present = area.sectors.bytesPresent(chain, area.length);
    long offset = present == 0 ? slotOffset : firstOffset(area, chain);
    long kept = Math.min(size, present);
    found.add(
        new Remnant(kind, offset, kept, bytes(area.sectors.view(chain), 0, kept), name, null));
    if (size < present) {
      long from = area.sectors.offsetOf(chain, size);
      addSlack(new Gap(area, from, from + present - size, null));
    }
  }

  private long firstOffset(Area area, Chain chain) throws IOException {
    return image.fileOffset(area, area.sectors.offsetOf(chain.first()));
  }

  private void chains(Area area, BitSet owned, long end) throws IOException {
    BitSet linking = new BitSet();
    BitSet heads = new BitSet();
    BitSet followers = new BitSet();
    for (int sector = owned.nextClearBit(0);
        sector < end;
        sector = owned.nextClearBit(sector + 1)) {
      long next = area.table.next(sector);
      // A link to sector 0 is more likely padding, and a lone sector is saved with the free ones.
      if (next > 0 && next < end && !owned.get((int) next)) {
        linking.set(sector);
        followers.set((int) next);
      }
    }
    heads.or(linking);
    heads.andNot(followers);
    // What has no head is a loop.
    for (BitSet starts : List.of(heads, linking)) {
      for (int start = starts.nextSetBit(0); start >= 0; start = starts.nextSetBit(start + 1)) {
        Chain chain = area.table.walk(start, Long.MAX_VALUE, end, owned).chain();
        if (chain.length() > 0) {
          chain.addTo(owned);
          long size = area.sectors.bytesPresent(chain, area.length);
          Supplier<InputStream> bytes = bytes(area.sectors.view(chain), 0, size);
          found.add(
              new Remnant(Kind.ORPHANED_CHAIN, firstOffset(area, chain), size, bytes, null, null));
        }
      }
    }
  }

  private void runs(Area area, BitSet owned, long end) throws IOException {
    int size = area.sectors.size();
    Device cached = new ReadCache(area.sectors.device);
    ByteBuffer bytes = ByteBuffer.allocate(size);
    for (Gap gap : Gap.unowned(area, owned, end)) {
      long from = gap.from();
      long to = from;
      for (long at = gap.from(); at < gap.to(); at += size) {
        int count = cached.read(at, bytes.clear());
        if (count > 1 && !Arrays.equals(bytes.array(), 1, count, bytes.array(), 0, count - 1)) {
          if (from == to || at - to > (long) MOST_BLANKS_WITHIN * size) {
            add(Kind.FREE_SECTORS, new Gap(area, from, to, null));
            from = at;
          }
          to = at + count;
        }
      }
      add(Kind.FREE_SECTORS, new Gap(area, from, to, null));
    }
  }

  private void addSlack(Gap gap) throws IOException {
    if (gap.holdsMoreThanPadding()) {
      add(Kind.SLACK, gap);
    }
  }

  private void add(Kind kind, Gap gap) throws IOException {
    if (gap.length() > 0) {
      Supplier<InputStream> bytes = bytes(gap.device(), gap.from(), gap.to());
      found.add(new Remnant(kind, gap.fileOffset(image), gap.length(), bytes, null, gap.stream()));
    }
  }

  private Supplier<InputStream> bytes(Device device, long from, long to) {
    return () -> new DeviceInput(device, from, to, file::confirm);
  }
}
