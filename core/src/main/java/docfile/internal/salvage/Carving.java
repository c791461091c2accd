package docfile.internal.salvage;

import docfile.CompoundFileException;
import docfile.Version;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.ReadCache;
import docfile.internal.record.Clsids;
import docfile.internal.record.Header;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Difat;
import docfile.internal.sector.Sectors;
import docfile.internal.sector.Walk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the streams of a file with no directory left: the chains of what remains of the FAT, and
 * else runs of sectors that begin like a known stream.
 */
public final class Carving {
  private static final int MINI_SECTOR = 1 << Header.STANDARD_MINI_SHIFT;

  private final Sectors sectors;
  private final long length;
  private final int count;
  private final BitSet tables = new BitSet();
  private final BitSet taken = new BitSet();
  private final List<Piece> pieces = new ArrayList<>();

  /**
   * Some bytes, from the start of a device.
   *
   * @param stream false for sectors that no guess accounts for
   */
  public record Piece(
      boolean stream, @Nullable String name, long offset, long size, Device bytes) {}

  private Carving(Sectors sectors, long length) {
    this.sectors = sectors;
    this.length = length;
    count = (int) Math.min(Integer.MAX_VALUE / 2, sectors.countBefore(length));
  }

  /**
   * Bytes that do not say that they are a compound file count as one only if their header is
   * zeroed.
   */
  public static List<Piece> of(Device device, boolean hasSignature) throws IOException {
    if (!hasSignature && !Buffers.isZero(Buffers.read(device, 0, Header.SIZE))) {
      return List.of();
    }
    Header header;
    try {
      header = Header.read(device);
    } catch (CompoundFileException e) {
      header = Header.blank(Version.V3, Clsids.NONE);
    }
    int shift = header.sectorShift();
    Carving carving =
        new Carving(new Sectors(device, Math.max(Header.SIZE, 1L << shift), shift), device.size());
    carving.chains(carving.fat(header));
    carving.runs();
    carving.rest();
    carving.pieces.sort(Comparator.comparingLong(Piece::offset));
    return carving.pieces;
  }

  private AllocationTable fat(Header header) throws IOException {
    Difat difat = Difat.read(header, sectors, count);
    List<long[]> proposals =
        new FatSearch(new Survey(sectors, length), difat.fatSectors()).proposals();
    // A header that lists the FAT is believed: what else looks like one is an embedded file's.
    Chain location = new Chain();
    for (long sector :
        proposals.get(difat.fatSectors().length() > 0 ? 0 : Math.min(1, proposals.size() - 1))) {
      location.append(sector, 1);
      if (sector < count) {
        tables.set((int) sector);
      }
    }
    difat.sectors().addTo(tables);
    taken.or(tables);
    return new AllocationTable(sectors, location, header.order());
  }

  private void chains(AllocationTable fat) throws IOException {
    BitSet heads = new BitSet();
    BitSet followers = new BitSet();
    for (int sector = 0; sector < count; sector++) {
      long next = fat.next(sector);
      if (next == Marks.END_OF_CHAIN || (next > 0 && next <= Marks.LAST_REGULAR)) {
        heads.set(sector);
        followers.set((int) Math.min(next, count));
      }
    }
    heads.andNot(followers);
    for (int head = heads.nextSetBit(0); head >= 0; head = heads.nextSetBit(head + 1)) {
      Walk walk = fat.walk(head, Long.MAX_VALUE, count, taken);
      Chain chain = walk.chain();
      if (chain.length() > 0) {
        chain.addTo(taken);
        KnownStream kind = KnownStream.at(sectors.view(chain), 0);
        long linked = chain.length();
        if (walk.next() == Marks.UNKNOWN && kind != null) {
          extend(chain, (int) chain.last() + 1);
        }
        add(chain, linked, kind);
      }
    }
  }

  private void runs() throws IOException {
    for (int sector = taken.nextClearBit(0);
        sector < count;
        sector = taken.nextClearBit(sector + 1)) {
      KnownStream kind = KnownStream.at(sectors.device, sectors.offsetOf(sector));
      if (kind != null) {
        Chain chain = new Chain();
        chain.append(sector, 1);
        extend(chain, sector + 1);
        add(chain, 1, kind);
      }
    }
  }

  /** Most streams go on in the next sector, and step over the tables. */
  private void extend(Chain chain, int from) throws IOException {
    for (int next = tables.nextClearBit(from);
        next < count
            && !taken.get(next)
            && KnownStream.at(sectors.device, sectors.offsetOf(next)) == null;
        next = tables.nextClearBit(next + 1)) {
      chain.append(next, 1);
    }
  }

  /** Cuts a chain where its contents end, but keeps the sectors that are sure to be its own. */
  private void add(Chain chain, long sure, @Nullable KnownStream kind) throws IOException {
    long size = sectors.bytesPresent(chain, length);
    long stated = kind == null ? size : kind.length(sectors.view(chain));
    if (stated < Header.STANDARD_CUTOFF && isPadded(chain, stated)) {
      size = Header.STANDARD_CUTOFF;
    } else if (sectors.countFor(stated) >= sure) {
      size = Math.min(size, stated);
    } else {
      size = Math.min(size, sure * sectors.size());
    }
    chain.truncate(sectors.countFor(size));
    chain.addTo(taken);
    pieces.add(
        new Piece(
            true,
            kind == null ? null : kind.usualName,
            sectors.offsetOf(chain.first()),
            size,
            sectors.view(chain)));
    if (kind == null) {
      smallPropertySets(chain);
    }
  }

  /** Office fills short streams up with zeros, to keep them out of the mini stream. */
  private boolean isPadded(Chain chain, long stated) throws IOException {
    int padding = (int) (Header.STANDARD_CUTOFF - stated);
    ByteBuffer found = Buffers.read(sectors.view(chain), stated, padding);
    return found.limit() == padding && Buffers.isZero(found);
  }

  /** Sectors of no known kind may be the mini stream. */
  private void smallPropertySets(Chain chain) throws IOException {
    Sectors mini = new Sectors(new ReadCache(sectors.view(chain)), 0, Header.STANDARD_MINI_SHIFT);
    long present = sectors.bytesPresent(chain, length);
    for (long at = 0; at < present; at += MINI_SECTOR) {
      KnownStream kind = KnownStream.at(mini.device, at);
      if (kind != null && kind.isPropertySet()) {
        Chain run = new Chain();
        run.append(at / MINI_SECTOR, mini.countFor(Math.min(Header.STANDARD_CUTOFF, present - at)));
        long size = Math.min(present - at, kind.length(mini.view(run)));
        if (size > 0 && size < Header.STANDARD_CUTOFF) {
          pieces.add(
              new Piece(true, kind.usualName, sectors.offsetOf(chain, at), size, mini.view(run)));
          at += (mini.countFor(size) - 1) * MINI_SECTOR;
        }
      }
    }
  }

  private void rest() throws IOException {
    int first = taken.nextClearBit(0);
    while (first < count) {
      int end = taken.nextSetBit(first) < 0 ? count : Math.min(count, taken.nextSetBit(first));
      Chain chain = new Chain();
      chain.append(first, end - first);
      long size = sectors.bytesPresent(chain, length);
      if (!Buffers.isZero(sectors.view(chain), 0, size)) {
        pieces.add(new Piece(false, null, sectors.offsetOf(first), size, sectors.view(chain)));
        smallPropertySets(chain);
      }
      first = taken.nextClearBit(end);
    }
  }
}
