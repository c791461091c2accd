package docfile.internal.store;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.FileLockedException;
import docfile.internal.audit.Tail;
import docfile.internal.device.IoAction;
import docfile.internal.directory.Node;
import docfile.internal.read.Damage;
import docfile.internal.record.Header;
import docfile.internal.write.CommitProtocol;
import docfile.internal.write.GuardedFile;
import docfile.internal.write.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.file.NoSuchFileException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The changes to a file since its last commit, and whether they can still be trusted. It is reached
 * only through {@link EditableStore}, under its lock.
 */
public final class Transaction {
  private final CommitProtocol protocol;
  private final GuardedFile file;
  private final boolean inMemory;
  private final Map<Node, Output> outputs = new LinkedHashMap<>();
  private final Set<Node> drafts = new HashSet<>();
  private Workspace work;
  private State state = State.CLEAN;
  private long revision;

  /** Whether bytes were read since it was last seen that no other writer has come in. */
  private boolean unconfirmed;

  /** Whether such bytes may have been wrong, and no call has failed for it. */
  private boolean untold;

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
    void drain(Transaction transaction) throws IOException;

    void abandon();
  }

  Transaction(CommitProtocol protocol, Workspace work, boolean inMemory) {
    this.protocol = protocol;
    this.work = work;
    file = protocol.file();
    this.inMemory = inMemory;
  }

  /** The nodes that are being filled apart from the tree. A rollback forgets them. */
  Set<Node> drafts() {
    return drafts;
  }

  boolean hasChanges() {
    return state == State.CHANGED || (state == State.CLEAN && !protocol.isPublished());
  }

  Tail tail() throws IOException {
    requireUsable(work.root);
    return file.tail();
  }

  /** Notes a change to the tree, which needs no sectors until the commit. */
  public void touch() {
    if (state == State.CLEAN) {
      state = State.CHANGED;
    }
  }

  int directorySize() {
    return work.directorySize();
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
      work.requireRoomFor(end < 0 ? position : end);
      change(workspace -> workspace.write(stream, position, source));
    }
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
      if (state != State.FAILED) {
        work.delete(node);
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
      output.drain(this);
    }
  }

  private void drainOutputs() throws IOException {
    for (Output output : outputs.values()) {
      output.drain(this);
    }
  }

  void commit() throws IOException {
    if (!drafts.isEmpty()) {
      throw new IllegalStateException("the input of a stream cannot commit its file");
    }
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

  void rollback() throws IOException {
    if (state == State.CLOSED) {
      throw new ClosedChannelException();
    }
    outputs.values().forEach(Output::abandon);
    outputs.clear();
    drafts.clear();
    settleReads();
    if (state == State.CLEAN && file.isWhollyAsLeft()) {
      return;
    }
    state = State.COMMIT_FAILED;
    revision++;
    work = protocol.rollback(work);
    state = State.CLEAN;
  }

  private void settleReads() throws IOException {
    untold |= unconfirmed && !file.isLost() && !file.isIntact();
    unconfirmed = false;
  }

  void close() throws IOException {
    if (state == State.CLOSED) {
      return;
    }
    boolean forgotten = !inMemory && (state == State.CHANGED || state == State.FAILED);
    try (protocol) {
      if (state == State.CLEAN) {
        settleReads();
      } else if (!inMemory) {
        rollback();
      }
    } catch (FileLockedException ignored) {
      // The file is another writer's now, whose commit clears what we left.
    } catch (ClosedChannelException e) {
      // With nothing to undo, the caller may have closed the channel first.
      if (state != State.CLEAN) {
        throw e;
      }
    } finally {
      state = State.CLOSED;
      revision++;
    }
    if (untold) {
      throw new CompoundFileException(
          Reason.CHANGED,
          "another writer changed the file while it was open; bytes that were read may be wrong",
          0,
          null);
    }
    if (forgotten) {
      throw new IllegalStateException(
          "closed with changes that were neither committed nor rolled back; they are discarded");
    }
  }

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

  int read(Node stream, long position, ByteBuffer target) throws IOException {
    unconfirmed = true;
    int count = work.read(stream, position, target);
    if (count == 0) {
      confirm();
      throw new Damage(Reason.TRUNCATED, protocol.length(), "the file was cut short while open")
          .at(stream);
    }
    return count;
  }

  void confirm() throws IOException {
    if (unconfirmed && (state == State.CLEAN || state == State.CHANGED)) {
      file.require(file.isIntact());
      unconfirmed = false;
    }
  }

  Node root() {
    return work.root;
  }

  Header header() {
    return protocol.header();
  }

  long length() throws IOException {
    return protocol.length();
  }

  long revision() {
    return revision;
  }
}
