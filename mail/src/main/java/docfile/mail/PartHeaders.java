package docfile.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.ole.internal.bytes.CodePage;
import java.nio.charset.Charset;
import java.util.Collection;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.NameValuePair;
import org.apache.james.mime4j.stream.ParserCursor;
import org.apache.james.mime4j.stream.RawBody;
import org.apache.james.mime4j.stream.RawFieldParser;
import org.apache.james.mime4j.util.ByteArrayBuffer;
import org.apache.james.mime4j.util.ByteSequence;
import org.apache.james.mime4j.util.CharsetUtil;
import org.apache.james.mime4j.util.MimeUtil;

/** What the headers of one part say. */
final class PartHeaders {
  private static final Set<String> KEPT =
      Set.of("content-type", "content-disposition", "content-id", "content-location", "subject");
  private static final Pattern CONTINUED = Pattern.compile("(\\w++)\\*(\\d{0,3}+)(\\*?)");
  private static final Pattern EXTENDED = Pattern.compile("([^']*+)'[^']*+'(.*+)");
  private static final Pattern ESCAPE = Pattern.compile("%(\\p{XDigit}{2})");
  private static final Pattern CHARSET_OF_A_WORD = Pattern.compile("=\\?([\\w-]{1,40}+)\\?");

  /** In a name that lacks its quotes, brackets are no comment. */
  private static final Pattern UNQUOTED =
      Pattern.compile("(?i)(name=)([^\";(]{1,255}+\\([^\";]{0,255}\\.\\w{1,10}+)(?=\\s*+(;|$))");

  /** Mail programs state the first, and use what Windows has added to it. */
  private static final Map<String, String> WIDER_CHARSETS =
      Map.of(
          "iso-8859-1",
          "windows-1252",
          "iso-8859-8-i",
          "windows-1255",
          "gb2312",
          "GBK",
          "shift_jis",
          "windows-31j",
          "ks_c_5601-1987",
          "x-windows-949",
          "euc-kr",
          "x-windows-949");

  private static final int LONGEST_TEXT = 4096;

  private final Map<String, String> values = new HashMap<>();
  private final int codePage;

  PartHeaders(int codePage) {
    this.codePage = codePage;
  }

  void add(Field field) {
    String name = field.getName().strip().toLowerCase(Locale.ROOT);
    if (KEPT.contains(name) && !values.containsKey(name)) {
      String line = CodePage.decodeUnstated(field.getRaw().toByteArray(), codePage);
      values.put(
          name,
          MimeUtil.unfold(
                  line.substring(
                      line.indexOf(':') + 1,
                      Math.min(line.length(), line.indexOf(':') + 4 * LONGEST_TEXT)))
              .strip());
    }
  }

  private String get(String name) {
    return CHARSET_OF_A_WORD
        .matcher(values.getOrDefault(name, ""))
        .replaceAll(word -> Matcher.quoteReplacement("=?" + widened(word.group(1)) + "?"));
  }

  private RawBody parsed(String name) {
    ByteSequence bytes =
        new ByteArrayBuffer(
            UNQUOTED.matcher(get(name)).replaceAll("$1\"$2\"").getBytes(UTF_8), true);
    return RawFieldParser.DEFAULT.parseRawBody(bytes, new ParserCursor(0, bytes.length()));
  }

  boolean isMultipart() {
    return get("content-type").toLowerCase(Locale.ROOT).startsWith("multipart/");
  }

  String disposition() {
    return parsed("content-disposition").getValue().toLowerCase(Locale.ROOT);
  }

  /** Without its angle brackets. */
  String contentId() {
    return get("content-id").replaceAll("^<|>$", "");
  }

  String location() {
    return decoded(get("content-location"));
  }

  String subject() {
    return decoded(get("subject"));
  }

  String fileName() {
    String name = parameter("content-disposition", "filename");
    return name.isEmpty() ? parameter("content-type", "name") : name;
  }

  /** One of RFC 2231, which may be in pieces and state its charset, wins over a plain one. */
  String parameter(String header, String name) {
    String plain = "";
    SortedMap<Integer, NameValuePair> pieces = new TreeMap<>();
    for (NameValuePair pair : parsed(header).getParams()) {
      Matcher piece = CONTINUED.matcher(pair.getName());
      if (pair.getValue() != null && pair.getName().equalsIgnoreCase(name)) {
        plain = decoded(pair.getValue());
      } else if (pair.getValue() != null
          && piece.matches()
          && piece.group(1).equalsIgnoreCase(name)) {
        pieces.put(piece.group(2).isEmpty() ? 0 : Integer.parseInt(piece.group(2)), pair);
      }
    }
    return pieces.isEmpty() ? plain : joined(pieces.values());
  }

  private String joined(Collection<NameValuePair> pieces) {
    StringBuilder bytes = new StringBuilder();
    Charset charset = null;
    for (NameValuePair piece : pieces) {
      String value = new String(piece.getValue().getBytes(UTF_8), ISO_8859_1);
      if (piece.getName().endsWith("*")) {
        Matcher first = EXTENDED.matcher(value);
        if (bytes.isEmpty() && first.matches()) {
          charset = CharsetUtil.lookup(widened(first.group(1)));
          value = first.group(2);
        }
        value = unescaped(value);
      }
      bytes.append(value);
    }
    byte[] all = bytes.toString().getBytes(ISO_8859_1);
    return decoded(
        charset != null ? new String(all, charset) : CodePage.decodeUnstated(all, codePage));
  }

  private static String unescaped(String text) {
    return ESCAPE
        .matcher(text)
        .replaceAll(
            escape ->
                Matcher.quoteReplacement(
                    Character.toString(Integer.parseInt(escape.group(1), 16))));
  }

  private static String widened(String charset) {
    return WIDER_CHARSETS.getOrDefault(charset.toLowerCase(Locale.ROOT), charset);
  }

  private static String decoded(String text) {
    String plain = DecoderUtil.decodeEncodedWords(text, DecodeMonitor.SILENT, UTF_8);
    return plain.substring(0, Math.min(plain.length(), LONGEST_TEXT)).strip();
  }
}
