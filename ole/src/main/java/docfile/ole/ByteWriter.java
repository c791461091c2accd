package docfile.ole;

import java.io.ByteArrayOutputStream;
import java.util.UUID;

/** Collects little-endian values. */
final class ByteWriter {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  ByteWriter number(long value, int size) {
    for (int i = 0; i < size; i++) {
      bytes.write((int) (value >> (8 * i)));
    }
    return this;
  }

  ByteWriter i32(long value) {
    return number(value, 4);
  }

  ByteWriter guid(UUID guid) {
    long high = guid.getMostSignificantBits();
    return i32(high >> 32)
        .number(high >> 16, 2)
        .number(high, 2)
        .number(Long.reverseBytes(guid.getLeastSignificantBits()), 8);
  }

  ByteWriter put(byte[] more) {
    bytes.writeBytes(more);
    return this;
  }

  /** Pads something that began at a position to a multiple of 4. */
  ByteWriter alignFrom(int start) {
    return number(0, start - size() & 3);
  }

  int size() {
    return bytes.size();
  }

  byte[] toBytes() {
    return bytes.toByteArray();
  }
}
