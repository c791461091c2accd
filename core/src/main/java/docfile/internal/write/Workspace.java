package docfile.internal.write;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Metadata;
import docfile.Options;
import docfile.Version;
import docfile.inspect.Severity;
import docfile.internal.audit.Audit;
import docfile.internal.audit.Findings;
import docfile.internal.audit.Ownership;
import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.directory.Node;
import docfile.internal.directory.Slots;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Allocator;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import docfile.internal.sector.ShadowSectors;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The version under construction: its tree, and the sectors of its streams and structures. */
public final class Workspace {
  private static final String ADVICE = "; a damaged file cannot be edited, but " + Refusals.REPAIR;
  private static final int MOST_SECTORS = Integer.MAX_VALUE - 2048;

  public final Node root;
  final ShadowSectors regular;
  final ShadowSectors mini;
  final AllocationTable miniTable;
  final FatLayout fat;
  final Chain directory;
  final Chain miniFat;
  final Chain miniStream;
  final UsedSpace usedWhenLoaded;
  final Slots slots;

  /** The streams that another writer has left bytes after, or has led on to sector 0. */
  final List<Node> unclean = new ArrayList<>();

  /** A file with no commit yet. */
  Workspace(Device device, Header header, Node root) {
    this.root = root;
    root.load(0, "", Metadata.NONE, 0);
    slots = new Slots(root);
    Sectors file = new Sectors(device, 1L << header.sectorShift(), header.sectorShift());
    usedWhenLoaded = new UsedSpace(0, 0, file.size());
    directory = new Chain();
    miniFat = new Chain();
    miniStream = new Chain();
    miniTable = new AllocationTable(file, new Chain(), header.order());
    regular = regularSectors(file, header, new BitSet(), new BitSet());
    mini = miniSectors(regular.view(miniStream), new BitSet());
    fat =
        new FatLayout(
            regular,
            new AllocationTable(file, new Chain(), header.order()),
            new Chain(),
            new Chain());
  }

  private Workspace(Image image, Ownership owners) throws IOException {
    root = image.directory().root();
    usedWhenLoaded = UsedSpace.of(image, owners);
    directory = image.directoryWalk().chain();
    miniFat = owners.miniFat();
    miniStream = owners.miniStream();
    miniTable = image.miniArea().table;
    miniTable.loadAll();
    Area file = image.regular();
    file.table.loadAll();

    BitSet live = new BitSet();
    for (Chain structure :
        List.of(directory, miniFat, miniStream, owners.fat(), image.difat().sectors())) {
      structure.addTo(live);
    }
    for (Node node : root.subtree()) {
      if (!node.isStorage()) {
        node.setChain(owners.chainOf(node));
        if (!isMini(node.size())) {
          node.chain().addTo(live);
        }
      }
    }
    regular =
        regularSectors(
            file.sectors, image.header(), live, reachable(file, owners.regular().taken()));
    mini = miniSectors(regular.view(miniStream), owners.mini().taken());
    fat = new FatLayout(regular, file.table, owners.fat(), image.difat().sectors());
    slots = new Slots(image.directory());
  }

  private static ShadowSectors regularSectors(
      Sectors file, Header header, BitSet live, BitSet committed) {
    Version capacity = file.size() == Header.SIZE ? Version.V3 : header.version();
    int lock = (int) file.rangeLockSector();
    int limit = capacity == Version.V3 ? lock : MOST_SECTORS;
    return new ShadowSectors(file, new Allocator(live, committed, lock, limit, capacity));
  }

  /** The mini stream is itself copied before it changes, so its sectors can be reused at once. */
  private static ShadowSectors miniSectors(Device miniStream, BitSet live) {
    return new ShadowSectors(
        new Sectors(miniStream, 0, Header.STANDARD_MINI_SHIFT),
        new Allocator(live, new BitSet(), -1, MOST_SECTORS, Version.V4));
  }

  /** Parses a file, and refuses it if editing could lose something. */
  static Workspace load(
      Device device, Header header, Options options, IntFunction<@Nullable Node> previous)
      throws IOException {
    requireEditable(header);

    Image image;
    try {
      image = Image.read(device, header, options, previous);
    } catch (CompoundFileException e) {
      throw withAdvice(e);
    }
    Ownership owners =
        options.strict()
            ? Audit.full(image, Findings.throwingFrom(Severity.WARNING, ADVICE))
            : Audit.forDamage(image, Findings.throwingFrom(Severity.ERROR, ADVICE));
    // A commit would zero what such a stream still has.
    owners.reportOrphans(Findings.throwingFrom(Severity.WARNING, ADVICE));
    Workspace work = new Workspace(image, owners);
    Habits.find(work);
    return work;
  }

  static Header readHeader(Device device) throws IOException {
    try {
      return Header.read(device);
    } catch (CompoundFileException e) {
      throw withAdvice(e);
    }
  }

