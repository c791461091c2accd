package docfile.crypt;

import java.io.IOException;
import java.security.DigestException;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.Mac;
import javax.crypto.SecretKey;
import javax.crypto.spec.IvParameterSpec;
import javax.crypto.spec.RC2ParameterSpec;

/**
 * The cipher and hash of the package or of the password's key, by the names that a descriptor has.
 * The two can differ.
 */
@SuppressWarnings("ArrayRecordComponent") // Suites are never compared.
record Suite(
    String cipher,
    String chaining,
    int keyBits,
    int blockSize,
    String hash,
    int hashSize,
    byte[] salt) {
  static final String CBC = "ChainingModeCBC";

  private static final Map<String, String> CIPHERS =
      Map.of("AES", "AES", "DES", "DES", "3DES", "DESede", "3DES_112", "DESede", "RC2", "RC2");
  private static final Map<String, String> CHAININGS =
      Map.of(CBC, "CBC", "ChainingModeCFB", "CFB8");

  /** What current Office writes. */
  static Suite current(byte[] salt) {
    return new Suite("AES", CBC, 256, 16, "SHA512", 64, salt);
  }

  MessageDigest newHash() throws IOException {
    try {
      // Providers write SHA-1 with a hyphen and RIPEMD160 without; descriptors do either.
      MessageDigest digest =
          MessageDigest.getInstance(hash.replace("-", "").replaceFirst("^SHA", "SHA-"));
      if (digest.getDigestLength() != hashSize) {
        throw Faults.malformed("the hash size " + hashSize + " is not that of the hash");
      }
      return digest;
    } catch (NoSuchAlgorithmException e) {
      throw Faults.unsupported("on this Java, the hash", hash);
    }
  }

  /** Hashes into an array that has room at an offset, and may be the input. */
  static void digest(MessageDigest hash, byte[] input, byte[] output, int offset) {
    hash.update(input);
    try {
      hash.digest(output, offset, hash.getDigestLength());
    } catch (DigestException e) {
      throw new IllegalStateException("a hash fits its own length", e);
    }
  }

  Mac newMac(byte[] key, Secrets secrets) throws IOException {
    try {
      Mac mac = Mac.getInstance("Hmac" + hash.replace("-", ""));
      mac.init(secrets.key(mac.getAlgorithm(), key));
      return mac;
    } catch (GeneralSecurityException e) {
      throw Faults.unsupported("on this Java, an HMAC with the hash", hash);
    }
  }

  /** Whether the last block may lack bytes. */
  boolean isStream() {
    return !chaining.equals(CBC);
  }

  Keyed withKey(byte[] key, Secrets secrets) throws IOException {
    String name = CIPHERS.get(cipher);
    if (name == null || !CHAININGS.containsKey(chaining)) {
      throw name == null
          ? Faults.unsupported("the cipher", cipher)
          : Faults.unsupported("the chaining", chaining);
    }
    byte[] full = key;
    if (name.equals("DESede") && key.length == 16) {
      // With two keys, the third is the first.
      full = secrets.fit(key, 24);
      System.arraycopy(key, 0, full, 16, 8);
    }
    try {
      return new Keyed(
          this,
          Cipher.getInstance(name + "/" + CHAININGS.get(chaining) + "/NoPadding"),
          secrets.key(name, full));
    } catch (GeneralSecurityException e) {
      throw Faults.unsupported("on this Java, the cipher", cipher);
    }
  }

  /** A cipher with its key, for one thread at a time. */
  record Keyed(Suite suite, Cipher cipher, SecretKey key) {
    /** Takes whole blocks. The vector is cut or filled up to one. */
    void apply(int mode, byte[] vector, byte[] from, int offset, int length, byte[] to)
        throws IOException {
      if (suite.blockSize != cipher.getBlockSize()) {
        throw misfit();
      }
      byte[] enough = vector;
      if (vector.length < suite.blockSize) {
        enough = Arrays.copyOf(vector, suite.blockSize);
        Arrays.fill(enough, vector.length, enough.length, (byte) 0x36);
      }
      try {
        cipher.init(
            mode,
            key,
            suite.cipher.equals("RC2")
                ? new RC2ParameterSpec(suite.keyBits, enough, 0)
                : new IvParameterSpec(enough, 0, suite.blockSize));
        cipher.doFinal(from, offset, length, to, offset);
      } catch (GeneralSecurityException e) {
        throw misfit();
      }
    }

    private static IOException misfit() {
      return Faults.malformed("its key size, block size or values do not fit its cipher");
    }

    byte[] encrypt(byte[] vector, byte[] plain, Secrets secrets) throws IOException {
      byte[] padded =
          secrets.keep(
              Arrays.copyOf(plain, plain.length + Math.floorMod(-plain.length, suite.blockSize)));
      byte[] result = new byte[padded.length];
      apply(Cipher.ENCRYPT_MODE, vector, padded, 0, padded.length, result);
      return result;
    }

    /** Gives at most so many bytes, without the padding. */
    byte[] decrypt(byte[] vector, byte[] encrypted, int length, Secrets secrets)
        throws IOException {
      byte[] plain = secrets.keep(new byte[encrypted.length]);
      apply(Cipher.DECRYPT_MODE, vector, encrypted, 0, encrypted.length, plain);
      return secrets.fit(plain, Math.min(length, plain.length));
    }
  }
}
