package docfile.internal.read;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.IoAction;
import docfile.internal.directory.Node;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.sector.Walk;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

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

  private final Map<Area, FirstSectors> firstSectors = new ConcurrentHashMap<>();
  private volatile boolean closed;

  private ReadOnlyStore(Snapshot snapshot, Image image) {
    this.snapshot = snapshot;
    this.image = image;
    losses = Losses.byStorage(image);
    walkableSectors = new AtomicLong(MOST_OWNERS * image.regular().count());
  }

  /** Parses a device, again if a commit gets in the way. The gate may refuse the result. */
  public static ReadOnlyStore open(Device device, int maxDepth, IoAction<Image> gate)
      throws IOException {
    for (int attempt = 1; ; attempt++) {
      Snapshot snapshot = new Snapshot(device);
      try {
        Image image = Image.read(snapshot, snapshot.header(), maxDepth, Image.FRESH);
        gate.accept(image);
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

  public void reconfirm() throws IOException {
    snapshot.reconfirm();
  }

  public Image image() {
    return image;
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
    Walk walk = image.walk(image.directory().entry(stream.id()));
    long walked = walk.chain.length();
    Content content = new StoredContent(stream, image.areaOf(stream.size()), walk);
    if (large && largeStreams.putIfAbsent(stream, content) == null) {
      walkableSectors.addAndGet(-walked);
    }
    return content;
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
      long index =
          firstSectors
              .computeIfAbsent(area, unused -> new FirstSectors(image, area))
              .firstShared(walk, area.sectors.countFor(stream.size()));
      shared = index < 0 ? -1 : walk.chain.sectorAt(index);
      if (index >= 0) {
        walk.chain.truncate(index);
      }
    }

    @Override
    public int read(long position, ByteBuffer target) throws IOException {
      int count = area.sectors.read(walk.chain, position, target);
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
  public void verifyChildren(Node storage) throws CompoundFileException {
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
