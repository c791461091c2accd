package docfile.crypt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;

/** The obfuscation of Word and Excel 95, which their later versions can still write. */
final class Xor implements BinaryKey {
  static final int PERIOD = 16;

  private static final byte[] FILLER = HexFormat.of().parseHex("bbffffbaffffb98000be0f00bf0f00");

  /** A file does not say in which its password was typed. */
  private static final List<String> ANSI_CODE_PAGES =
      List.of(
          "windows-1252",
          "windows-1250",
          "windows-1251",
          "windows-1253",
          "windows-1254",
          "windows-1255",
          "windows-1256",
          "windows-1257",
          "windows-1258",
          "x-windows-874",
          "windows-31j",
          "GBK",
          "x-windows-949",
          "x-windows-950");

  private final byte[] pad;

  private Xor(byte[] password, int key, Secrets secrets) {
    pad = secrets.keep(Arrays.copyOf(password, PERIOD));
    System.arraycopy(FILLER, 0, pad, password.length, PERIOD - password.length);
    for (int i = 0; i < PERIOD; i++) {
      pad[i] = rotateLeft(pad[i] ^ (key >> (i % 2 * 8)), 7);
    }
  }

  @SuppressWarnings("ByteBufferBackingArray") // An encoder's buffer has no offset.
  static Xor unlock(int key, int verifier, char[] password, Secrets secrets) throws IOException {
    int length = Math.min(password.length, LONGEST_OLD_PASSWORD);
    byte[] bytes = secrets.keep(new byte[length]);
    boolean isAscii = true;
    for (int i = 0; i < length; i++) {
      bytes[i] = (byte) ((password[i] & 0xFF) != 0 ? password[i] : password[i] >> 8);
      isAscii &= password[i] < 0x80;
    }
    Iterator<String> codePages = ANSI_CODE_PAGES.stream().filter(Charset::isSupported).iterator();
    while (length == 0 || keyOf(bytes) != key || verifierOf(bytes) != verifier) {
      if (isAscii || !codePages.hasNext()) {
        throw Faults.wrongPassword();
      }
      ByteBuffer encoded = Charset.forName(codePages.next()).encode(CharBuffer.wrap(password));
      bytes =
          secrets.fit(
              secrets.keep(encoded.array()), Math.min(encoded.limit(), LONGEST_OLD_PASSWORD));
    }
    return new Xor(bytes, key, secrets);
  }

  private static int verifierOf(byte[] password) {
    int verifier = 0;
    for (int i = password.length - 1; i >= -1; i--) {
      verifier =
          (((verifier << 1) & 0x7FFF) | (verifier >> 14))
              ^ (i < 0 ? password.length : password[i] & 0xFF);
    }
    return verifier ^ 0xCE4B;
  }

  private static int keyOf(byte[] password) {
    int key = 0;
    int term = 0x8000;
    int last = 0xFFFF;
    for (int i = password.length - 1; i >= 0; i--) {
      for (int bit = 0; bit < 8; bit++) {
        term = step(term);
        last = step(last);
        key ^= bit < 7 && (password[i] & (1 << bit)) != 0 ? term : 0;
      }
    }
    return key ^ last;
  }

  private static int step(int value) {
    return ((value << 1) & 0xFFFF) ^ ((value & 0x8000) != 0 ? 0x1021 : 0);
  }

  private static byte rotateLeft(int value, int bits) {
    return (byte) ((value << bits) | ((value & 0xFF) >> (8 - bits)));
  }

  /** As Word does it. The arrays start at a multiple of the period. */
  void decryptText(byte[] from, int length, byte[] to) {
    for (int i = 0; i < length; i++) {
      byte plain = (byte) (from[i] ^ pad[i % PERIOD]);
      to[i] = from[i] == 0 || plain == 0 ? from[i] : plain;
    }
  }

  /** As Excel does it, to the data of one record. The arrays start at a multiple of the period. */
  void decryptRecord(byte[] from, int offset, int length, byte[] to) {
    for (int i = offset; i < offset + length; i++) {
      to[i] = rotateLeft(from[i] ^ pad[(i + length) % PERIOD], 3);
    }
  }

  /**
   * WPS Office derives a part of the pad in another way. The spaces that end the record of the
   * user's name show the pad that was really used.
   */
  void learnFromSpaces(byte[] stored, int offset, int length) {
    int end = offset + length;
    if (length < 2 * PERIOD
        || !Arrays.equals(stored, end - 2 * PERIOD, end - PERIOD, stored, end - PERIOD, end)) {
      return;
    }
    byte[] shown = new byte[PERIOD];
    int agreeing = 0;
    for (int i = end - PERIOD; i < end; i++) {
      int place = (i + length) % PERIOD;
      shown[place] = (byte) (stored[i] ^ rotateLeft(' ', 5));
      agreeing += shown[place] == pad[place] ? 1 : 0;
    }
    // Where only half agree, the filling may be spaces in UTF-16.
    if (agreeing > PERIOD / 2) {
      System.arraycopy(shown, 0, pad, 0, PERIOD);
    }
    Arrays.fill(shown, (byte) 0);
  }
}
