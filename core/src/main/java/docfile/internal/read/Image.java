package docfile.internal.read;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.Version;
import docfile.internal.device.BufferPool;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.ReadCache;
import docfile.internal.device.Turns;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Difat;
import docfile.internal.sector.Sectors;
import docfile.internal.sector.Walk;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.BitSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The one parser: the structures of a file as they are, habits and damage included.
 *
 * <p>It fails only when there is no root to start from. Whatever else it tolerates stays visible in
 * its parts, for an audit to judge.
 */
public final class Image {
  /** No node outlives this parse. */
  public static final IntFunction<@Nullable Node> FRESH = slot -> null;

  private static final int MOST_ENTRIES = 500_000_000;

  private final Header header;
  private final Difat difat;
  private final Area regular;
  private final Walk directoryWalk;
  private final Directory directory;
  private final Turns turns = new Turns();
  private volatile @Nullable Area mini;

  /** Set before the mini area, whose volatile write publishes it. */
  private Chain miniStream = new Chain();

  private @Nullable Device slots;

  public static Image read(
      Device device, Header header, Options limits, IntFunction<@Nullable Node> previous)
      throws IOException {
    long length = device.size();
    Sectors sectors = new Sectors(device, origin(device, header), header.sectorShift());
    Difat difat = Difat.read(header, sectors, sectors.countBefore(length));
    AllocationTable fat = new AllocationTable(sectors, difat.fatSectors(), header.order());
    return new Image(header, difat, new Area(sectors, fat, length, false), limits, previous);
  }

  /** [MS-CFB] puts sector 0 one sector in; the older descriptions put it right after the header. */
  public static long origin(Device device, Header header) throws IOException {
    int size = 1 << header.sectorShift();
    long root = header.get(Field.DIRECTORY_START) << header.sectorShift();
    return size > Header.SIZE
            && (isRoot(device, size + root) || !isRoot(device, Header.SIZE + root))
        ? size
        : Header.SIZE;
  }

  public static boolean isRoot(Device device, long offset) throws IOException {
    ByteBuffer slot = Buffers.read(device, offset, DirectoryEntry.BYTES);
    return slot.limit() == DirectoryEntry.BYTES
        && DirectoryEntry.typeAt(slot, 0) == DirectoryEntry.ROOT
        && slot.getChar(DirectoryEntry.NAME_LENGTH_OFFSET) % 2 == 0;
  }

  /** Parses the directory with a given FAT, which repair may have found or mended itself. */
  public Image(
      Header header,
      Difat difat,
      Area regular,
      Options limits,
      IntFunction<@Nullable Node> previous)
      throws IOException {
    this.header = header;
    this.difat = difat;
    this.regular = regular;
    directoryWalk = walk(regular, header.get(Field.DIRECTORY_START), Long.MAX_VALUE, null);
    directory = readDirectory(Math.min(MOST_ENTRIES, limits.maxEntries()), previous);
    requireRoot();
    Node tooDeep = directory.link(0, null, limits.maxDepth());
    if (tooDeep != null) {
      throw new CompoundFileException(
          Reason.LIMIT_EXCEEDED,
          "storages are nested deeper than the limit of " + limits.maxDepth(),
          slotOffset(tooDeep.id()),
          null);
    }
  }

  private Directory readDirectory(int most, IntFunction<@Nullable Node> previous)
      throws IOException {
    Chain chain = directoryWalk.chain();
    long bytes = regular.sectors.bytesPresent(chain, regular.length);
    if (bytes / DirectoryEntry.BYTES > most) {
      throw Refusals.manyEntries(bytes / DirectoryEntry.BYTES, most);
    }
    Directory entries = new Directory((int) (bytes / DirectoryEntry.BYTES), previous);
    int chunkSize = (int) Math.min(bytes, Buffers.CHUNK);
    ByteBuffer chunk = BufferPool.take(chunkSize).order(header.order());
    boolean wideSizes = hasWideSizes();
    int slot = 0;
    for (long position = 0; position < bytes; position += Buffers.CHUNK) {
      int count = regular.sectors.read(chain, position, chunk.clear().limit(chunkSize));
      for (int at = 0; at + DirectoryEntry.BYTES <= count && slot < entries.size(); slot++) {
        entries.read(slot, chunk, at, wideSizes);
        at += DirectoryEntry.BYTES;
      }
    }
    BufferPool.giveBack(chunk);
    return entries;
  }

  /** Whether all 64 bits of a size count. A file of 4 GiB needs them, whatever its version. */
  public boolean hasWideSizes() {
    return header.order().equals(ByteOrder.LITTLE_ENDIAN)
        && ((header.version() == Version.V4 && regular.sectors.size() > Header.SIZE)
            || regular.length >= 1L << 32);
  }

  private void requireRoot() throws CompoundFileException {
    long start = header.get(Field.DIRECTORY_START);
    if (directory.size() == 0) {
      boolean cut = start <= Marks.LAST_REGULAR && start >= regular.count() - 1;
      throw new CompoundFileException(
          cut ? Reason.TRUNCATED : Reason.BAD_DIRECTORY,
          cut
              ? "the file ends before its directory, which should be in sector " + start
              : "the header does not locate a directory",
          cut ? regular.length : Field.DIRECTORY_START.offset,
          null);
    }
    int type = directory.entry(0).type();
    if (type != DirectoryEntry.ROOT && type != DirectoryEntry.STORAGE) {
      throw new CompoundFileException(
          Reason.BAD_DIRECTORY, "the directory does not start with a root", slotOffset(0), null);
    }
  }

