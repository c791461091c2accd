package docfile;

import docfile.internal.device.Buffers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A stream's bytes as an {@link InputStream}. */
final class StreamInput extends InputStream {
  private final StreamCursor cursor;
  private long mark;

  StreamInput(StreamCursor cursor) {
    this.cursor = cursor;
  }

  @Override
  public int read() throws IOException {
    return cursor.read();
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    return cursor.read(bytes, offset, length);
  }

  @Override
  public long skip(long count) throws IOException {
    long skipped = Math.max(0, Math.min(count, left()));
    cursor.seek(cursor.position() + skipped);
    return skipped;
  }

  /** Callers allocate by this, so the size of a damaged stream is not believed. */
  @Override
  public int available() throws IOException {
    long left = left();
    return (int) Math.min(left, cursor.isWhole() ? Integer.MAX_VALUE : Buffers.CHUNK);
  }

  private long left() throws IOException {
    return Math.max(0, cursor.size() - cursor.position());
  }

  @Override
  public long transferTo(OutputStream output) throws IOException {
    byte[] chunk = new byte[(int) Math.max(1, Math.min(Buffers.CHUNK, left()))];
    long total = 0;
    for (int count = read(chunk); count >= 0; count = read(chunk)) {
      output.write(chunk, 0, count);
      total += count;
    }
    return total;
  }

  @Override
  public boolean markSupported() {
    return true;
  }

  @Override
  public void mark(int readLimit) {
    mark = cursor.lastPosition();
  }

  @Override
  public void reset() throws IOException {
    cursor.seek(mark);
  }

  @Override
  public void close() throws IOException {
    cursor.close();
  }
}
