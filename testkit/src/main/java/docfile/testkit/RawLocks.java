package docfile.testkit;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.entries;
import static docfile.testkit.RawContents.slideRecord;
import static docfile.testkit.RawContents.workbookRecord;
import static java.nio.charset.StandardCharsets.UTF_16LE;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Map;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** Small documents with a password, put together without the library. */
public final class RawLocks {
  private static final byte[] SALT = Bytes.random(16, 1);
  private static final byte[] VERIFIER = Bytes.random(16, 2);

  private final String password;
  private final int keyBits;

  /** CryptoAPI, or with a size of 0 the RC4 of Office 97. */
  public RawLocks(String password, int keyBits) {
    this.password = password;
    this.keyBits = keyBits;
  }

  private byte[] hash(byte[]... parts) {
    try {
      return MessageDigest.getInstance(keyBits == 0 ? "MD5" : "SHA-1").digest(join(parts));
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  private byte[] key(int number) {
    byte[] units = password.getBytes(UTF_16LE);
    if (keyBits == 0) {
      byte[][] repeats = new byte[16][];
      Arrays.fill(repeats, join(Arrays.copyOf(hash(units), 5), SALT));
      return hash(Arrays.copyOf(hash(repeats), 5), numbers(4, number));
    }
    byte[] key = Arrays.copyOf(hash(hash(SALT, units), numbers(4, number)), keyBits / 8);
    return keyBits == 40 ? Arrays.copyOf(key, 16) : key;
  }

  @SuppressWarnings("InsecureCryptoUsage")
  public byte[] run(int number, byte[] bytes) {
    try {
      Cipher cipher = Cipher.getInstance("RC4");
      cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key(number), "RC4"));
      return cipher.doFinal(bytes);
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  public byte[] blocks(int size, byte[] bytes) {
    ByteBuffer result = ByteBuffer.allocate(bytes.length);
    for (int at = 0; at < bytes.length; at += size) {
      result.put(run(at / size, Arrays.copyOfRange(bytes, at, Math.min(bytes.length, at + size))));
    }
    return result.array();
  }

  public byte[] header() {
    byte[] check = run(0, join(VERIFIER, hash(VERIFIER)));
    return keyBits == 0
        ? join(numbers(2, 1, 1), SALT, check)
        : join(
            numbers(2, 4, 2),
            numbers(4, 4, 32, 4, 0, 0x6801, 0x8004, keyBits, 1, 0, 0, 16),
            SALT,
            Arrays.copyOf(check, 16),
            numbers(4, 20),
            Arrays.copyOfRange(check, 16, 36));
  }

  /** What {@link #workbook} decrypts to. */
  public byte[] plainWorkbook(byte[] records) {
    return join(
        workbookRecord(0x0809, numbers(2, 0x600, 5, 0, 0)),
        workbookRecord(0, new byte[2 + header().length]),
        records,
        workbookRecord(0x000A, new byte[0]));
  }

  /** The stream of a workbook with some records, of which all are of the encrypted kinds. */
  public byte[] workbook(byte[] records) {
    byte[] plain = plainWorkbook(records);
    byte[] locked = blocks(1024, plain);
    ByteBuffer fields = ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < plain.length; at += 4 + fields.getChar(at + 2)) {
      System.arraycopy(plain, at, locked, at, at == 0 ? 12 : 4);
    }
    byte[] filePass = workbookRecord(0x002F, join(numbers(2, 1), header()));
    System.arraycopy(filePass, 0, locked, 12, filePass.length);
    return locked;
  }

  /** The streams of a .doc without text. */
  public Map<String, byte[]> word(byte[] data) {
    byte[] start =
        join(
            numbers(2, 0xA5EC, 0xC1, 0, 0, 0, 0x0300, 0),
            numbers(4, header().length),
            new byte[50]);
    byte[] text = blocks(512, new byte[1000]);
    System.arraycopy(start, 0, text, 0, start.length);
    byte[] table = blocks(512, new byte[600]);
    System.arraycopy(header(), 0, table, 0, header().length);
    return entries("WordDocument", text, "1Table", table, "Data", blocks(512, data));
  }

  /**
   * The stream that hides others, from names and contents. A name that ends in a slash is a
   * storage's.
   */
  public byte[] holder(Map<String, byte[]> hidden) {
    byte[] contents = new byte[0];
    byte[] table = numbers(4, hidden.size());
    int number = 0;
    for (Map.Entry<String, byte[]> entry : hidden.entrySet()) {
      String name = entry.getKey().replace("/", "");
      table =
          join(
              table,
              numbers(4, 8 + contents.length, entry.getValue().length),
              numbers(2, number),
              numbers(1, name.length(), entry.getKey().endsWith("/") ? 0 : 1),
              new byte[4],
              (name + "\0").getBytes(UTF_16LE));
      contents = join(contents, run(number++, entry.getValue()));
    }
    return join(run(0, numbers(4, 8 + contents.length, table.length)), contents, run(0, table));
  }

  /** The streams of a .ppt whose password comes first, and then records with the IDs from 2. */
  public Map<String, byte[]> slides(byte[]... records) {
    byte[] stream = slideRecord(0, 0x2F14, header());
    byte[] directory = numbers(4, ((records.length + 1L) << 20) | 1, 0);
    for (int i = 0; i < records.length; i++) {
      directory = join(directory, numbers(4, stream.length));
      stream = join(stream, run(i + 2, records[i]));
    }
    byte[] edit =
        slideRecord(0, 0x0FF5, numbers(4, 0, 0, 0, stream.length, 2, records.length + 2, 0, 1));
    stream = join(stream, slideRecord(0, 0x1772, directory));
    return entries(
        "PowerPoint Document",
        join(stream, edit),
        "Current User",
        slideRecord(0, 0x0FF6, numbers(4, 20, 0xF3D1C4DFL, stream.length, 0, 0)));
  }
}
