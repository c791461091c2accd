package docfile.internal.device;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Keeps recent blocks of a device that does not change, so that many small reads make one. */
public final class ReadCache implements Device {
  private static final int BLOCK = 16 * 1024;
  private static final int MOST_BLOCKS = 64;

  private final Device device;
  private final long size;

  /** Threads may race on a slot: a block's final fields make it whole to whoever sees it. */
  private final @Nullable Block[] slots;

  private record Block(long number, ByteBuffer bytes) {}

  public ReadCache(Device device) throws IOException {
    this.device = device;
    size = device.size();
    slots = new Block[(int) Math.min(MOST_BLOCKS, size / BLOCK + 1)];
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    long at = position;
    while (target.hasRemaining() && at < size) {
      ByteBuffer bytes = block(at / BLOCK);
      int offset = (int) (at % BLOCK);
      int count = Math.min(target.remaining(), bytes.limit() - offset);
      if (count <= 0) {
        break;
      }
      target.put(target.position(), bytes, offset, count).position(target.position() + count);
      at += count;
    }
    return (int) (at - position);
  }

  private ByteBuffer block(long number) throws IOException {
    int slot = (int) (number % slots.length);
    Block block = slots[slot];
    if (block == null || block.number != number) {
      long start = number * BLOCK;
      block = new Block(number, Buffers.read(device, start, (int) Math.min(BLOCK, size - start)));
      slots[slot] = block;
    }
    return block.bytes;
  }

  @Override
  public long size() {
    return size;
  }
}
