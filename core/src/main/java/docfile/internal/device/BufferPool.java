package docfile.internal.device;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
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

  /** How many are kept of 4 KiB, 8 KiB and so on up to 64 KiB: under 6 MiB in all. */
  private static final int[] KEPT = {8, 8, 64, 16, 64};

  private static final List<AtomicReferenceArray<byte @Nullable []>> SHELVES =
      Arrays.stream(KEPT).mapToObj(AtomicReferenceArray<byte @Nullable []>::new).toList();

  private BufferPool() {}

  /** Its limit is the length that was asked for. */
  public static ByteBuffer take(int length) {
    int shelf = shelfFor(length);
    if (shelf >= KEPT.length) {
      return ByteBuffer.allocate(length);
    }
    AtomicReferenceArray<byte @Nullable []> kept = SHELVES.get(shelf);
    byte[] array = null;
    for (int i = 0; array == null && i < kept.length(); i++) {
      array = kept.get(i) == null ? null : kept.getAndSet(i, null);
    }
    return ByteBuffer.wrap(
        array != null ? array : new byte[1 << (shelf + SMALLEST_SHIFT)], 0, length);
  }

  @SuppressWarnings("ByteBufferBackingArray") // It came from take.
  public static void giveBack(ByteBuffer buffer) {
    int shelf = shelfFor(buffer.capacity());
    for (int i = 0; shelf < KEPT.length && i < KEPT[shelf]; i++) {
      if (SHELVES.get(shelf).get(i) == null
          && SHELVES.get(shelf).compareAndSet(i, null, buffer.array())) {
        return;
      }
    }
  }

  private static int shelfFor(int length) {
    return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(0, length - 1) >> SMALLEST_SHIFT);
  }
}
