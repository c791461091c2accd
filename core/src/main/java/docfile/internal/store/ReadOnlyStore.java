package docfile.internal.store;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.inspect.Severity;
import docfile.internal.audit.Audit;
import docfile.internal.audit.Findings;
import docfile.internal.audit.Ownership;
import docfile.internal.audit.Tail;
import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.IoCall;
import docfile.internal.device.Turns;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Damage;
import docfile.internal.read.Image;
import docfile.internal.read.Losses;
import docfile.internal.read.Snapshot;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.sector.Walk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A file that is only read, by any number of threads. */
public final class ReadOnlyStore implements Store {
  private static final int OPEN_ATTEMPTS = 3;
  private static final int MOST_OWNERS = 8;

  private final Snapshot snapshot;
  private final Image image;
  private final Map<Node, Damage> losses;
  private final Map<Node, Content> largeStreams = new ConcurrentHashMap<>();

  /** Streams that share one long chain could otherwise take time and memory without bound. */
  private final AtomicLong walkableSectors;

  private volatile @Nullable FirstSectors regularStarts;
  private volatile @Nullable FirstSectors miniStarts;
  private volatile @Nullable Ownership ownership;
  private volatile boolean closed;

  private ReadOnlyStore(Snapshot snapshot, Image image) {
    this.snapshot = snapshot;
    this.image = image;
    losses = Losses.byStorage(image);
    walkableSectors = new AtomicLong(MOST_OWNERS * image.regular().count());
  }

  /** Parses a device, again if a commit gets in the way. */
  public static ReadOnlyStore open(Device device, Options options) throws IOException {
    for (int attempt = 1; ; attempt++) {
      Snapshot snapshot = new Snapshot(device);
      try {
        Image image = Image.read(snapshot, snapshot.header(), options, Image.FRESH);
        if (options.strict()) {
          Audit.full(image, Findings.throwingFrom(Severity.WARNING, ""));
        }
        snapshot.confirm();
        return new ReadOnlyStore(snapshot, image);
      } catch (CompoundFileException e) {
        if (!snapshot.hasChanged()) {
          throw e;
        }
        if (attempt == OPEN_ATTEMPTS) {
          snapshot.confirm();
          throw e;
        }
      }
    }
  }

  /** Fails if another writer has committed, even if nothing was read since the last look. */
  public void reconfirm() throws IOException {
    snapshot.reconfirm();
  }

  /** Who owns which sector. Finding out takes the whole FAT, so it is kept. */
  public Ownership ownership() throws IOException {
    Ownership result = ownership;
    if (result == null) {
      result = Audit.forDamage(image, (rule, offset, entry, message) -> {});
      ownership = result;
    }
    return result;
  }

  @Override
  public Tail tail() throws IOException {
    requireUsable(root());
    Tail tail = Tail.of(snapshot, UsedSpace.of(image, ownership()));
    confirm();
    return tail;
  }

  @Override
  public int directorySize() {
    return image.directory().size();
  }

  @Override
  public long unlinkedBytes() throws IOException {
    requireUsable(root());
    long count = image.directory().hasOrphans() ? ownership().orphanBytes() : 0;
    confirm();
    return count;
  }

  @Override
  public void prepareCopy(Node node) throws IOException {
    if (node.isStorage()) {
      verifyChildren(node);
    } else if (ownership().sharesSectors(node.id())) {
      confirm();
      throw new Damage(Reason.CROSS_LINK, -1, "it shares sectors with something else").at(node);
    } else {
      open(node).verify();
    }
  }

  @Override
  public <T> T look(Supplier<T> reading) {
    return reading.get();
  }

  @Override
  public <T> T use(Node node, IoCall<T> reading) throws IOException {
    requireUsable(node);
    return reading.call();
  }

  @Override
  public Turns turnsForCursor() {
    return new Turns();
  }

  @Override
  public Content open(Node stream) throws IOException {
    boolean large = stream.size() >= Buffers.CHUNK && !image.isMini(stream.size());
    Content cached = large ? largeStreams.get(stream) : null;
    if (cached != null) {
      return cached;
    }
    if (large && walkableSectors.get() < 0) {
      throw new Damage(Reason.CROSS_LINK, -1, "the streams share sectors many times over")
          .at(stream);
    }
    Walk walk = image.walk(image.directory().start(stream.id()), stream.size());
    long walked = walk.chain().length();
    Content content = new StoredContent(stream, image.areaOf(stream.size()), walk);
    if (large && largeStreams.putIfAbsent(stream, content) == null) {
      walkableSectors.addAndGet(-walked);
    }
    return content;
  }

  /** Threads that race here make equal objects. */
  private FirstSectors startsIn(Area area) {
    FirstSectors starts = area.mini ? miniStarts : regularStarts;
    if (starts == null) {
      starts = new FirstSectors(image, area);
      if (area.mini) {
        miniStarts = starts;
      } else {
        regularStarts = starts;
      }
    }
    return starts;
  }

  private final class StoredContent implements Content {
    private final Node stream;
    private final Area area;
    private final Walk walk;

    /** The sector at which the chain was cut because another stream starts there, or -1. */
    private final long shared;

    StoredContent(Node stream, Area area, Walk walk) {
      this.stream = stream;
      this.area = area;
      this.walk = walk;
      long index = startsIn(area).firstShared(walk, area.sectors.countFor(stream.size()));
      shared = index < 0 ? -1 : walk.chain().sectorAt(index);
      if (index >= 0) {
        walk.chain().truncate(index);
      }
    }

    @Override
    public int read(long position, ByteBuffer target) throws IOException {
      int count = area.sectors.read(walk.chain(), position, target);
      if (count == 0) {
        verify();
        snapshot.confirm();
        throw new Damage(Reason.TRUNCATED, snapshot.size(), "the file was cut short while open")
            .at(stream);
      }
      return count;
    }

    @Override
    public void verify() throws IOException {
      if (Image.bytesPresent(area, walk, stream.size()) < stream.size()) {
        // What looks like damage may be the work of a commit.
        snapshot.confirm();
        long start = image.slotOffset(stream.id()) + DirectoryEntry.START_OFFSET;
        throw image.explain(area, walk, stream.size(), start, shared).at(stream);
      }
    }
  }

  @Override
  public void verifyChildren(Node storage) throws IOException {
    requireUsable(storage);
    Damage damage = losses.get(storage);
    if (damage != null) {
      throw damage.at(storage);
    }
  }

  @Override
  public void confirm() throws IOException {
    if (!closed) {
      snapshot.confirm();
    }
  }

  @Override
  public Node root() {
    return image.directory().root();
  }

  @Override
  public Header header() {
    return image.header();
  }

  @Override
  public long length() {
    return image.regular().length;
  }

  @Override
  public long revision() {
    return 0;
  }

  @Override
  public void requireUsable(Node node) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
  }

  @Override
  public void close() throws IOException {
    closed = true;
    snapshot.close();
  }
}
