package docfile.crypt;

import docfile.internal.service.Unlocker;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.crypto.SecretKey;

/** Bytes that must not outlive their use. Closing wipes them all. */
final class Secrets implements AutoCloseable {
  private final List<byte[]> kept = new ArrayList<>();

  private final Unlocker.Toll toll;

  Secrets() {
    this(rounds -> {});
  }

  Secrets(Unlocker.Toll toll) {
    this.toll = toll;
  }

  byte[] keep(byte[] secret) {
    kept.add(secret);
    return secret;
  }

  /** Cut to a length, or filled up with 0x36. */
  byte[] fit(byte[] secret, int length) {
    byte[] fitted = keep(Arrays.copyOf(secret, length));
    Arrays.fill(fitted, Math.min(length, secret.length), length, (byte) 0x36);
    return fitted;
  }

  SecretKey key(String algorithm, byte[] secret) {
    return new Key(algorithm, keep(secret.clone()));
  }

  /** A key that follows the changes to an array, for a cipher that takes a new one very often. */
  SecretKey keyIn(String algorithm, byte[] buffer) {
    return new Key(algorithm, keep(buffer));
  }

  /** The first so many characters in UTF-16LE. */
  byte[] encode(char[] password, int length) {
    ByteBuffer units = ByteBuffer.wrap(keep(new byte[2 * length])).order(ByteOrder.LITTLE_ENDIAN);
    units.asCharBuffer().put(password, 0, length);
    return units.array();
  }

  /** The hash of a salt and a password, hashed again so many times. */
  byte[] spin(MessageDigest hash, byte[] salt, char[] password, int count) throws IOException {
    toll.pay(count);
    hash.update(salt);
    byte[] first = keep(hash.digest(encode(password, password.length)));
    ByteBuffer state =
        ByteBuffer.wrap(keep(new byte[Integer.BYTES + first.length]))
            .order(ByteOrder.LITTLE_ENDIAN);
    state.put(Integer.BYTES, first);
    for (int round = 0; round < count; round++) {
      Suite.digest(hash, state.putInt(0, round).array(), state.array(), Integer.BYTES);
      if (round % 65_536 == 0 && Thread.currentThread().isInterrupted()) {
        throw new InterruptedIOException("the thread is interrupted");
      }
    }
    state.get(Integer.BYTES, first);
    return first;
  }

  @Override
  public void close() {
    kept.forEach(secret -> Arrays.fill(secret, (byte) 0));
  }

  /** The JDK's own key would keep a copy that cannot be wiped. */
  private static final class Key implements SecretKey {
    private static final long serialVersionUID = 1;

    private final String algorithm;
    private final transient byte[] bytes;

    Key(String algorithm, byte[] bytes) {
      this.algorithm = algorithm;
      this.bytes = bytes;
    }

    @Override
    public String getAlgorithm() {
      return algorithm;
    }

    @Override
    public String getFormat() {
      return "RAW";
    }

    @Override
    public byte[] getEncoded() {
      return bytes.clone();
    }
  }
}
