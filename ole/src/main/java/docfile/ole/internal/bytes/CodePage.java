package docfile.ole.internal.bytes;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The encoding of a section's text.
 *
 * @param known false if the number means nothing here, so that the charset is only a stand-in
 */
public record CodePage(int number, Charset charset, boolean known) {
  public static final CodePage WESTERN = new CodePage(1252, Charset.forName("windows-1252"), true);
  public static final CodePage UNICODE = new CodePage(1200, UTF_16LE, true);
  public static final CodePage UTF8 = new CodePage(65001, UTF_8, true);

  private static final int REPLACEMENT = 0xFFFD;

  /**
   * The code page with a number, or if Java has none, the fallback under that number. 0 states
   * none.
   */
  public static CodePage of(int number, CodePage fallback) {
    if (number == WESTERN.number || number == 0) {
      return number == 0 ? fallback : WESTERN;
    }
    String name = charsetName(number);
    return !name.isEmpty() && Charset.isSupported(name)
        ? new CodePage(number, Charset.forName(name), true)
        : new CodePage(number, fallback.charset, false);
  }

  /** For text that is 8-bit whatever its document states. */
  public static CodePage forNarrowText(int number) {
    CodePage page = of(number, WESTERN);
    return page.isWide() ? WESTERN : page;
  }

  /** For text that states no code page: UTF-8 if it is valid in that, and else another. */
  public static String decodeUnstated(byte[] bytes, int otherwise) {
    String text = UTF8.decode(bytes);
    return text.indexOf(REPLACEMENT) < 0 ? text : forNarrowText(otherwise).decode(bytes);
  }

  /** The code pages that Windows can have as its own, single bytes first. */
  public static Stream<CodePage> ansi() {
    return IntStream.of(
            1252, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258, 874, 932, 936, 949, 950)
        .mapToObj(number -> of(number, WESTERN))
        .filter(CodePage::known);
  }

  public static CodePage require(int number) {
    CodePage page = of(number, WESTERN);
    if (!page.known || number == 0) {
      throw new IllegalArgumentException(
          number == 0 ? "the code page 0 is unknown" : page.whyUnknown());
    }
    return page;
  }

  private static String charsetName(int number) {
    if (number >= 1250 && number <= 1258) {
      return "windows-" + number;
    }
    if (number > 28590 && number <= 28605) {
      return "ISO-8859-" + (number - 28590);
    }
    return switch (number) {
      case 1200 -> "UTF-16LE";
      case 1201 -> "UTF-16BE";
      case 65001 -> "UTF-8";
      case 437, 850, 852, 866 -> "IBM" + number;
      case 874, 949, 950 -> "x-windows-" + number;
      case 932 -> "windows-31j";
      case 936 -> "GBK";
      case 1361 -> "x-Johab";
      case 10000, 32768 -> "x-MacRoman";
      case 10001 -> "Shift_JIS";
      case 10002 -> "Big5";
      case 10003 -> "EUC-KR";
      case 10006 -> "x-MacGreek";
      case 10007 -> "x-MacCyrillic";
      case 10008 -> "GB2312";
      case 10029 -> "x-MacCentralEurope";
      case 20127 -> "US-ASCII";
      case 20866 -> "KOI8-R";
      case 32769 -> "windows-1252";
      case 54936 -> "GB18030";
      default -> "";
    };
  }

  public String whyUnknown() {
    return "the code page "
        + number
        + (charsetName(number).isEmpty()
            ? " is unknown"
            : " needs the module jdk.charsets, which this Java lacks");
  }

  public boolean isWide() {
    return charset.equals(UTF_16LE) || charset.equals(UTF_16BE);
  }

  /** Decodes up to the first NUL. Bytes that mean nothing become U+FFFD. */
  public String decode(byte[] bytes) {
    return decode(ByteBuffer.wrap(bytes));
  }

  @SuppressWarnings("ByteBufferBackingArray") // The offset is heeded.
  public String decode(ByteBuffer bytes) {
    // Leaving the terminator and the padding out here saves a copy of the text.
    int length = bytes.limit();
    int unit = isWide() ? 2 : 1;
    while (length % unit == 0
        && length > 0
        && bytes.get(length - 1) == 0
        && bytes.get(length - unit) == 0) {
      length -= unit;
    }
    String text = new String(bytes.array(), bytes.arrayOffset(), length, charset);
    if (charset.equals(UTF_16LE) && length % 2 == 0 && text.indexOf(REPLACEMENT) >= 0) {
      text =
          withoutLoneSurrogates(
              bytes.slice(0, length).order(ByteOrder.LITTLE_ENDIAN).asCharBuffer());
    }
    int end = text.indexOf(0);
    return end < 0 ? text : text.substring(0, end);
  }

  /** The JDK's decoder would take the character after one too. */
  private static String withoutLoneSurrogates(CharSequence units) {
    StringBuilder text = new StringBuilder();
    units
        .codePoints()
        .map(point -> Character.getType(point) == Character.SURROGATE ? REPLACEMENT : point)
        .forEach(text::appendCodePoint);
    return text.toString();
  }

  /**
   * Some charsets write a look-alike for a character that they lack, so only a round trip tells.
   */
  public boolean holds(String text) {
    return (known || text.chars().allMatch(unit -> unit < 0x80))
        && decode(encode(text)).equals(text);
  }

  /** Encodes with the terminator. */
  public byte[] encode(String text) {
    return (text + '\0').getBytes(charset);
  }
}
