package docfile.internal.device;

import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a few read buffers from one file to the next, since a fresh one costs as much as the read
 * that fills it.
 *
 * <p>A buffer still has the bytes of its last file. Whoever takes one must show only what it has
 * read into it, and give it back only when no thread can use it any more.
 */
public final class BufferPool {
  private static final int SMALLEST_SHIFT = 12;

  /** Where the shelves for 4 KiB, 8 KiB and so on up to 64 KiB start: under 6 MiB in all. */
  private static final int[] STARTS = {0, 8, 16, 80, 96, 160};

  private static final int SHELVES = STARTS.length - 1;
  private static final AtomicReferenceArray<byte @Nullable []> KEPT =
      new AtomicReferenceArray<>(STARTS[SHELVES]);

  private BufferPool() {}

  /** Its limit is the length that was asked for. */
  public static ByteBuffer take(int length) {
    int shelf = shelfFor(length);
    if (shelf >= SHELVES) {
      return ByteBuffer.allocate(length);
    }
    byte[] array = null;
    for (int i = STARTS[shelf]; array == null && i < STARTS[shelf + 1]; i++) {
      array = KEPT.get(i) == null ? null : KEPT.getAndSet(i, null);
    }
    return ByteBuffer.wrap(
        array != null ? array : new byte[1 << (shelf + SMALLEST_SHIFT)], 0, length);
  }

  @SuppressWarnings("ByteBufferBackingArray") // It came from take.
  public static void giveBack(ByteBuffer buffer) {
    int shelf = shelfFor(buffer.capacity());
    if (shelf >= SHELVES) {
      return;
    }
    for (int i = STARTS[shelf]; i < STARTS[shelf + 1]; i++) {
      if (KEPT.get(i) == null && KEPT.compareAndSet(i, null, buffer.array())) {
        return;
      }
    }
  }

  private static int shelfFor(int length) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, length - 1) >> SMALLEST_SHIFT);
  }
}
