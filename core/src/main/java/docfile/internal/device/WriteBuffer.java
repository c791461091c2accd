package docfile.internal.device;

import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Joins neighbouring writes, and ends each on a multiple of the buffer's size: the page cache takes
 * those fastest. For one thread at a time.
 */
public final class WriteBuffer implements Device {
  /** After so many bytes, a native buffer saves more by one copy less than it costs to make. */
  private static final int NATIVE_AFTER = 4 << 20;

  private static final int NATIVE_SIZE = 256 << 10;

  private final Device device;
  private ByteBuffer pending = ByteBuffer.allocate(Buffers.CHUNK);
  private long flushed;
  private long start;
  private int length;

  public WriteBuffer(Device device) {
    this.device = device;
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    int count = target.remaining();
    if (position >= start && position + count <= start + length) {
      target.put(pending.slice((int) (position - start), count));
      return count;
    }
    if (position < start + length && position + count > start) {
      flush();
    }
    return device.read(position, target);
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    long at = position;
    while (source.hasRemaining()) {
      if (at < start || at > start + length || at >= end()) {
        flush();
        start = at;
      }
      int offset = (int) (at - start);
      int count = (int) Math.min(source.remaining(), end() - at);
      pending.put(offset, source, source.position(), count);
      source.position(source.position() + count);
      length = Math.max(length, offset + count);
      at += count;
    }
  }

  private long end() {
    return (start | (pending.capacity() - 1)) + 1;
  }

  public void flush() throws IOException {
    if (length > 0) {
      device.write(start, pending.slice(0, length));
      flushed += length;
      length = 0;
      if (flushed > NATIVE_AFTER && !pending.isDirect()) {
        pending = ByteBuffer.allocateDirect(NATIVE_SIZE);
      }
    }
  }

  /** Forgets what has not reached the device yet. */
  public void discard() {
    length = 0;
  }

  @Override
  public long size() throws IOException {
    return Math.max(device.size(), length > 0 ? start + length : 0);
  }

  @Override
  public void close() throws IOException {
    device.close();
  }
}
