package docfile.ole.internal.bytes;

import java.io.ByteArrayOutputStream;
import java.util.UUID;

/** Collects little-endian values. */
public final class ByteWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  public ByteWriter number(long value, int size) {
    for (int i = 0; i < size; i++) {
      bytes.write((int) (value >> (8 * i)));
    }
    return this;
  }

  public ByteWriter i32(long value) {
    return number(value, 4);
  }

  public ByteWriter guid(UUID guid) {
    long high = guid.getMostSignificantBits();
    return i32(high >> 32)
        .number(high >> 16, 2)
        .number(high, 2)
        .number(Long.reverseBytes(guid.getLeastSignificantBits()), 8);
  }

  public ByteWriter put(byte[] more) {
    bytes.writeBytes(more);
    return this;
  }

  /** Pads something that began at a position to a multiple of 4. */
  public ByteWriter alignFrom(int start) {
    return number(0, start - size() & 3);
  }

  public int size() {
    return bytes.size();
  }

  public byte[] toBytes() {
    return bytes.toByteArray();
  }
}
