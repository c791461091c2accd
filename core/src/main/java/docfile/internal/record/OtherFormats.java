package docfile.internal.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.internal.text.Refusals;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.stream.Stream;

/** Says what a file is that turned out not to be a compound file. */
final class OtherFormats {
  private OtherFormats() {}

  static String describe(ByteBuffer start) {
    String raw = ISO_8859_1.decode(start.slice()).toString();
    if (raw.isEmpty()) {
      return "it is empty";
    }
    if (raw.startsWith("PK\3\4") || raw.startsWith("PK\5\6")) {
      return Stream.of("[Content_Types].xml", "_rels/", "docProps/", "word/", "xl/", "ppt/")
              .anyMatch(raw::contains)
          ? Refusals.OOXML
          : "it is a ZIP archive (as OOXML and OpenDocument files are)";
    }
    if (isBiff(raw)) {
      return "it is a bare BIFF sheet, as Excel 4 and earlier wrote";
    }
    if (raw.chars().allMatch(c -> c == 0)) {
      return Refusals.ZEROED_HEADER;
    }
    String text = withoutMark(start, raw).stripLeading().toLowerCase(Locale.ROOT);
    if (text.startsWith("{\\rtf")) {
      return "it is an RTF document";
    }
    if (text.startsWith("%pdf-")) {
      return "it is a PDF document";
    }
    if (text.startsWith("<")) {
      return Stream.of("<!doctype html", "<html", "<head", "<body", "<table", "<meta", "<div")
              .anyMatch(text::contains)
          ? "it is an HTML page"
          : "it is an XML document";
    }
    return text.chars().allMatch(c -> c >= ' ' || Character.isWhitespace(c))
        ? "it is plain text"
        : "it does not start with the signature D0 CF 11 E0 A1 B1 1A E1";
  }

  /** A BOF record: 0x0009, 0x0209, 0x0409 or 0x0809, and a short length. */
  private static boolean isBiff(String raw) {
    return raw.length() >= 4
        && raw.charAt(0) == 9
        && "\0\2\4\10".indexOf(raw.charAt(1)) >= 0
        && raw.charAt(2) <= 20
        && raw.charAt(3) == 0;
  }

  private static String withoutMark(ByteBuffer start, String raw) {
    if (raw.startsWith("\377\376") || raw.startsWith("\376\377")) {
      return StandardCharsets.UTF_16.decode(start.slice()).toString();
    }
    return raw.startsWith("\357\273\277") ? raw.substring(3) : raw;
  }
}
