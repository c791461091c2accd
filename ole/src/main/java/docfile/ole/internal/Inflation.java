package docfile.ole.internal;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/** Inflates up to a stated size, and never beyond. */
public final class Inflation {
  private static final int CHUNK = 64 * 1024;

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
        requireChecksum(inflater, stored.from(taken));
      }
    } catch (DataFormatException e) {
      throw ByteReader.bad("its compressed data is corrupt: " + e.getMessage());
    } finally {
      inflater.end();
    }
  }

  /** Only a wrong checksum is a fault here, and not a missing one. */
  private static void requireChecksum(Inflater inflater, Slice rest)
      throws IOException, DataFormatException {
    try {
      byte[] nothing = new byte[1];
      if (inflater.inflate(nothing) == 0 && !inflater.finished()) {
        inflater.setInput(rest.read(0, (int) Math.min(64, rest.size())));
        inflater.inflate(nothing);
      }
    } catch (DataFormatException e) {
      if (String.valueOf(e.getMessage()).contains("data check")) {
        throw e;
      }
    }
  }
}
