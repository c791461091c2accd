package docfile.internal.write;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.IoAction;
import docfile.internal.device.MemoryDevice;
import docfile.internal.device.PendingFile;
import docfile.internal.device.WriteBuffer;
import docfile.internal.directory.Node;
import docfile.internal.read.Damage;
import docfile.internal.read.Image;
import docfile.internal.read.Store;
import docfile.internal.record.Clsids;
import docfile.internal.record.Header;
import docfile.internal.sector.Allocator;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file that is being edited: its changes, and the commit or rollback that ends them.
 *
 * <p>Callers hold this object's monitor, except for a draft and a commit.
 */
public final class Transaction implements Store {
  private final WriteBuffer device;
  private final Options options;
  private final @Nullable PendingFile pending;
  private final boolean inMemory;
  private final Map<Node, Output> outputs = new LinkedHashMap<>();
  public final Drafts drafts = new Drafts(this);

  private Workspace work;
  private Committed committed;

  /** A version whose header may or may not have reached the file. */
  private @Nullable Committed inDoubt;

  private State state = State.CLEAN;
  private boolean leftoversCleared;

  private long revision;

  private enum State {
    CLEAN,
    CHANGED,
    /** A change stopped halfway, so the workspace cannot be trusted. */
    FAILED,
    COMMIT_FAILED,
    CLOSED
  }

  /** A version on the device. It has no nodes before the first commit of a new file. */
  private static final class Committed {
    final Header header;
    final List<Node> nodes;
    final long length;

    Committed(Header header, List<Node> nodes, long length) {
      this.header = header;
      this.nodes = nodes;
      this.length = length;
    }
  }

  /** Bytes that a caller has written but that wait in a buffer. */
  public interface Output {
    void drain() throws IOException;

    void abandon();
  }

  private Transaction(
      WriteBuffer device,
      Options options,
      @Nullable PendingFile pending,
      Workspace work,
      Committed committed,
      boolean inMemory) {
    this.device = device;
    this.options = options;
    this.pending = pending;
    this.work = work;
    this.committed = committed;
    leftoversCleared = committed.nodes.isEmpty();
    this.inMemory = inMemory;
  }

  public static Transaction edit(Device device, Options options) throws IOException {
    WriteBuffer buffered = new WriteBuffer(device);
    Header header = Workspace.readHeader(device);
    Workspace work = Workspace.load(buffered, header, options, Image.FRESH);
    Committed committed = new Committed(header, bySlot(work.root), device.size());
    return new Transaction(
        buffered, options, null, work, committed, device instanceof MemoryDevice);
  }

  /** A new file, which its first commit publishes; or with none to publish, one in memory. */
  public static Transaction create(Device device, Options options, @Nullable PendingFile pending) {
    WriteBuffer buffered = new WriteBuffer(device);
    Header header = Header.blank(options.version(), Clsids.NONE);
    Workspace work = new Workspace(buffered, header, Node.root());
    return new Transaction(
        buffered,
        options,
        pending,
        work,
        new Committed(header, List.of(), 0),
        device instanceof MemoryDevice);
  }

  private static List<Node> bySlot(Node root) {
    List<Node> nodes = root.subtree();
    Node[] slots = new Node[nodes.stream().mapToInt(Node::id).max().orElse(0) + 1];
    nodes.forEach(node -> slots[node.id()] = node);
    return Arrays.asList(slots);
  }

  /** Notes a change to the tree, which needs no sectors until the commit. */
  public void touch() {
    if (state == State.CLEAN) {
      state = State.CHANGED;
    }
  }

  private void change(IoAction<Workspace> change) throws IOException {
    state = State.FAILED;
    revision++;
    change.accept(work);
    state = State.CHANGED;
  }

  public void write(Node stream, long position, ByteBuffer source) throws IOException {
    if (source.hasRemaining()) {
      long end = position + source.remaining();
      work.regular.allocator.requireRoomFor(
          work.regular.sectors.countFor(end < 0 ? position : end));
      change(workspace -> workspace.write(stream, position, source));
    }
  }

  /** The file offset that follows the last byte of a large stream. */
  long endOf(Node stream) {
    return work.regular.sectors.offsetOf(stream.chain(), stream.size() - 1) + 1;
  }

  public void truncate(Node stream, long size) throws IOException {
    if (size < stream.size()) {
      change(workspace -> workspace.truncate(stream, size));
    }
  }

  /** Gives a stream the contents of a draft, which is in no storage. */
  public void replaceContents(Node stream, Node draft) throws IOException {
    setOutput(stream, null);
    change(
        workspace -> {
          workspace.release(stream);
          stream.setChain(draft.chain());
          stream.setSize(draft.size());
        });
  }

  /** Gives up a node that is in no storage, and everything below it. */
  public void discard(Node top) {
    revision++;
    for (Node node : top.subtree()) {
      node.detach();
      if (!node.isStorage() && state != State.FAILED) {
        work.release(node);
      }
    }
  }

  /** A stream has one output: replacing its contents ends the one before. */
  public void setOutput(Node stream, @Nullable Output output) {
    Output old = output == null ? outputs.remove(stream) : outputs.put(stream, output);
    if (old != null) {
      old.abandon();
    }
  }

  /** Keeps what was written earlier from landing on what is written now. */
  public void drainOutput(Node stream) throws IOException {
    Output output = outputs.get(stream);
    if (output != null) {
      output.drain();
    }
  }

  public void drainOutputs() throws IOException {
    for (Output output : outputs.values()) {
      output.drain();
    }
  }

