package docfile;

import docfile.internal.directory.Node;
import docfile.internal.record.Names;
import docfile.internal.write.Transaction;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;

/** Writes a stream from its start, through a buffer that a commit drains. */
final class StreamOutput extends OutputStream implements Transaction.Output {
  /** Above the cutoff, so that a large stream never passes through the mini stream. */
  private static final int BUFFER = 8192;

  private final Transaction transaction;
  private final Node stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER);
  private long position;
  private boolean closed;
  private boolean abandoned;

  private StreamOutput(Transaction transaction, Node stream) {
    this.transaction = transaction;
    this.stream = stream;
  }

  static OutputStream open(Transaction transaction, Node stream) {
    StreamOutput output = new StreamOutput(transaction, stream);
    transaction.setOutput(stream, output);
    return output;
  }

  @Override
  public void write(int value) throws IOException {
    synchronized (transaction) {
      makeRoom(1);
      buffer.put((byte) value);
    }
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer source = ByteBuffer.wrap(bytes, offset, length);
    synchronized (transaction) {
      makeRoom(length);
      if (length < BUFFER) {
        buffer.put(source);
      } else {
        StreamCursor.requireNotInterrupted();
        send(source);
      }
    }
  }

  private void makeRoom(int length) throws IOException {
    requireOpen();
    transaction.touch();
    if (length > buffer.remaining() || length >= BUFFER) {
      drain();
    }
  }

  private void requireOpen() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    transaction.requireUsable(stream);
    if (abandoned) {
      throw new IOException(
          Names.printable(stream.path()) + ": this output was rolled back or replaced");
    }
  }

  private void send(ByteBuffer source) throws IOException {
    int count = source.remaining();
    transaction.write(stream, position, source);
    position += count;
  }

  @Override
  public void drain() throws IOException {
    if (stream.isAttached()) {
      send(buffer.duplicate().flip());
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
    synchronized (transaction) {
      // Wrappers flush as they close, which after a rollback or a close should stay quiet.
      if (buffer.position() > 0) {
        requireOpen();
        drain();
      }
    }
  }

  @Override
  public void close() throws IOException {
    synchronized (transaction) {
      try {
        flush();
      } finally {
        closed = true;
        buffer.clear();
        if (!abandoned) {
          transaction.setOutput(stream, null);
        }
      }
    }
  }
}
