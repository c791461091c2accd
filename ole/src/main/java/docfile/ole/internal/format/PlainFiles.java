package docfile.ole.internal.format;

import static docfile.ole.internal.bytes.Signature.hex;
import static docfile.ole.internal.bytes.Signature.text;

import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.util.List;
import java.util.function.Predicate;

/**
 * All other files. They count as holding nothing, and the first bytes of some tell their extension.
 */
final class PlainFiles implements Format {
  private record Row(String extension, Predicate<String> start) {}

  private static final List<Row> ROWS =
      List.of(
          new Row("wav", text("RIFF").and(text("WAVE").at(8))),
          new Row("emf", hex("01 00 00 00").and(text(" EMF").at(40))),
          new Row("pdf", text("%PDF")),
          new Row("png", hex("89").and(text("PNG").at(1))),
          new Row("jpg", hex("FF D8 FF")),
          new Row("gif", text("GIF8")),
          new Row("bmp", text("BM").and(hex("00 00 00").at(15))),
          new Row("tif", hex("49 49 2A 00").or(hex("4D 4D 00 2A"))),
          new Row("wmf", hex("D7 CD C6 9A")),
          new Row("ics", text("BEGIN:VCALENDAR")),
          new Row("vcf", text("BEGIN:VCARD")));

  @Override
  public boolean claims(Subject subject) {
    return !subject.isStorage();
  }

  @Override
  public boolean opens() {
    return false;
  }

  @Override
  public boolean mayHold() {
    return false;
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return ROWS.stream()
        .filter(row -> row.start.test(file.start()))
        .map(Row::extension)
        .findFirst()
        .orElse("");
  }
}
