package docfile.internal.record;

import static java.nio.charset.StandardCharsets.US_ASCII;

import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.jspecify.annotations.Nullable;

/**
 * The last bytes of a file while Docfile has uncommitted data in it. They tell a writer that the
 * file is still its own, and after a crash they tell its leftovers from another program's data.
 *
 * @param offset where the mark itself is, so that a copy of it means nothing
 * @param token a random number of the writer's
 * @param trailerOffset where the other program's data is at the moment
 * @param trailerLength how much there is of it, if any
 */
public record EditMark(long offset, long token, long trailerOffset, long trailerLength) {
  public static final int BYTES = 48;

  private static final int OWNER_BYTES = 32;
  private static final ByteBuffer MAGIC = ByteBuffer.wrap("Docfile at work\1".getBytes(US_ASCII));

  /** The mark that ends a device, if one does. */
  public static @Nullable EditMark atEndOf(Device device) throws IOException {
    long offset = device.size() - BYTES;
    ByteBuffer bytes =
        offset < Header.SIZE ? Buffers.zeros(0) : Buffers.read(device, offset, BYTES);
    if (bytes.limit() < BYTES || !bytes.slice(0, MAGIC.limit()).equals(MAGIC)) {
      return null;
    }
    bytes.order(ByteOrder.LITTLE_ENDIAN).position(MAGIC.limit());
    EditMark mark =
        new EditMark(bytes.getLong(), bytes.getLong(), bytes.getLong(), bytes.getLong());
    boolean sound =
        mark.offset == offset
            && mark.trailerOffset >= 0
            && mark.trailerLength >= 0
            && mark.trailerLength <= offset - mark.trailerOffset;
    return sound ? mark : null;
  }

  public long end() {
    return offset + BYTES;
  }

  /** Whether a device ends in this writer's mark, wherever that says the trailer is. */
  public boolean isAtEndOf(Device device) throws IOException {
    ByteBuffer found = Buffers.read(device, offset, BYTES + 1);
    return found.limit() == BYTES && found.limit(OWNER_BYTES).equals(bytes().limit(OWNER_BYTES));
  }

  /** Whether all that a device has beyond its old length came from an attempt to write this. */
  public boolean isBegunOn(Device device, long oldLength) throws IOException {
    long length = device.size();
    ByteBuffer found = Buffers.read(device, offset, BYTES);
    return length > oldLength
        && length <= end()
        && found.equals(bytes().limit(found.limit()))
        && Buffers.isZero(device, oldLength, Math.min(length, offset));
  }

  public ByteBuffer bytes() {
    return ByteBuffer.allocate(BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .put(MAGIC.duplicate())
        .putLong(offset)
        .putLong(token)
        .putLong(trailerOffset)
        .putLong(trailerLength)
        .flip();
  }
}
