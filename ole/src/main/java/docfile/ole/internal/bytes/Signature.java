package docfile.ole.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;
import java.util.function.Predicate;

/**
 * Bytes at a fixed place, by which a format is known. It is tested against the start of a file,
 * read as Latin-1.
 */
public record Signature(int offset, String bytes) implements Predicate<String> {
  public static Signature text(String ascii) {
    return new Signature(0, ascii);
  }

  /** From pairs of digits, as in {@code "D0 CF 11 E0"}. */
  public static Signature hex(String digits) {
    return new Signature(0, new String(HexFormat.ofDelimiter(" ").parseHex(digits), ISO_8859_1));
  }

  public Signature at(int newOffset) {
    return new Signature(newOffset, bytes);
  }

  public int end() {
    return offset + bytes.length();
  }

  @Override
  public boolean test(String start) {
    return start.startsWith(bytes, offset);
  }
}
