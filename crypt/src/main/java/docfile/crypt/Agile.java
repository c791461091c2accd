package docfile.crypt;

import docfile.StreamEntry;
import docfile.crypt.Descriptor.Value;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.EnumMap;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.Mac;

/**
 * The encryption of Office 2010 and later: a random key under the password, segments, and an HMAC.
 */
final class Agile implements Scheme {
  private static final int SPINS = 100_000;

  private final Descriptor descriptor;
  private final Suite data;
  private final byte[] key;
  private final Secrets secrets;

  private Agile(Descriptor descriptor, byte[] key, Secrets secrets) {
    this.descriptor = descriptor;
    this.key = key;
    this.secrets = secrets;
    data = descriptor.data();
  }

  static Agile unlock(Descriptor descriptor, char[] password, Secrets secrets) throws IOException {
    Suite suite = descriptor.password();
    byte[] spun = secrets.spin(suite.newHash(), suite.salt(), password, descriptor.spinCount());
    byte[] verifier =
        under(suite, spun, Value.VERIFIER, secrets)
            .decrypt(suite.salt(), descriptor.get(Value.VERIFIER), suite.salt().length, secrets);
    byte[] expected =
        under(suite, spun, Value.VERIFIER_HASH, secrets)
            .decrypt(suite.salt(), descriptor.get(Value.VERIFIER_HASH), suite.hashSize(), secrets);
    if (!MessageDigest.isEqual(suite.newHash().digest(verifier), expected)) {
      throw Faults.wrongPassword();
    }
    int length = descriptor.data().keyBits() / 8;
    byte[] key =
        under(suite, spun, Value.KEY, secrets)
            .decrypt(suite.salt(), descriptor.get(Value.KEY), length, secrets);
    if (key.length < length || Layout.SEGMENT % descriptor.data().blockSize() != 0) {
      throw Faults.malformed("its key is too short, or its block size impossible");
    }
    return new Agile(descriptor, key, secrets);
  }

  /** With fresh salts and keys. The descriptor is whole once it is {@linkplain #seal sealed}. */
  static Agile create(char[] password, Secrets secrets) throws IOException {
    Suite suite = Suite.current(random(16));
    byte[] spun = secrets.spin(suite.newHash(), suite.salt(), password, SPINS);
    byte[] key = secrets.keep(random(suite.keyBits() / 8));
    byte[] verifier = secrets.keep(random(suite.salt().length));
    Map<Value, byte[]> values =
        new EnumMap<>(
            Map.of(
                Value.KEY,
                key,
                Value.VERIFIER,
                verifier,
                Value.VERIFIER_HASH,
                suite.newHash().digest(verifier)));
    for (Map.Entry<Value, byte[]> value : values.entrySet()) {
      value.setValue(
          under(suite, spun, value.getKey(), secrets)
              .encrypt(suite.salt(), value.getValue(), secrets));
    }
    return new Agile(new Descriptor(Suite.current(random(16)), suite, SPINS, values), key, secrets);
  }

  private static byte[] random(int length) {
    byte[] bytes = new byte[length];
    new SecureRandom().nextBytes(bytes);
    return bytes;
  }

  /** The cipher that the password gives for one value. */
  private static Suite.Keyed under(Suite suite, byte[] spun, Value value, Secrets secrets)
      throws IOException {
    MessageDigest hash = suite.newHash();
    hash.update(spun);
    return suite.withKey(
        secrets.fit(secrets.keep(hash.digest(value.blockKey())), suite.keyBits() / 8), secrets);
  }

  private byte[] vector(Value value) throws IOException {
    MessageDigest hash = data.newHash();
    hash.update(data.salt());
    return hash.digest(value.blockKey());
  }

  @Override
  public Coder newDecryption() throws IOException {
    return newCoder(Cipher.DECRYPT_MODE);
  }

  /** Each segment has a vector of its own, so that any can be read alone. */
  Coder newCoder(int mode) throws IOException {
    Suite.Keyed cipher = data.withKey(key, secrets);
    MessageDigest hash = data.newHash();
    // One buffer serves all segments, of which a large package has very many.
    ByteBuffer seed =
        ByteBuffer.allocate(data.salt().length + Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN)
            .put(data.salt());
    byte[] vector = new byte[data.hashSize()];
    return (firstSegment, from, length, to) -> {
      for (int at = 0; at < length; at += Layout.SEGMENT) {
        seed.putInt(data.salt().length, (int) (firstSegment + at / Layout.SEGMENT));
        Suite.digest(hash, seed.array(), vector, 0);
        cipher.apply(mode, vector, from, at, Math.min(Layout.SEGMENT, length - at), to);
      }
    };
  }

  @Override
  public int blockSize() {
    return data.isStream() ? 1 : data.blockSize();
  }

  @Override
  public boolean verify(StreamEntry stream) throws IOException {
    if (!descriptor.values().containsKey(Value.HMAC)) {
      return false;
    }
    if (!MessageDigest.isEqual(hmac(decrypted(Value.HMAC_KEY), stream), decrypted(Value.HMAC))) {
      throw new DecryptionException(
          DecryptionException.Reason.INTEGRITY,
          "the integrity check failed: the password is right, but the file was damaged or changed after it was encrypted");
    }
    return true;
  }

  private byte[] decrypted(Value value) throws IOException {
    return data.withKey(key, secrets)
        .decrypt(vector(value), descriptor.get(value), data.hashSize(), secrets);
  }

  private byte[] hmac(byte[] hmacKey, StreamEntry stream) throws IOException {
    Mac mac = data.newMac(hmacKey, secrets);
    byte[] chunk = new byte[Layout.BATCH];
    try (InputStream input = stream.newInputStream()) {
      for (int count = input.read(chunk); count >= 0; count = input.read(chunk)) {
        mac.update(chunk, 0, count);
      }
    }
    return mac.doFinal();
  }

  /** The stream EncryptionInfo for a package that is complete. */
  byte[] seal(StreamEntry stream) throws IOException {
    byte[] hmacKey = secrets.keep(random(data.hashSize()));
    for (Map.Entry<Value, byte[]> value :
        Map.of(Value.HMAC_KEY, hmacKey, Value.HMAC, hmac(hmacKey, stream)).entrySet()) {
      byte[] vector = vector(value.getKey());
      descriptor
          .values()
          .put(
              value.getKey(),
              data.withKey(key, secrets).encrypt(vector, value.getValue(), secrets));
    }
    byte[] xml = descriptor.toXml();
    return ByteBuffer.allocate(8 + xml.length)
        .put(new byte[] {4, 0, 4, 0, 0x40, 0, 0, 0})
        .put(xml)
        .array();
  }
}