  private static CompoundFileException withAdvice(CompoundFileException e) {
    return e.reason() == Reason.LIMIT_EXCEEDED || e.reason() == Reason.NOT_COMPOUND_FILE
        ? e
        : new CompoundFileException(e.reason(), e.problem() + ADVICE, e.offset(), null);
  }

  /** Adds the sectors that only the FAT calls used: another reader may follow a chain into them. */
  private static BitSet reachable(Area area, BitSet owned) throws IOException {
    for (int sector = owned.nextClearBit(0);
        sector < Math.min(area.count(), area.table.storedEntries());
        sector = owned.nextClearBit(sector + 1)) {
      if (area.table.next(sector) != Marks.FREE) {
        owned.set(sector);
      }
    }
    return owned;
  }

  private static void requireEditable(Header header) throws CompoundFileException {
    int shift = header.sectorShift();
    refuseIf(header.order().equals(ByteOrder.BIG_ENDIAN), "a big-endian file", Field.BYTE_ORDER);
    refuseIf(
        shift != Header.shiftOf(Version.V3) && shift != Header.shiftOf(Version.V4),
        "a file with an unusual sector size",
        Field.SECTOR_SHIFT);
    refuseIf(
        header.miniShift() != Header.STANDARD_MINI_SHIFT,
        "a file with an unusual mini sector size",
        Field.MINI_SHIFT);
    refuseIf(
        header.get(Field.CUTOFF) != Header.STANDARD_CUTOFF,
        "a file with an unusual mini stream cutoff",
        Field.CUTOFF);
  }

  private static void refuseIf(boolean odd, String what, Field field) throws CompoundFileException {
    if (odd) {
      throw new CompoundFileException(
          Reason.NOT_EDITABLE, what + " cannot be edited; " + Refusals.COMPACT, field.offset, null);
    }
  }

  static boolean isMini(long size) {
    return size < Header.STANDARD_CUTOFF;
  }

  ShadowSectors areaOf(long size) {
    return isMini(size) ? mini : regular;
  }

  public int read(Node stream, long position, ByteBuffer target) throws IOException {
    return areaOf(stream.size()).sectors.read(stream.chain(), position, target);
  }

  /** Refuses at once a stream that no file of this version could hold. */
  public void requireRoomFor(long size) throws CompoundFileException {
    regular.allocator.requireRoomFor(regular.sectors.countFor(size));
  }

  /** The chains that the FAT links besides those of the streams. */
  List<Chain> structures() {
    return List.of(miniStream, miniFat, directory);
  }

  AllocationTable tableOf(long size) {
    return isMini(size) ? miniTable : fat.table();
  }

  long miniSize() {
    return mini.sectors.offsetOf(mini.allocator.end());
  }

  public int directorySize() {
    return (int) (directory.length() * regular.sectors.size() / DirectoryEntry.BYTES);
  }

  /** The bytes that some of the directory should have. */
  ByteBuffer encodeDirectory(long position, int length) {
    return slots.encode(position, length, miniStream, miniSize());
  }

  public void write(Node stream, long position, ByteBuffer source) throws IOException {
    long oldSize = stream.size();
    long newSize = Math.max(oldSize, position + source.remaining());
    ShadowSectors area = resettle(stream, oldSize, newSize);
    for (long at = oldSize; at < position; at += Buffers.CHUNK) {
      area.write(stream.chain(), at, Buffers.zeros((int) Math.min(Buffers.CHUNK, position - at)));
    }
    area.write(stream.chain(), position, source);
    stream.setSize(newSize);
  }

  public void truncate(Node stream, long size) throws IOException {
    resettle(stream, size, size).truncate(stream.chain(), size);
    stream.setSize(size);
  }

  /** Carries the first bytes of a stream over the cutoff, if its new size is on the other side. */
  private ShadowSectors resettle(Node stream, long keep, long newSize) throws IOException {
    ShadowSectors from = areaOf(stream.size());
    ShadowSectors to = areaOf(newSize);
    if (isMini(stream.size()) != isMini(newSize)) {
      ByteBuffer kept = ByteBuffer.allocate((int) keep);
      read(stream, 0, kept);
      from.allocator.release(stream.chain());
      stream.setChain(new Chain());
      // If another writer has cut the file short, the commit is refused.
      to.write(stream.chain(), 0, kept.clear());
    }
    return to;
  }

  /** Gives up the slot and the sectors of a node. */
  public void delete(Node node) {
    slots.release(node);
    if (!node.isStorage()) {
      release(node);
    }
  }

  /** Gives up the sectors of a stream. */
  public void release(Node stream) {
    areaOf(stream.size()).allocator.release(stream.chain());
    stream.setChain(new Chain());
    stream.setSize(0);
  }
}
