package docfile.crypt.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Finds the end of a ZIP archive among its last bytes. */
public final class ZipEnd {
  /** Holds the end records, with the longest comment. */
  public static final int TAIL = 128 * 1024;

  private ZipEnd() {}

  /**
   * Takes the end record that the central directory leads up to, and so none of an inner archive.
   * The tail is Latin-1. Gives -1 if there is none.
   */
  public static long directoryStart(String tail, long size) {
    ByteBuffer bytes = ByteBuffer.wrap(tail.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
    long base = size - tail.length();
    for (int end = tail.lastIndexOf("PK\5\6", tail.length() - 22);
        end >= 0;
        end = tail.lastIndexOf("PK\5\6", end - 1)) {
      int wide = tail.startsWith("PK\6\7", end - 20) ? tail.lastIndexOf("PK\6\6", end - 76) : -1;
      long length =
          wide >= 0 ? bytes.getLong(wide + 40) : Integer.toUnsignedLong(bytes.getInt(end + 12));
      long start =
          wide >= 0 ? bytes.getLong(wide + 48) : Integer.toUnsignedLong(bytes.getInt(end + 16));
      if (start + length == base + (wide >= 0 ? wide : end)) {
        return start;
      }
    }
    return -1;
  }
}
