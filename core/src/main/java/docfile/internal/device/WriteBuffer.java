package docfile.internal.device;

import java.io.IOException;
import java.nio.ByteBuffer;

/** Joins small neighbouring writes into one. For one thread at a time. */
public final class WriteBuffer implements Device {
  private static final int DIRECT_FROM = Buffers.CHUNK / 4;

  private final Device device;
  private final byte[] pending = new byte[Buffers.CHUNK];
  private long start;
  private int length;

  public WriteBuffer(Device device) {
    this.device = device;
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    int count = target.remaining();
    if (position >= start && position + count <= start + length) {
      target.put(pending, (int) (position - start), count);
      return count;
    }
    if (position < start + length && position + count > start) {
      flush();
    }
    return device.read(position, target);
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    int count = source.remaining();
    if (count >= DIRECT_FROM) {
      flush();
      device.write(position, source);
      return;
    }
    if (position < start
        || position > start + length
        || position + count > start + pending.length) {
      flush();
      start = position;
    }
    int offset = (int) (position - start);
    source.get(pending, offset, count);
    length = Math.max(length, offset + count);
  }

  public void flush() throws IOException {
    if (length > 0) {
      device.write(start, ByteBuffer.wrap(pending, 0, length));
      length = 0;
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
