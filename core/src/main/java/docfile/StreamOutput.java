package docfile;

import docfile.internal.directory.Node;
import docfile.internal.record.Names;
import docfile.internal.store.EditableStore;
import docfile.internal.store.Transaction;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;

/** Writes a stream from its start, through a buffer that a commit drains. */
final class StreamOutput extends OutputStream implements Transaction.Output {
  /** Above the cutoff, so that a large stream never passes through the mini stream. */
  private static final int BUFFER = 8192;

  private final EditableStore store;
  private final Node stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER);
  private long position;
  private boolean closed;
  private boolean abandoned;

  private StreamOutput(EditableStore store, Node stream) {
    this.store = store;
    this.stream = stream;
  }

  static OutputStream open(EditableStore store, Node stream) throws IOException {
    StreamOutput output = new StreamOutput(store, stream);
    store.change(
        stream,
        transaction -> {
          transaction.truncate(stream, 0);
          transaction.setOutput(stream, output);
        });
    return output;
  }

  @Override
  public void write(int value) throws IOException {
    store.run(
        transaction -> {
          makeRoom(transaction, 1);
          buffer.put((byte) value);
        });
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer source = ByteBuffer.wrap(bytes, offset, length);
    store.run(
        transaction -> {
          makeRoom(transaction, length);
          if (length < BUFFER) {
            buffer.put(source);
          } else {
            StreamCursor.requireNotInterrupted();
            send(transaction, source);
          }
        });
  }

  private void makeRoom(Transaction transaction, int length) throws IOException {
    requireOpen(transaction);
    transaction.touch();
    if (length > buffer.remaining() || length >= BUFFER) {
      drain(transaction);
    }
  }

  private void requireOpen(Transaction transaction) throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    transaction.requireUsable(stream);
    if (abandoned) {
      throw new IOException(
          Names.printable(stream.path()) + ": this output was rolled back or replaced");
    }
  }

  private void send(Transaction transaction, ByteBuffer source) throws IOException {
    int count = source.remaining();
    transaction.write(stream, position, source);
    position += count;
  }

  @Override
  public void drain(Transaction transaction) throws IOException {
    if (stream.isAttached()) {
      send(transaction, buffer.duplicate().flip());
      buffer.clear();
    }
  }

  @Override
  public void abandon() {
    abandoned = true;
    buffer.clear();
  }

  @Override
  public void flush() throws IOException {
    store.run(
        transaction -> {
          // Wrappers flush as they close, which after a rollback or a close should stay quiet.
          if (buffer.position() > 0) {
            requireOpen(transaction);
            drain(transaction);
          }
        });
  }

  @Override
  public void close() throws IOException {
    store.run(
        transaction -> {
          try {
            flush();
          } finally {
            closed = true;
            buffer.clear();
            if (!abandoned) {
              transaction.setOutput(stream, null);
            }
          }
        });
  }
}
