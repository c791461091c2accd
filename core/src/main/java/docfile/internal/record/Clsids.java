package docfile.internal.record;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;

/** A CLSID on disk: three numbers in the file's byte order, then eight plain bytes. */
public final class Clsids {
  public static final UUID NONE = new UUID(0, 0);

  private Clsids() {}

  static UUID read(ByteBuffer bytes, int at) {
    long high =
        (long) bytes.getInt(at) << 32 | (long) bytes.getChar(at + 4) << 16 | bytes.getChar(at + 6);
    long low = asBigEndian(bytes, bytes.getLong(at + 8));
    return (high | low) == 0 ? NONE : new UUID(high, low);
  }

  public static void write(ByteBuffer bytes, int at, UUID clsid) {
    long high = clsid.getMostSignificantBits();
    bytes.putInt(at, (int) (high >>> 32));
    bytes.putShort(at + 4, (short) (high >>> 16));
    bytes.putShort(at + 6, (short) high);
    bytes.putLong(at + 8, asBigEndian(bytes, clsid.getLeastSignificantBits()));
  }

  private static long asBigEndian(ByteBuffer bytes, long value) {
    return bytes.order().equals(ByteOrder.BIG_ENDIAN) ? value : Long.reverseBytes(value);
  }
}
