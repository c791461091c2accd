package docfile.internal.device;

import java.nio.ByteBuffer;

/** A read-only view of bytes that the caller holds. */
public final class BufferDevice implements Device {
  private final ByteBuffer bytes;

  public BufferDevice(ByteBuffer bytes) {
    this.bytes = bytes.slice();
  }

  @Override
  public int read(long position, ByteBuffer target) {
    if (position >= size()) {
      return 0;
    }
    int count = (int) Math.min(target.remaining(), size() - position);
    target.put(target.position(), bytes, (int) position, count).position(target.position() + count);
    return count;
  }

  @Override
  public long size() {
    return bytes.limit();
  }
}
