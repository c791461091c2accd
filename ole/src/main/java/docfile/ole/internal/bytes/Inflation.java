package docfile.ole.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Inflates up to a stated size, and never beyond. */
public final class Inflation {
  private static final int CHUNK = 16 * 1024;
  private static final int LONGEST_BLOCK_HEADER = 1024;

  private Inflation() {}

  /**
   * The data need not end properly, since some of PowerPoint's does not. Raw means without zlib's
   * header.
   */
  public static void copy(Slice stored, boolean raw, long size, OutputStream output)
      throws IOException {
    Inflater inflater = new Inflater(raw);
    try {
      byte[] chunk = new byte[(int) Math.min(CHUNK, size)];
      long taken = 0;
      long left = size;
      while (left > 0) {
        int count = inflater.inflate(chunk, 0, (int) Math.min(chunk.length, left));
        output.write(chunk, 0, count);
        left -= count;
        if (count == 0) {
          if (inflater.finished() || inflater.needsDictionary() || taken == stored.size()) {
            throw ByteReader.bad(
                "its compressed data gives only " + (size - left) + " of " + size + " bytes");
          }
          int more = (int) Math.min(CHUNK, stored.size() - taken);
          inflater.setInput(stored.read(taken, more));
          taken += more;
        }
      }
      if (!raw) {
        requireEnd(inflater, stored.from(taken), size);
      }
    } catch (DataFormatException e) {
      throw ByteReader.bad("its compressed data is corrupt: " + e.getMessage());
    } finally {
      inflater.end();
    }
  }

  /** For zlib data that states no size, and so must end properly. */
  public static void copyAll(Slice stored, OutputStream output) throws IOException {
    try (InputStream input = new InflaterInputStream(stored.newInputStream())) {
      input.transferTo(output);
    } catch (ZipException | EOFException e) {
      throw ByteReader.bad("its compressed data is corrupt or cut short");
    }
  }

  /**
   * At most so many of the first bytes that some zlib data gives, as Latin-1; or null if it is
   * corrupt.
   */
  public static @Nullable String peek(Slice stored, int most) throws IOException {
    Inflater inflater = new Inflater();
    try {
      byte[] start = new byte[most];
      inflater.setInput(stored.read(0, (int) Math.min(stored.size(), most + LONGEST_BLOCK_HEADER)));
      return new String(start, 0, inflater.inflate(start), ISO_8859_1);
    } catch (DataFormatException e) {
      return null;
    } finally {
      inflater.end();
    }
  }

  /** More data and a wrong checksum are faults here, but a missing checksum is none. */
  private static void requireEnd(Inflater inflater, Slice rest, long size)
      throws IOException, DataFormatException {
    try {
      byte[] more = new byte[1];
      int count = inflater.inflate(more);
      if (count == 0 && !inflater.finished()) {
        inflater.setInput(rest.read(0, (int) Math.min(LONGEST_BLOCK_HEADER, rest.size())));
        count = inflater.inflate(more);
      }
      if (count > 0) {
        throw ByteReader.bad(
            "its compressed data gives more than the " + size + " bytes that it states");
      }
    } catch (DataFormatException e) {
      if (String.valueOf(e.getMessage()).contains("data check")) {
        throw e;
      }
    }
  }
}
