package docfile.crypt;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;

/** RC4 as Office 97 has it, or as CryptoAPI has. It makes one run at a time. */
final class Rc4 implements BinaryKey {
  private static final String NAME = "ARCFOUR";
  private static final int SALT = 16;
  private static final int VERIFIER = 16;
  private static final int FULL_KEY = 16;
  private static final int SHORT_KEY = 5;
  private static final int SHA1_BYTES = 20;
  private static final int ALGORITHM = 0x6801;
  private static final int SHA1 = 0x8004;

  final Header header;
  private final MessageDigest hash;
  private final Cipher cipher;
  private final ByteBuffer seed;
  private final byte[] digest;
  private final byte[] keyBytes;
  private final SecretKey key;

  /** What a file says of its password. The check is a verifier and its hash, both encrypted. */
  @SuppressWarnings("ArrayRecordComponent") // Headers are never compared.
  record Header(boolean isCryptoApi, int keyBytes, byte[] salt, byte[] check, int length) {
    /** Reads it from a range of a stream, which it need not fill. */
    static Header read(Stored stream, long offset, long room) throws IOException {
      stream.requireRange(offset, room);
      ByteBuffer bytes = stream.read(offset, (int) Math.min(room, Layout.SEGMENT));
      try {
        int major = bytes.getChar();
        int minor = bytes.getChar();
        if (major == 1 && minor == 1) {
          return new Header(
              false, FULL_KEY, take(bytes, SALT), take(bytes, 2 * VERIFIER), bytes.position());
        }
        if (major >= 2 && major <= 4 && minor == 2) {
          return readCryptoApi(stream, bytes);
        }
        throw Faults.unsupported("encryption of version", major + "." + minor);
      } catch (BufferUnderflowException e) {
        throw stream.malformed("its encryption header is cut short");
      }
    }

    private static Header readCryptoApi(Stored stream, ByteBuffer bytes) throws IOException {
      bytes.getInt();
      long fieldBytes = Integer.toUnsignedLong(bytes.getInt());
      if (fieldBytes < 32 || fieldBytes > bytes.remaining()) {
        throw stream.malformed("its encryption header has the impossible size " + fieldBytes);
      }
      int cipher = bytes.getInt(20);
      int hash = bytes.getInt(24);
      int bits = bytes.getInt(28) == 0 ? 8 * SHORT_KEY : bytes.getInt(28);
      if ((cipher != ALGORITHM && cipher != 0) || (hash != SHA1 && hash != 0)) {
        throw Faults.unsupported(
            "CryptoAPI with the algorithms",
            Integer.toHexString(cipher) + " and " + Integer.toHexString(hash));
      }
      if (bits % 8 != 0 || bits < 8 * SHORT_KEY || bits > 8 * FULL_KEY) {
        throw stream.malformed("its encryption header has the impossible key size " + bits);
      }
      int saltSize = bytes.position(bytes.position() + (int) fieldBytes).getInt();
      byte[] salt = take(bytes, SALT);
      byte[] check = Arrays.copyOf(take(bytes, VERIFIER), VERIFIER + SHA1_BYTES);
      int hashSize = bytes.getInt();
      bytes.get(check, VERIFIER, SHA1_BYTES);
      if (saltSize != SALT || hashSize != SHA1_BYTES) {
        throw stream.malformed("the verifier of its password is malformed");
      }
      return new Header(true, bits / 8, salt, check, bytes.position());
    }

    private static byte[] take(ByteBuffer bytes, int length) {
      byte[] taken = new byte[length];
      bytes.get(taken);
      return taken;
    }
  }

  @SuppressWarnings("InsecureCryptoUsage") // The format has it, and this only reads it.
  private Rc4(Header header, byte[] password, Secrets secrets) throws IOException {
    this.header = header;
    try {
      hash = MessageDigest.getInstance(header.isCryptoApi ? "SHA-1" : "MD5");
      cipher = Cipher.getInstance(NAME);
    } catch (GeneralSecurityException e) {
      throw Faults.unsupported("on this Java, the cipher", "RC4");
    }
    if (header.isCryptoApi) {
      hash.update(header.salt);
      hash.update(password);
    } else {
      byte[] first = secrets.keep(hash.digest(password));
      for (int i = 0; i < 16; i++) {
        hash.update(first, 0, SHORT_KEY);
        hash.update(header.salt);
      }
    }
    digest = secrets.keep(hash.digest());
    int kept = header.isCryptoApi ? SHA1_BYTES : SHORT_KEY;
    seed =
        ByteBuffer.wrap(secrets.keep(Arrays.copyOf(digest, kept + Integer.BYTES)))
            .order(ByteOrder.LITTLE_ENDIAN);
    // Only the shortest key is filled up with zeros.
    keyBytes = new byte[header.keyBytes == SHORT_KEY ? FULL_KEY : header.keyBytes];
    key = secrets.keyIn(NAME, keyBytes);
  }

  static Rc4 unlock(Header header, char[] password, Secrets secrets) throws IOException {
    for (int length :
        new int[] {password.length, Math.min(password.length, LONGEST_OLD_PASSWORD)}) {
      Rc4 key = new Rc4(header, secrets.encode(password, length), secrets);
      byte[] check = key.decrypt(0, ByteBuffer.wrap(secrets.keep(header.check.clone()))).array();
      key.hash.update(check, 0, VERIFIER);
      if (MessageDigest.isEqual(
          key.hash.digest(), Arrays.copyOfRange(check, VERIFIER, check.length))) {
        return key;
      }
    }
    throw Faults.wrongPassword();
  }

  /** Starts afresh with the key of a number. */
  void startRun(int number) throws IOException {
    Suite.digest(hash, seed.putInt(seed.capacity() - Integer.BYTES, number).array(), digest, 0);
    System.arraycopy(digest, 0, keyBytes, 0, header.keyBytes);
    try {
      cipher.init(Cipher.DECRYPT_MODE, key);
    } catch (GeneralSecurityException e) {
      throw Faults.unsupported("on this Java, RC4 with a key of", 8 * keyBytes.length + " bits");
    }
  }

  /** Goes on with the run. Both arrays have the bytes at the same offset. */
  void apply(byte[] from, int offset, int length, byte[] to) {
    try {
      cipher.update(from, offset, length, to, offset);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("RC4 gives as many bytes as it gets", e);
    }
  }

  /** One run over all of a buffer, in place. */
  @SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and have no offset.
  ByteBuffer decrypt(int number, ByteBuffer bytes) throws IOException {
    startRun(number);
    apply(bytes.array(), 0, bytes.limit(), bytes.array());
    return bytes;
  }

  /** A run for each block of a stream, from a position at which one starts. */
  void decryptBlocks(int blockSize, long position, byte[] from, int length, byte[] to)
      throws IOException {
    for (int at = 0; at < length; at += blockSize) {
      startRun((int) ((position + at) / blockSize));
      apply(from, at, Math.min(blockSize, length - at), to);
    }
  }
}
