package docfile.testkit;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** Contents for tests: different in every sector, so that swapped sectors show. */
public final class Bytes {
  private Bytes() {}

  public static byte[] random(int size, long seed) {
    byte[] bytes = new byte[size];
    new SplittableRandom(seed).nextBytes(bytes);
    return bytes;
  }

  public static byte[] random(int size) {
    return random(size, size);
  }

  public static boolean contains(byte[] whole, byte[] part) {
    return new String(whole, ISO_8859_1).contains(new String(part, ISO_8859_1));
  }

  /** The size and the first 16 hex digits of the SHA-256, as the corpus lists them. */
  public static String fingerprint(byte[] bytes) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(bytes);
      return bytes.length + "\t" + HexFormat.of().formatHex(digest, 0, 8);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError(e);
    }
  }

  public static byte[] join(byte[]... parts) {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    Stream.of(parts).forEach(joined::writeBytes);
    return joined.toByteArray();
  }

  /** Each character as one byte. */
  public static byte[] of(String text) {
    return text.getBytes(ISO_8859_1);
  }

  /** The first 16 hex digits of the SHA-256. */
  public static String hash(byte[] bytes) {
    return fingerprint(bytes).split("\t", -1)[1];
  }

  /** Little-endian numbers of a width. */
  public static byte[] numbers(int width, long... values) {
    byte[] bytes = new byte[width * values.length];
    for (int at = 0; at < bytes.length; at++) {
      bytes[at] = (byte) (values[at / width] >> (8 * (at % width)));
    }
    return bytes;
  }

  /** A copy with a few bytes changed, and now and then cut short. */
  public static byte[] damaged(byte[] bytes, Random random) {
    byte[] copy =
        Arrays.copyOf(
            bytes, random.nextInt(8) == 0 ? 1 + random.nextInt(bytes.length) : bytes.length);
    for (int left = 1 + random.nextInt(4); left > 0; left--) {
      copy[random.nextInt(copy.length)] =
          (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
    }
    return copy;
  }
}
