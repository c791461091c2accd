package docfile.ole.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The wrapper in which a Mac sends a file together with its resources. */
public final class MacBinary {
  /** What an attachment has as its encoding. */
  public static final Signature ENCODING = Signature.hex("2A 86 48 86 F7 14 03 0B 01");

  private static final int HEADER = 128;
  private static final int LONGEST_NAME = 63;
  private static final int DATA_SIZE = 83;

  private MacBinary() {}

  /** The data fork. Bytes that are no such wrapper, or have only resources, stay whole. */
  public static Slice unwrap(Slice bytes) throws IOException {
    if (bytes.size() < HEADER) {
      return bytes;
    }
    ByteBuffer header = bytes.read(0, HEADER).order(ByteOrder.BIG_ENDIAN);
    long size = Integer.toUnsignedLong(header.getInt(DATA_SIZE));
    boolean fits =
        header.get(0) == 0
            && header.get(1) > 0
            && header.get(1) <= LONGEST_NAME
            && size > 0
            && size <= bytes.size() - HEADER;
    return fits ? bytes.slice(HEADER, size) : bytes;
  }
}
