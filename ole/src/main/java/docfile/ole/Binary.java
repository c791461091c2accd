package docfile.ole;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Immutable bytes, compared by their contents. */
public final class Binary {
  private final byte[] bytes;

  Binary(byte[] bytes) {
    this.bytes = bytes;
  }

  /** {@return a copy of some bytes} */
  public static Binary of(byte[] bytes) {
    return new Binary(bytes.clone());
  }

  /** {@return a copy of what remains in a buffer, which stays as it is} */
  public static Binary copyOf(ByteBuffer bytes) {
    byte[] copy = new byte[bytes.remaining()];
    bytes.get(bytes.position(), copy);
    return new Binary(copy);
  }

  /** {@return the number of bytes} */
  public int size() {
    return bytes.length;
  }

  /** {@return the bytes in a new array} */
  public byte[] toBytes() {
    return bytes.clone();
  }

  ByteBuffer view() {
    return ByteBuffer.wrap(bytes).asReadOnlyBuffer();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Binary binary && Arrays.equals(bytes, binary.bytes);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(bytes);
  }

  @Override
  public String toString() {
    return bytes.length + " bytes";
  }
}
