package docfile.crypt;

import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.SecretKey;

/** The encryption of Office 2007: AES in ECB mode, with no check of the package. */
record Standard(SecretKey key) implements Scheme {
  private static final int SPINS = 50_000;
  private static final int BLOCK = 16;
  private static final int SHA1_BYTES = 20;
  private static final int VERIFIER_BYTES = 72;
  private static final int AES_FLAG = 0x20;
  private static final Map<Integer, Integer> KEY_BYTES =
      Map.of(0, 16, 0x660E, 16, 0x660F, 24, 0x6610, 32);

  static Standard unlock(ByteBuffer info, char[] password, Secrets secrets) throws IOException {
    long verifier = info.limit() < 12 ? -1 : 12 + Integer.toUnsignedLong(info.getInt(8));
    if (verifier < 44 || verifier + VERIFIER_BYTES - 12 > info.limit()) {
      throw Faults.malformed("it is cut short");
    }
    int cipher = info.getInt(20);
    int hash = info.getInt(24);
    Integer length = KEY_BYTES.get(cipher);
    if (length == null
        || (cipher == 0 && (info.getInt(12) & AES_FLAG) == 0)
        || (hash != 0 && hash != 0x8004)) {
      throw Faults.unsupported(
          "standard encryption with the algorithms",
          Integer.toHexString(cipher) + " and " + Integer.toHexString(hash));
    }
    int at = (int) verifier;
    if (at + VERIFIER_BYTES > info.limit() || info.getInt(at) != BLOCK) {
      throw Faults.malformed("its verifier is malformed");
    }
    byte[] bytes = new byte[VERIFIER_BYTES];
    info.get(at, bytes);
    MessageDigest sha1 = new Suite("AES", "", 0, BLOCK, "SHA1", SHA1_BYTES, new byte[0]).newHash();
    byte[] spun = secrets.spin(sha1, Arrays.copyOfRange(bytes, 4, 20), password, SPINS);
    Standard scheme =
        new Standard(secrets.key("AES", secrets.fit(derive(sha1, spun, secrets), length)));
    Coder decoder = scheme.newDecryption();
    byte[] plain = new byte[BLOCK];
    byte[] expected = new byte[2 * BLOCK];
    decoder.apply(0, Arrays.copyOfRange(bytes, 20, 36), BLOCK, plain);
    decoder.apply(0, Arrays.copyOfRange(bytes, 40, 72), 2 * BLOCK, expected);
    if (!MessageDigest.isEqual(sha1.digest(plain), Arrays.copyOf(expected, SHA1_BYTES))) {
      throw Faults.wrongPassword();
    }
    return scheme;
  }

  private static byte[] derive(MessageDigest sha1, byte[] spun, Secrets secrets) {
    sha1.update(spun);
    byte[] seed = secrets.keep(sha1.digest(new byte[Integer.BYTES]));
    ByteBuffer both = ByteBuffer.wrap(secrets.keep(new byte[2 * SHA1_BYTES]));
    for (int mask : new int[] {0x36, 0x5C}) {
      byte[] block = secrets.keep(Arrays.copyOf(seed, 64));
      for (int i = 0; i < block.length; i++) {
        block[i] ^= (byte) mask;
      }
      both.put(secrets.keep(sha1.digest(block)));
    }
    return both.array();
  }

  @Override
  @SuppressWarnings("InsecureCryptoUsage") // The format has ECB, and this only reads it.
  public Coder newDecryption() throws IOException {
    try {
      Cipher cipher = Cipher.getInstance("AES/ECB/NoPadding");
      cipher.init(Cipher.DECRYPT_MODE, key);
      return (firstSegment, from, length, to) -> {
        try {
          cipher.doFinal(from, 0, length, to);
        } catch (GeneralSecurityException e) {
          throw new IllegalStateException("whole blocks always decrypt", e);
        }
      };
    } catch (GeneralSecurityException e) {
      throw Faults.unsupported("on this Java, the cipher", "AES");
    }
  }

  @Override
  public int blockSize() {
    return BLOCK;
  }

  @Override
  public boolean verify(StreamEntry stream) {
    return false;
  }
}
