package docfile.ole.internal.format.vba;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The compression of [MS-OVBA] 2.4.1. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and have no offset.
final class Compression {
  private static final int CHUNK = 4096;
  private static final int SHORTEST_COPY = 3;
  private static final int COMPRESSED_CHUNK = 0xB000;
  private static final int HASHES = 1 << 12;

  private final byte[] plain;
  private final int start;
  private final int end;

  /**
   * For each hash of three bytes its last place in the chunk, and for each place the one before;
   * counted from 1.
   */
  private final char[] last = new char[HASHES];

  private final char[] before = new char[CHUNK];

  private Compression(byte[] plain, int start) {
    this.plain = plain;
    this.start = start;
    end = Math.min(plain.length, start + CHUNK);
  }

  /**
   * Null if a chunk would grow past its limit. The format could store that as it is, but Excel does
   * not load it.
   */
  static byte @Nullable [] compress(byte[] plain) {
    ByteArrayOutputStream output = new ByteArrayOutputStream();
    output.write(1);
    for (int start = 0; start < plain.length; start += CHUNK) {
      ByteBuffer chunk = new Compression(plain, start).chunk();
      int length = chunk.position() - 2;
      if (length > CHUNK) {
        return null;
      }
      output.write(
          chunk.putChar(0, (char) (COMPRESSED_CHUNK + length - 1)).array(), 0, chunk.position());
    }
    return output.toByteArray();
  }

  private ByteBuffer chunk() {
    ByteBuffer chunk = ByteBuffer.allocate(2 * CHUNK).order(ByteOrder.LITTLE_ENDIAN).position(2);
    int flags = 0;
    for (int at = start, item = 0; at < end; item++) {
      if (item % Byte.SIZE == 0) {
        flags = chunk.position();
        chunk.put((byte) 0);
      }
      int lengthBits = Character.SIZE - Decompression.distanceBits(at - start);
      int most = Math.min(end - at, (1 << lengthBits) - 1 + SHORTEST_COPY);
      int source = bestSource(at, most);
      int length = source < 0 ? 1 : matching(source, at, most);
      if (source < 0) {
        chunk.put(plain[at]);
      } else {
        chunk.put(flags, (byte) (chunk.get(flags) | (1 << (item % Byte.SIZE))));
        chunk.putChar((char) (((at - source - 1) << lengthBits) | (length - SHORTEST_COPY)));
      }
      for (int next = at + length; at < next; at++) {
        remember(at);
      }
    }
    return chunk;
  }

  /** The start of the longest earlier match, or -1. */
  private int bestSource(int at, int most) {
    int best = -1;
    int longest = SHORTEST_COPY - 1;
    for (int place = most < SHORTEST_COPY ? 0 : last[hash(at)];
        place != 0 && longest < most;
        place = before[place - 1]) {
      int length = matching(start + place - 1, at, most);
      if (length > longest) {
        longest = length;
        best = start + place - 1;
      }
    }
    return best;
  }

  private int matching(int source, int at, int most) {
    int mismatch = Arrays.mismatch(plain, source, source + most, plain, at, at + most);
    return mismatch < 0 ? most : mismatch;
  }

  private void remember(int at) {
    if (at + SHORTEST_COPY <= end) {
      before[at - start] = last[hash(at)];
      last[hash(at)] = (char) (at - start + 1);
    }
  }

  private int hash(int at) {
    return (plain[at] * 961 + plain[at + 1] * 31 + plain[at + 2]) & (HASHES - 1);
  }
}