  public void commit() throws IOException {
    synchronized (drafts) {
      synchronized (this) {
        if (!drafts.open.isEmpty()) {
          throw new IllegalStateException("the input of a stream cannot commit its file");
        }
        commitHeld();
      }
    }
  }

  private void commitHeld() throws IOException {
    requireUsable(work.root);
    if (state == State.CLEAN && (pending == null || pending.isPublished())) {
      return;
    }
    try {
      drainOutputs();
    } finally {
      state = State.COMMIT_FAILED;
    }
    if (!committed.nodes.isEmpty() && !committed.header.isOn(device)) {
      throw new CompoundFileException(
          Reason.CHANGED, "another writer, which ignored the lock, changed the file", 0, null);
    }
    writeVersion(Long.MAX_VALUE / 2);
    if (pending != null) {
      pending.publish(options.sync());
    }
    try {
      tidy();
    } catch (IOException e) {
      throw new IOException(
          "the changes are committed, but clearing free space failed: " + e.getMessage(), e);
    }
    state = State.CLEAN;
  }

  private void writeVersion(long limit) throws IOException {
    ShadowWriter writer = new ShadowWriter(work);
    if (!leftoversCleared) {
      writer.clearLeftovers();
    }
    Header header = writer.write(committed.header, limit);
    Allocator allocator = work.regular.allocator;
    Committed next =
        new Committed(header, writer.nodes(), work.regular.sectors.offsetOf(allocator.end()));
    sync();
    inDoubt = next;
    device.write(0, header.bytes());
    sync();
    inDoubt = null;
    committed = next;
    allocator.commit();
    if (!leftoversCleared) {
      allocator.doubtAll();
      Buffers.writeZeros(device, Header.SIZE, work.regular.sectors.origin);
      leftoversCleared = true;
    }
  }

  /** Only now that no header reaches them can sectors be zeroed or cut off. */
  private void tidy() throws IOException {
    // The first move lets the FAT shrink, which can open a gap that is worth a second.
    for (int moves = 0; moves < 2; moves++) {
      long earlierEnd = work.regular.allocator.earlierEnd();
      if (earlierEnd >= 0) {
        writeVersion(earlierEnd);
      }
    }
    clearUnused();
  }

  private void clearUnused() throws IOException {
    if (device.size() > committed.length) {
      device.truncate(committed.length);
    }
    work.regular.scrub();
    device.flush();
    work.regular.allocator.markScrubbed();
  }

  private void sync() throws IOException {
    if (options.sync()) {
      device.force();
    } else {
      device.flush();
    }
  }

  public void rollback() throws IOException {
    if (state == State.CLOSED) {
      throw new ClosedChannelException();
    }
    outputs.values().forEach(Output::abandon);
    outputs.clear();
    drafts.open.clear();
    if (state == State.CLEAN) {
      return;
    }
    state = State.COMMIT_FAILED;
    revision++;
    device.discard();
    resolveDoubt();
    Workspace abandoned = work;
    abandoned.root.subtree().forEach(Node::detach);
    List<Node> nodes = committed.nodes;
    work =
        nodes.isEmpty()
            ? new Workspace(device, committed.header, abandoned.root)
            : Workspace.load(
                device,
                committed.header,
                options,
                slot -> slot < nodes.size() ? nodes.get(slot) : null);
    work.regular.allocator.doubt(abandoned.regular.allocator);
    clearUnused();
    state = State.CLEAN;
  }

  /** Learns which version the file holds, and makes sure of it before the other is zeroed. */
  private void resolveDoubt() throws IOException {
    if (inDoubt != null) {
      if (inDoubt.header.isOn(device)) {
        committed = inDoubt;
      }
      // A force that has failed may have dropped the write, so forcing again is not enough.
      device.write(0, committed.header.bytes());
      sync();
      inDoubt = null;
    } else if (!committed.nodes.isEmpty() && !committed.header.isOn(device)) {
      committed = new Committed(Header.read(device), List.of(work.root), device.size());
    }
  }

  @Override
  public void close() throws IOException {
    if (state == State.CLOSED) {
      return;
    }
    boolean forgotten = !inMemory && (state == State.CHANGED || state == State.FAILED);
    try (pending;
        device) {
      if (!inMemory) {
        rollback();
      }
    } finally {
      state = State.CLOSED;
      revision++;
    }
    if (forgotten) {
      throw new IllegalStateException(
          "closed with changes that were neither committed nor rolled back; they are discarded");
    }
  }

  @Override
  public void requireUsable(Node node) throws IOException {
    if (state == State.CLOSED) {
      throw new ClosedChannelException();
    }
    if (state == State.FAILED || state == State.COMMIT_FAILED) {
      throw new IOException(
          "an earlier write failed; call rollback() to return to the last commit");
    }
    if (!node.isAttached()) {
      throw new NoSuchFileException(node.path(), null, "it was deleted or rolled back");
    }
  }

  @Override
  public Content open(Node stream) {
    return new Content() {
      @Override
      public int read(long position, ByteBuffer target) throws IOException {
        int count = work.read(stream, position, target);
        if (count == 0) {
          throw new Damage(Reason.TRUNCATED, device.size(), "the file was cut short while open")
              .at(stream);
        }
        return count;
      }

      @Override
      public void verify() {}
    };
  }

  // A damaged file is never opened for editing, and its lock keeps other writers out.
  @Override
  public void verifyChildren(Node storage) {}

  @Override
  public void confirm() {}

  @Override
  public Node root() {
    return work.root;
  }

  @Override
  public Header header() {
    return committed.header;
  }

  @Override
  public long length() throws IOException {
    return device.size();
  }

  @Override
  public long revision() {
    return revision;
  }
}
