package docfile.internal.device;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Serves small reads of a device that does not change from whole blocks, once they turn out to lie
 * close together. Other reads pass through, so a look at a large file reads little of it.
 *
 * <p>Threads may race on the counts, which only guide it, and on a slot: a block's final fields
 * make it whole to whoever sees it.
 */
public final class ReadCache implements Device {
  /** So many bytes of a local file take as long to read as a call takes to make. */
  private static final int LEAST_BLOCK = 16 * 1024;

  private static final int LARGEST_BLOCK = 128 * 1024;
  private static final int MOST_BLOCKS = 64;

  private final Device device;
  private final long size;

  /** Small files have small blocks, since little of a large one would be used. */
  private final int block;

  /** So many near reads cost about as much as a block. */
  private final int denseRun;

  /** The number of bytes that take as long to read as a call takes to make. */
  private final int reach;

  private final @Nullable Block[] slots;
  private long lastMiss;
  private int run;

  /** For each slot, the block that last missed there, and how often in a row. */
  private final long[] missed;

  private final int[] misses;

  /** Soft, since a program may hold many files open. */
  private record Block(long number, SoftReference<ByteBuffer> bytes) {}

  public ReadCache(Device device) throws IOException {
    this.device = device;
    size = device.size();
    long share = device.isRemote() ? LARGEST_BLOCK : Long.highestOneBit(2 * size / MOST_BLOCKS);
    block = (int) Math.max(LEAST_BLOCK, Math.min(LARGEST_BLOCK, share));
    denseRun = block / LEAST_BLOCK;
    reach = size <= LARGEST_BLOCK * MOST_BLOCKS && device.isRemote() ? LARGEST_BLOCK : LEAST_BLOCK;
    slots = new Block[(int) Math.min(MOST_BLOCKS, size / block + 1)];
    missed = new long[slots.length];
    misses = new int[slots.length];
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    long at = position;
    while (target.hasRemaining() && at < size) {
      ByteBuffer bytes = cached(at / block);
      if (bytes == null) {
        if (target.remaining() >= reach / 2 || !turnsDense(at)) {
          at += device.read(at, target);
          break;
        }
        bytes = load(at / block);
      }
      int offset = (int) (at % block);
      int count = Math.min(target.remaining(), bytes.limit() - offset);
      if (count <= 0) {
        break;
      }
      target.put(target.position(), bytes, offset, count).position(target.position() + count);
      at += count;
    }
    return (int) (at - position);
  }

  private @Nullable ByteBuffer cached(long number) {
    Block held = slots[(int) (number % slots.length)];
    return held != null && held.number == number ? held.bytes.get() : null;
  }

  private boolean turnsDense(long position) {
    run = Math.abs(position - lastMiss) <= reach ? Math.min(denseRun, run + 1) : 0;
    lastMiss = position;
    long number = position / block;
    int slot = (int) (number % slots.length);
    misses[slot] = missed[slot] == number ? misses[slot] + 1 : 1;
    missed[slot] = number;
    return run == denseRun || misses[slot] > denseRun;
  }

  private ByteBuffer load(long number) throws IOException {
    long start = number * block;
    ByteBuffer bytes = BufferPool.take((int) Math.min(block, size - start));
    device.read(start, bytes);
    bytes.flip();
    // The run goes on if the next miss is near the block's end.
    lastMiss = start + block;
    slots[(int) (number % slots.length)] = new Block(number, new SoftReference<>(bytes));
    return bytes;
  }

  /** For once no thread reads any more. */
  public void release() {
    for (int i = 0; i < slots.length; i++) {
      Block held = slots[i];
      ByteBuffer bytes = held == null ? null : held.bytes.get();
      slots[i] = null;
      if (bytes != null) {
        BufferPool.giveBack(bytes);
      }
    }
  }

  @Override
  public long size() {
    return size;
  }
}
