package docfile.ole.internal.bytes;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import javax.crypto.Cipher;
import javax.crypto.KeyGenerator;
import javax.crypto.SecretKey;
import javax.crypto.spec.IvParameterSpec;

/**
 * Encrypts a temporary file under a random key that is never stored, so that any byte can be read
 * alone.
 */
final class Veil {
  private static final int BLOCK = 16;

  private final Cipher cipher;
  private final SecretKey key;

  Veil() {
    try {
      cipher = Cipher.getInstance("AES/CTR/NoPadding");
      key = KeyGenerator.getInstance("AES").generateKey();
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java lacks AES", e);
    }
  }

  /** Encrypts or decrypts the bytes at a position of the file. Each position is written once. */
  byte[] apply(long position, byte[] bytes, int offset, int length) {
    try {
      cipher.init(
          Cipher.ENCRYPT_MODE,
          key,
          new IvParameterSpec(
              ByteBuffer.allocate(BLOCK).putLong(Long.BYTES, position / BLOCK).array()));
      cipher.update(new byte[(int) (position % BLOCK)]);
      return cipher.doFinal(bytes, offset, length);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("AES takes its own keys, and any length in this mode", e);
    }
  }
}
