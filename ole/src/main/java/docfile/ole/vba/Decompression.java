package docfile.ole.vba;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Streams;
import java.util.Arrays;

/** The compression of [MS-OVBA] 2.4.1. */
final class Decompression {
  static final int MOST_BYTES = 16 << 20;

  private static final int CHUNK = 4096;
  private static final int COMPRESSED = 0x8000;

  private final byte[] input;
  private byte[] output = new byte[CHUNK];
  private int size;

  private Decompression(byte[] input) {
    this.input = input;
  }

  /** Whether a container can start at an offset. */
  static boolean startsAt(byte[] input, long offset) {
    return offset + 3 <= input.length
        && input[(int) offset] == 1
        && (input[(int) offset + 2] & 0x70) == 0x30;
  }

  /** Decompresses from an offset to the end, into at most so many bytes. */
  static byte[] run(byte[] input, int offset, long most) throws CompoundFileException {
    if (offset >= input.length || input[offset] != 1) {
      throw ByteReader.bad("it does not start as compressed VBA does");
    }
    Decompression state = new Decompression(input);
    int at = offset + 1;
    while (at + 2 <= input.length) {
      int header = state.u16(at);
      // Some writers pad the stream with zeros.
      if (header == 0) {
        break;
      }
      int end = at + (header & 0xFFF) + 3;
      if ((header & 0x7000) != 0x3000 || end > input.length) {
        throw ByteReader.bad("a compressed chunk is malformed or cut short");
      }
      state.chunk(at + 2, end, (header & COMPRESSED) != 0);
      if (state.size > most) {
        throw Streams.overLimit(
            "it decompresses to more than the " + most + " bytes that are accepted");
      }
      at = end;
    }
    return Arrays.copyOf(state.output, state.size);
  }

  private int u16(int at) {
    return Byte.toUnsignedInt(input[at]) | Byte.toUnsignedInt(input[at + 1]) << 8;
  }

  private void chunk(int from, int end, boolean compressed) throws CompoundFileException {
    if (size + CHUNK > output.length) {
      output = Arrays.copyOf(output, 2 * output.length);
    }
    if (!compressed) {
      System.arraycopy(input, from, output, size, end - from);
      size += end - from;
      return;
    }
    int start = size;
    int to = start;
    int at = from;
    while (at < end) {
      // The bit above the eight flags marks their end.
      for (int flags = Byte.toUnsignedInt(input[at++]) | 0x100;
          flags != 1 && at < end;
          flags >>= 1) {
        boolean literal = (flags & 1) == 0;
        if (to - start == CHUNK || (!literal && at + 2 > end)) {
          throw ByteReader.bad("a compressed chunk is too long, or ends within a token");
        }
        if (literal) {
          output[to++] = input[at++];
        } else {
          to += repeat(u16(at), to - start, to);
          at += 2;
        }
      }
    }
    size = to;
  }

  /**
   * Returns the length. The more a chunk has produced, the more bits of a token are the distance.
   */
  private int repeat(int token, int produced, int to) throws CompoundFileException {
    int bits = Math.max(4, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, produced) - 1));
    int distance = (token >> (16 - bits)) + 1;
    int length = (token & (0xFFFF >> bits)) + 3;
    if (distance > produced || produced + length > CHUNK) {
      throw ByteReader.bad("a token reaches outside its chunk");
    }
    if (distance >= length) {
      System.arraycopy(output, to - distance, output, to, length);
    } else {
      for (int i = to; i < to + length; i++) {
        output[i] = output[i - distance];
      }
    }
    return length;
  }
}
