package docfile;

import docfile.internal.device.IoAction;
import docfile.internal.store.Transaction;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A stream's bytes as a {@link SeekableByteChannel}. */
final class StreamChannel implements SeekableByteChannel {
  private final StreamEntry stream;
  private final StreamCursor cursor;

  StreamChannel(StreamEntry stream, StreamCursor cursor) {
    this.stream = stream;
    this.cursor = cursor;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    if (target.isReadOnly()) {
      throw new IllegalArgumentException("cannot read into a read-only buffer");
    }
    return cursor.read(target);
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    int count = source.remaining();
    change(
        transaction -> {
          long position = cursor.position();
          StreamCursor.requireNotInterrupted();
          transaction.write(stream.node, position, source);
          cursor.seek(position + count);
        });
    return count;
  }

  @Override
  public SeekableByteChannel truncate(long size) throws IOException {
    requireNotNegative(size);
    change(
        transaction -> {
          transaction.truncate(stream.node, size);
          cursor.seek(Math.min(cursor.position(), size));
        });
    return this;
  }

  private void change(IoAction<Transaction> step) throws IOException {
    if (!stream.file.isEditable()) {
      cursor.requireOpen();
      throw new NonWritableChannelException();
    }
    stream
        .file
        .editable()
        .run(
            transaction -> {
              cursor.requireOpen();
              transaction.drainOutput(stream.node);
              step.accept(transaction);
            });
  }

  @Override
  public long position() throws IOException {
    return cursor.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    requireNotNegative(position);
    cursor.seek(position);
    return this;
  }

  private static void requireNotNegative(long position) {
    if (position < 0) {
      throw new IllegalArgumentException("a position cannot be negative: " + position);
    }
  }

  @Override
  public long size() throws IOException {
    return cursor.size();
  }

  @Override
  public boolean isOpen() {
    return cursor.isOpen();
  }

  @Override
  public void close() throws IOException {
    cursor.close();
  }
}
