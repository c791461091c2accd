package docfile.ole;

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

  /** {@return the number of bytes} */
  public int size() {
    return bytes.length;
  }

  /** {@return the bytes in a new array} */
  public byte[] toBytes() {
    return bytes.clone();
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
