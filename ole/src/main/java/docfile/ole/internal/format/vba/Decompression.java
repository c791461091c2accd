package docfile.ole.internal.format.vba;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Memory;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The compression of [MS-OVBA] 2.4.1, undone a block at a time. */
final class Decompression extends InputStream {
  private static final int CHUNK = 4096;
  private static final int LONGEST_STORED_CHUNK = 2 + CHUNK;
  private static final int BLOCK = 64 * CHUNK;
  private static final int SHORTEST_COPY = 3;
  private static final int COMPRESSED = 0x8000;

  private final Slice stored;
  private final long most;
  private long inputStart;
  private byte[] input = new byte[0];
  private int position = 1;
  private byte[] output = new byte[CHUNK];
  private int size;
  private int given;
  private long total;
  private boolean ended;

  /** Decompresses the first block of at most so many bytes. */
  Decompression(Slice stored, long most) throws IOException {
    this.stored = stored;
    this.most = most;
    refill();
    if (input.length == 0 || input[0] != 1) {
      throw ByteReader.bad("it does not start as compressed VBA does");
    }
    nextBlock();
  }

  /** Whether a container can start at an offset. */
  static boolean startsAt(Slice stream, long offset) throws IOException {
    if (offset < 0 || offset + 3 > stream.size()) {
      return false;
    }
    ByteBuffer start = stream.read(offset, 3);
    return start.get(0) == 1 && (start.get(2) & 0x70) == 0x30;
  }

  private void refill() throws IOException {
    input = stored.read(inputStart, (int) Math.min(BLOCK / 4, stored.size() - inputStart)).array();
  }

  private void nextBlock() throws IOException {
    size = 0;
    given = 0;
    while (!ended && size + CHUNK <= BLOCK) {
      if (position + LONGEST_STORED_CHUNK > input.length
          && inputStart + input.length < stored.size()) {
        inputStart += position;
        position = 0;
        refill();
      }
      // Some writers pad the stream with zeros.
      int header = position + 2 <= input.length ? u16(position) : 0;
      ended = header == 0;
      if (!ended) {
        nextChunk(header);
      }
    }
  }

  private void nextChunk(int header) throws CompoundFileException {
    int end = position + (header & 0xFFF) + 3;
    if ((header & 0x7000) != 0x3000 || end > input.length) {
      throw ByteReader.bad("a compressed chunk is malformed or cut short");
    }
    int before = size;
    chunk(position + 2, end, (header & COMPRESSED) != 0);
    position = end;
    total += size - before;
    if (total > most) {
      throw Streams.overLimit(
          "it decompresses to more than the " + most + " bytes that are accepted");
    }
  }

  /** How many bytes have been decompressed. */
  long total() {
    return total;
  }

  /**
   * All of it as text, in pieces if it is long, since decoding at once takes five times its size.
   */
  String toText(Charset charset, Memory memory) throws IOException {
    if (ended) {
      return new String(output, 0, size, charset);
    }
    Reader reader = new InputStreamReader(this, charset);
    List<String> pieces = new ArrayList<>();
    char[] piece = new char[BLOCK / 4];
    long length = 0;
    long wideLength = 0;
    for (int count = reader.read(piece); count >= 0; count = reader.read(piece)) {
      length += count;
      wideLength += isLatin1(piece, count) ? 0 : count;
      // The pieces and the whole exist together. One wide character doubles the string that it is
      // in.
      memory.require(length + wideLength + (wideLength > 0 ? 2 : 1) * length, "its source");
      pieces.add(new String(piece, 0, count));
    }
    return String.join("", pieces);
  }

  private static boolean isLatin1(char[] text, int length) {
    int all = 0;
    for (int i = 0; i < length; i++) {
      all |= text[i];
    }
    return all <= 0xFF;
  }

  @Override
  public byte[] readAllBytes() throws IOException {
    if (!ended) {
      return super.readAllBytes();
    }
    byte[] rest = Arrays.copyOfRange(output, given, size);
    given = size;
    return rest;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    if (given == size) {
      nextBlock();
    }
    int count = Math.min(length, size - given);
    System.arraycopy(output, given, bytes, offset, count);
    given += count;
    return size == 0 ? -1 : count;
  }

  private int u16(int at) {
    return Byte.toUnsignedInt(input[at]) | Byte.toUnsignedInt(input[at + 1]) << 8;
  }

  private void chunk(int from, int end, boolean compressed) throws CompoundFileException {
    if (size + CHUNK > output.length) {
      output = Arrays.copyOf(output, Math.min(BLOCK, 4 * output.length));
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
          to += repeat(u16(at), to - start, to, at + 2 == end);
          at += 2;
        }
      }
    }
    size = to;
  }

  /** The more a chunk has produced, the more bits of a token are the distance. */
  static int distanceBits(int produced) {
    return Math.max(4, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, produced) - 1));
  }

  /** Returns the length. */
  private int repeat(int token, int produced, int to, boolean isLast) throws CompoundFileException {
    int bits = distanceBits(produced);
    int distance = (token >> (16 - bits)) + 1;
    int length = (token & (0xFFFF >> bits)) + SHORTEST_COPY;
    // Excel has let the last copy of a chunk run over by a little, which the next chunk repeats.
    if (isLast && produced + length <= CHUNK + SHORTEST_COPY) {
      length = Math.min(length, CHUNK - produced);
    }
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
