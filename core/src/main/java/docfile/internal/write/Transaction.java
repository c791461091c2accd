package docfile.internal.write;

import docfile.CompoundFileException.Reason;
import docfile.FileLockedException;
import docfile.Options;
import docfile.internal.device.HeldFile;
import docfile.internal.device.IoAction;
import docfile.internal.device.MemoryDevice;
import docfile.internal.device.PendingFile;
import docfile.internal.directory.Node;
import docfile.internal.read.Damage;
import docfile.internal.read.Store;
import docfile.internal.record.Header;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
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
  private final CommitProtocol protocol;
  private final boolean inMemory;
  private final Map<Node, Output> outputs = new LinkedHashMap<>();
  public final Drafts drafts = new Drafts(this);
  private Workspace work;
  private State state = State.CLEAN;
  private long revision;

  private enum State {
    CLEAN,
    CHANGED,
    /** A change stopped halfway, so the workspace cannot be trusted. */
    FAILED,
    COMMIT_FAILED,
    CLOSED
  }

  /** Bytes that a caller has written but that wait in a buffer. */
  public interface Output {
    void drain() throws IOException;

    void abandon();
  }

  private Transaction(HeldFile file, CommitProtocol protocol, Workspace work) {
    this.protocol = protocol;
    this.work = work;
    inMemory = file.device() instanceof MemoryDevice;
  }

  public static Transaction edit(HeldFile file, Options options) throws IOException {
    CommitProtocol protocol = new CommitProtocol(file, options, null);
    return new Transaction(file, protocol, protocol.load(List.of()));
  }

  /** A new file, which its first commit publishes; or with none to publish, one in memory. */
  public static Transaction create(HeldFile file, Options options, @Nullable PendingFile pending) {
    CommitProtocol protocol = new CommitProtocol(file, options, pending);
    return new Transaction(file, protocol, protocol.blank(Node.root()));
  }

  public boolean hasChanges() {
    return state == State.CHANGED || (state == State.CLEAN && !protocol.isPublished());
  }

  public long trailingBytes() throws IOException {
    requireUsable(work.root);
    return protocol.trailingBytes();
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
    if (!hasChanges()) {
      return;
    }
    try {
      drainOutputs();
    } finally {
      state = State.COMMIT_FAILED;
    }
    protocol.commit(work);
    state = State.CLEAN;
  }

  public void rollback() throws IOException {
    if (state == State.CLOSED) {
      throw new ClosedChannelException();
    }
    outputs.values().forEach(Output::abandon);
    outputs.clear();
    drafts.open.clear();
    if (state == State.CLEAN && protocol.isIntact()) {
      return;
    }
    state = State.COMMIT_FAILED;
    revision++;
    work = protocol.rollback(work);
    state = State.CLEAN;
  }

  @Override
  public void close() throws IOException {
    if (state == State.CLOSED) {
      return;
    }
    boolean forgotten = !inMemory && (state == State.CHANGED || state == State.FAILED);
    try (protocol) {
      if (state == State.CLEAN) {
        protocol.confirmUnlessTold();
      } else if (!inMemory) {
        rollback();
      }
    } catch (FileLockedException ignored) {
      // The file is another writer's now, whose commit clears what we left.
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
          confirm();
          throw new Damage(Reason.TRUNCATED, protocol.length(), "the file was cut short while open")
              .at(stream);
        }
        return count;
      }

      @Override
      public void verify() {}
    };
  }

  // A damaged file is never opened for editing.
  @Override
  public void verifyChildren(Node storage) {}

  @Override
  public void confirm() throws IOException {
    if (state == State.CLEAN || state == State.CHANGED) {
      protocol.confirm();
    }
  }

  @Override
  public Node root() {
    return work.root;
  }

  @Override
  public Header header() {
    return protocol.header();
  }

  @Override
  public long length() throws IOException {
    return protocol.length();
  }

  @Override
  public long revision() {
    return revision;
  }
}
