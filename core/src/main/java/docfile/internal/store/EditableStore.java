package docfile.internal.store;

import docfile.Options;
import docfile.internal.audit.Tail;
import docfile.internal.device.HeldFile;
import docfile.internal.device.IoAction;
import docfile.internal.device.IoCall;
import docfile.internal.device.IoFunction;
import docfile.internal.device.MemoryDevice;
import docfile.internal.device.PendingFile;
import docfile.internal.device.Turns;
import docfile.internal.directory.Node;
import docfile.internal.read.Image;
import docfile.internal.record.Header;
import docfile.internal.write.CommitProtocol;
import docfile.internal.write.Workspace;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A file that is edited, by any number of threads. It owns the lock: the {@link Transaction} is
 * handed out only to steps that run under it.
 */
public final class EditableStore implements Store {
  private final Transaction transaction;
  private final Turns turns = new Turns();

  /**
   * Held while a draft is filled, which the other lock is not. Only a commit has to wait for it.
   */
  private final Turns drafting = new Turns();

  private final Drafts drafts = new Drafts(this, drafting);

  private EditableStore(HeldFile file, CommitProtocol protocol, Workspace work) {
    transaction = new Transaction(protocol, work, file.device() instanceof MemoryDevice);
  }

  public static EditableStore edit(HeldFile file, Options options) throws IOException {
    CommitProtocol protocol = new CommitProtocol(file, options, null);
    return new EditableStore(file, protocol, protocol.load(Image.FRESH));
  }

  /** A new file, which its first commit publishes; or with none to publish, one in memory. */
  public static EditableStore create(
      HeldFile file, Options options, @Nullable PendingFile pending) {
    CommitProtocol protocol = new CommitProtocol(file, options, pending);
    return new EditableStore(file, protocol, protocol.blank(Node.root()));
  }

  /** Runs a step, once it is sure that a node can be changed. */
  public void change(Node node, IoAction<Transaction> step) throws IOException {
    run(
        held -> {
          held.requireUsable(node);
          step.accept(held);
        });
  }

  public <T> T changeAndGet(Node node, IoFunction<Transaction, T> step) throws IOException {
    return use(node, () -> step.apply(transaction));
  }

  /** Runs a step whatever state the file is in. */
  public void run(IoAction<Transaction> step) throws IOException {
    // A second lambda would be allocated for each byte that is written.
    turns.lock();
    try {
      step.accept(transaction);
    } finally {
      turns.unlock();
    }
  }

  public Drafts drafts() {
    return drafts;
  }

  public void commit() throws IOException {
    drafting.run(() -> run(Transaction::commit));
  }

  public void rollback() throws IOException {
    run(Transaction::rollback);
  }

  public boolean hasChanges() {
    return look(transaction::hasChanges);
  }

  @Override
  public int directorySize() {
    return look(transaction::directorySize);
  }

  @Override
  public long unlinkedBytes() {
    return 0;
  }

  @Override
  public void prepareCopy(Node node) throws IOException {
    run(held -> held.drainOutput(node));
  }

  @Override
  public Tail tail() throws IOException {
    return turns.call(transaction::tail);
  }

  @Override
  public void close() throws IOException {
    run(Transaction::close);
  }

  @Override
  public <T> T look(Supplier<T> reading) {
    return turns.get(reading);
  }

  @Override
  public <T> T use(Node node, IoCall<T> reading) throws IOException {
    return turns.call(
        () -> {
          transaction.requireUsable(node);
          return reading.call();
        });
  }

  @Override
  public Turns turnsForCursor() {
    return turns;
  }

  @Override
  public Content open(Node stream) {
    return new Content() {
      @Override
      public int read(long position, ByteBuffer target) throws IOException {
        return turns.call(() -> transaction.read(stream, position, target));
      }

      @Override
      public void verify() {}
    };
  }

  /** A damaged file is never opened for editing. */
  @Override
  public void verifyChildren(Node storage) throws IOException {
    requireUsable(storage);
  }

  @Override
  public void requireUsable(Node node) throws IOException {
    turns.run(() -> transaction.requireUsable(node));
  }

  @Override
  public void confirm() throws IOException {
    run(Transaction::confirm);
  }

  @Override
  public Node root() {
    return look(transaction::root);
  }

  @Override
  public Header header() {
    return look(transaction::header);
  }

  @Override
  public long length() throws IOException {
    return turns.call(transaction::length);
  }

  @Override
  public long revision() {
    return look(transaction::revision);
  }
}
