package docfile.internal.write;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.Version;
import docfile.inspect.Severity;
import docfile.internal.audit.Audit;
import docfile.internal.audit.Findings;
import docfile.internal.audit.Ownership;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.directory.Node;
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
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The version under construction: its tree, and the sectors of its streams and structures. */
final class Workspace {
  private static final String ADVICE =
      "; a damaged file cannot be edited, but `docfile repair` makes a sound copy";
  private static final int MOST_SECTORS = Integer.MAX_VALUE - 2048;

  final Node root;
  final ShadowSectors regular;
  final ShadowSectors mini;
  final AllocationTable miniTable;
  final FatLayout fat;
  final Chain directory;
  final Chain miniFat;
  final Chain miniStream;

  /** The structures that a workspace starts from. */
  private record Base(
      Node root,
      AllocationTable fat,
      AllocationTable miniFat,
      BitSet committed,
      BitSet miniInUse) {}

  private Workspace(
      Header header, Sectors file, Base base, List<Chain> structures, List<Node> streams) {
    root = base.root;
    directory = structures.get(0);
    miniFat = structures.get(1);
    miniStream = structures.get(2);
    miniTable = base.miniFat;
    BitSet live = new BitSet();
    structures.forEach(chain -> chain.addTo(live));
    streams.forEach(stream -> stream.chain().addTo(live));

    Version capacity = file.size() == Header.SIZE ? Version.V3 : header.version();
    int lock = (int) file.rangeLockSector();
    int limit = capacity == Version.V3 ? lock : MOST_SECTORS;
    regular = new ShadowSectors(file, new Allocator(live, base.committed, lock, limit, capacity));
    // The mini stream is itself copied before it changes, so its sectors can be reused at once.
    mini =
        new ShadowSectors(
            new Sectors(regular.view(miniStream), 0, Header.STANDARD_MINI_SHIFT),
            new Allocator(base.miniInUse, new BitSet(), -1, MOST_SECTORS, capacity));
    fat = new FatLayout(regular, base.fat, structures.get(3), structures.get(4));
  }

  /** A file with no commit yet. */
  static Workspace blank(Device device, Header header, Node root) {
    root.load(0, DirectoryEntry.FREE, null);
    Sectors file = new Sectors(device, 1L << header.sectorShift(), header.sectorShift());
    Base base =
        new Base(
            root,
            new AllocationTable(file, new Chain(), header.order()),
            new AllocationTable(file, new Chain(), header.order()),
            new BitSet(),
            new BitSet());
    return new Workspace(
        header, file, base, Stream.generate(Chain::new).limit(5).toList(), List.of());
  }

  /** Parses a file, and refuses it if editing could lose something. */
  static Workspace load(
      Device device, Header header, Options options, IntFunction<@Nullable Node> previous)
      throws IOException {
    requireEditable(header);

    Image image;
    try {
      image = Image.read(device, header, options.maxDepth(), previous);
    } catch (CompoundFileException e) {
      throw withAdvice(e);
    }
    Ownership owners =
        options.strict()
            ? Audit.full(image, Findings.throwingFrom(Severity.WARNING, ADVICE))
            : Audit.forDamage(image, Findings.throwingFrom(Severity.ERROR, ADVICE));
    Node root = image.directory().root();
    List<Node> large = new ArrayList<>();
    for (Node node : root.subtree()) {
      if (!node.isStorage()) {
        node.setChain(owners.chainOf(node));
        if (!isMini(node.size())) {
          large.add(node);
        }
      }
    }
    Area area = image.regular();
    area.table().loadAll();
    image.miniArea().table().loadAll();
    Base base =
        new Base(
            root,
            area.table(),
            image.miniArea().table(),
            reachable(area, owners.regular().taken()),
            owners.mini().taken());
    List<Chain> structures =
        List.of(
            image.directoryWalk().chain(),
            owners.miniFat(),
            owners.miniStream(),
            owners.fat(),
            image.difat().sectors());
    return new Workspace(header, area.sectors(), base, structures, large);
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
        sector < Math.min(area.count(), area.table().storedEntries());
        sector = owned.nextClearBit(sector + 1)) {
      if (area.table().next(sector) != Marks.FREE) {
        owned.set(sector);
      }
    }
    return owned;
  }

  private static void requireEditable(Header header) throws CompoundFileException {
    Field odd;
    if (header.order().equals(ByteOrder.BIG_ENDIAN)) {
      odd = Field.BYTE_ORDER;
    } else if (header.sectorShift() != Header.shiftOf(Version.V3)
        && header.sectorShift() != Header.shiftOf(Version.V4)) {
      odd = Field.SECTOR_SHIFT;
    } else if (header.miniShift() != Header.STANDARD_MINI_SHIFT) {
      odd = Field.MINI_SHIFT;
    } else if (header.get(Field.CUTOFF) != Header.STANDARD_CUTOFF) {
      odd = Field.CUTOFF;
    } else {
      return;
    }
    String what =
        switch (odd) {
          case BYTE_ORDER -> "a big-endian file";
          case SECTOR_SHIFT -> "a file with an unusual sector size";
          case MINI_SHIFT -> "a file with an unusual mini sector size";
          default -> "a file with an unusual mini stream cutoff";
        };
    throw new CompoundFileException(
        Reason.NOT_EDITABLE,
        what + " cannot be edited; `docfile compact` rewrites it in the standard form",
        odd.offset,
        null);
  }

  static boolean isMini(long size) {
    return size < Header.STANDARD_CUTOFF;
  }

  ShadowSectors areaOf(long size) {
    return isMini(size) ? mini : regular;
  }

  int read(Node stream, long position, ByteBuffer target) throws IOException {
    return areaOf(stream.size()).sectors().read(stream.chain(), position, target);
  }

  void write(Node stream, long position, ByteBuffer source) throws IOException {
    long oldSize = stream.size();
    long newSize = Math.max(oldSize, position + source.remaining());
    ShadowSectors area = resettle(stream, oldSize, newSize);
    for (long at = oldSize; at < position; at += Buffers.CHUNK) {
      area.write(stream.chain(), at, Buffers.zeros((int) Math.min(Buffers.CHUNK, position - at)));
    }
    area.write(stream.chain(), position, source);
    stream.setSize(newSize);
  }

  void truncate(Node stream, long size) throws IOException {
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
      from.allocator().release(stream.chain());
      stream.setChain(new Chain());
      to.write(stream.chain(), 0, kept.flip());
    }
    return to;
  }

  /** Gives up the sectors of a stream. */
  void release(Node stream) {
    areaOf(stream.size()).allocator().release(stream.chain());
    stream.setChain(new Chain());
    stream.setSize(0);
  }
}