  /** Follows a chain, but not into a sector of the FAT or DIFAT. */
  public Walk walk(Area area, long start, long wanted, @Nullable BitSet taken) throws IOException {
    Walk walk = area.table.walk(start, wanted, area.count(), taken);
    Chain chain = walk.chain();
    if (!area.mini
        && chain.length() > 0
        && (walk.next() == Marks.FAT_SECTOR || walk.next() == Marks.DIFAT_SECTOR)
        && (difat.fatSectors().contains(chain.last()) || difat.sectors().contains(chain.last()))) {
      chain.truncate(chain.length() - 1);
    } else if (chain.length() > 1 && chain.last() == 0 && walk.next() == 0) {
      // In a table of zeros every chain leads to sector 0, and that to itself.
      chain.truncate(chain.length() - 1);
      return new Walk(chain, 0, true);
    }
    return walk;
  }

  /** Follows the chain of a stream as far as its size says. */
  public Walk walk(DirectoryEntry stream) throws IOException {
    return walk(stream.start(), stream.size());
  }

  public Walk walk(long start, long size) throws IOException {
    Area area = areaOf(size);
    return walk(area, start, area.sectors.countFor(size), null);
  }

  public boolean isMini(long size) {
    return size > 0 && size < header.get(Field.CUTOFF);
  }

  /** Where a stream of some size lives. */
  public Area areaOf(long size) throws IOException {
    return isMini(size) ? miniArea() : regular;
  }

  /** The whole chain of the mini stream: old writers understate its size. */
  public Chain miniStream() throws IOException {
    miniArea();
    return miniStream;
  }

  public Area miniArea() throws IOException {
    Area result = mini;
    return result != null ? result : turns.call(this::loadMiniArea);
  }

  private Area loadMiniArea() throws IOException {
    Area result = mini;
    if (result == null) {
      DirectoryEntry root = directory.entry(0);
      Sectors file = regular.sectors;
      long wanted = root.size() == 0 && root.start() == 0 ? 0 : Long.MAX_VALUE;
      Chain stream = walk(regular, root.start(), wanted, null).chain();
      Chain table = walk(regular, header.get(Field.MINI_FAT_START), Long.MAX_VALUE, null).chain();
      result =
          new Area(
              new Sectors(file.view(stream), 0, header.miniShift()),
              new AllocationTable(file, table, header.order()),
              file.bytesPresent(stream, regular.length),
              true);
      miniStream = stream;
      mini = result;
    }
    return result;
  }

  /** The number of bytes, from the start of a stream, that its walk can supply. */
  public static long bytesPresent(Area area, Walk walk, long size) {
    return Math.min(size, area.sectors.bytesPresent(walk.chain(), area.length));
  }

  /**
   * Explains a walk that supplies fewer bytes than it should.
   *
   * @param startOffset the file offset of the field that names the first sector
   * @param shared the sector at which the chain was cut because another stream starts there, or -1
   */
  public Damage explain(Area area, Walk walk, long size, long startOffset, long shared) {
    Chain chain = walk.chain();
    long present = bytesPresent(area, walk, size);
    String lost = "only " + present + " of " + size + " bytes can be read: ";
    String end = area.mini ? "the end of the mini stream" : "the end of the file";
    long link = chain.length() == 0 ? startOffset : area.table.offsetOf(chain.last());
    if (present < chain.length() << area.sectors.shift) {
      return new Damage(Reason.TRUNCATED, regular.length, lost + "the rest lies past " + end);
    }
    if (shared >= 0) {
      return new Damage(
          Reason.CROSS_LINK,
          link,
          lost
              + "its chain runs into "
              + area.sectorName(shared)
              + ", where another stream starts");
    }
    if (walk.cycle()) {
      return new Damage(
          Reason.CYCLE, link, lost + "its chain loops back to " + area.sectorName(walk.next()));
    }
    if (walk.next() == Marks.UNKNOWN) {
      return new Damage(
          Reason.TRUNCATED,
          link < 0 ? startOffset : link,
          lost + "the part of the " + area.tableName() + " that continues it is missing");
    }
    if (walk.next() <= Marks.LAST_REGULAR) {
      return new Damage(
          Reason.TRUNCATED, link, lost + area.sectorName(walk.next()) + " lies past " + end);
    }
    return new Damage(Reason.BROKEN_CHAIN, link, lost + "its chain ends early");
  }

  /** The bytes of a directory slot as stored. */
  public ByteBuffer rawSlot(int slot) throws IOException {
    if (slots == null) {
      slots = new ReadCache(regular.sectors.view(directoryWalk.chain()));
    }
    ByteBuffer raw = Buffers.read(slots, (long) slot * DirectoryEntry.BYTES, DirectoryEntry.BYTES);
    return raw.clear().order(header.order());
  }

  /** The file offset of a directory slot. */
  public long slotOffset(int slot) {
    return regular.sectors.offsetOf(directoryWalk.chain(), (long) slot * DirectoryEntry.BYTES);
  }

  /** The file offset of a position on an area's device. */
  public long fileOffset(Area area, long position) throws IOException {
    return area.mini ? regular.sectors.offsetOf(miniStream(), position) : position;
  }

  public Header header() {
    return header;
  }

  public Difat difat() {
    return difat;
  }

  public Area regular() {
    return regular;
  }

  public Device device() {
    return regular.sectors.device;
  }

  public Walk directoryWalk() {
    return directoryWalk;
  }

  public Directory directory() {
    return directory;
  }
}
