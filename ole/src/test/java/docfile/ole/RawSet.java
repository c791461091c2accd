package docfile.ole;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.HexFormat;

/** Property sets put together from hex, without the library's writer. */
final class RawSet {
  static final String SUMMARY = "e0859ff2f94f6810ab9108002b27b3d9";
  static final String DOCUMENT_SUMMARY = "02d5cdd59c2e1b10939708002b2cf9ae";
  static final String CUSTOM = "05d5cdd59c2e1b10939708002b2cf9ae";

  private RawSet() {}

  static byte[] hex(String hex) {
    return HexFormat.of().parseHex(hex.replace(" ", ""));
  }

  static String i32(int value) {
    return HexFormat.of().toHexDigits(Integer.reverseBytes(value));
  }

  static String codePage(int number) {
    return "02000000" + i32(number);
  }

  static String text(String text, String charset) {
    byte[] bytes = (text + "\0").getBytes(Charset.forName(charset));
    return "1e000000" + i32(bytes.length) + HexFormat.of().formatHex(bytes);
  }

  /** One section, from IDs and hex values in turn. Values get no padding. */
  static byte[] of(String formatId, Object... properties) {
    StringBuilder table = new StringBuilder();
    StringBuilder values = new StringBuilder();
    int start = 8 + 4 * properties.length;
    for (int i = 0; i < properties.length; i += 2) {
      table.append(i32((Integer) properties[i])).append(i32(start + values.length() / 2));
      values.append(((String) properties[i + 1]).replace(" ", ""));
    }
    return hex(
        "feff0000 06000200"
            + "00".repeat(16)
            + i32(1)
            + formatId
            + i32(48)
            + i32(start + values.length() / 2)
            + i32(properties.length / 2)
            + table
            + values);
  }

  static Section section(String formatId, Object... properties) throws IOException {
    PropertySet set = PropertySet.parse(of(formatId, properties));
    assertThat(set.problems()).isEmpty();
    return set.sections().get(0);
  }
}
