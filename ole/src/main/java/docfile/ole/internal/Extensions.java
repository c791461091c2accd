package docfile.ole.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** Tells the extension of a file that has no name from its bytes. */
public final class Extensions {
  private static final int MOST_TYPES_BYTES = 4 << 20;

  private record Row(String sign, String extension) {}

  private static final List<Row> BY_START =
      rows(
          "%PDF pdf",
          "{\\rt rtf",
          "\211PNG png",
          "\377\330\377 jpg",
          "GIF8 gif",
          "BM bmp",
          "II*\0 tif",
          "MM\0* tif",
          "\327\315\306\232 wmf",
          "7z\274\257 7z",
          "Rar! rar",
          "MSCF cab",
          "\37\213\10 gz",
          "BEGIN:VCALENDAR ics",
          "BEGIN:VCARD vcf");

  /** What the content type of an OOXML package's main part holds. */
  private static final List<Row> BY_CONTENT_TYPE =
      rows(
          "wordprocessingml.document.main docx",
          "wordprocessingml.template.main dotx",
          "ms-word.document.macroEnabled.main docm",
          "ms-word.template.macroEnabledTemplate.main dotm",
          "spreadsheetml.sheet.main xlsx",
          "spreadsheetml.template.main xltx",
          "ms-excel.sheet.macroEnabled.main xlsm",
          "ms-excel.template.macroEnabled.main xltm",
          "ms-excel.addin.macroEnabled.main xlam",
          "ms-excel.sheet.binary.macroEnabled.main xlsb",
          "presentationml.presentation.main pptx",
          "presentationml.slideshow.main ppsx",
          "presentationml.template.main potx",
          "ms-powerpoint.presentation.macroEnabled.main pptm",
          "ms-powerpoint.slideshow.macroEnabled.main ppsm",
          "ms-powerpoint.template.macroEnabled.main potm",
          "ms-visio.drawing.main vsdx",
          "ms-visio.drawing.macroEnabled.main vsdm");

  /** What the member "mimetype" of an OpenDocument file holds. */
  private static final List<Row> BY_MEDIA_TYPE =
      rows(
          "opendocument.text odt",
          "opendocument.spreadsheet ods",
          "opendocument.presentation odp",
          "opendocument.graphics odg",
          "opendocument.chart odc",
          "opendocument.formula odf");

  private Extensions() {}

  private static List<Row> rows(String... lines) {
    return Stream.of(lines)
        .map(line -> line.split(" ", -1))
        .map(parts -> new Row(parts[0], parts[1]))
        .toList();
  }

  public static String of(Slice bytes, String presumed) throws IOException {
    String start = bytes.start(44);
    if (ZipArchive.isAt(start)) {
      return ofArchive(bytes, presumed.equals("bin") ? "zip" : presumed);
    }
    if (CompoundFile.hasSignature(start.getBytes(ISO_8859_1))) {
      return ofCompoundFile(bytes, presumed);
    }
    if (start.startsWith("RIFF") && start.startsWith("WAVE", 8)) {
      return "wav";
    }
    if (Unopened.isMime(bytes)) {
      return "eml";
    }
    if (start.startsWith("\1\0\0\0") && start.endsWith(" EMF")) {
      return "emf";
    }
    return BY_START.stream()
        .filter(row -> start.startsWith(row.sign))
        .map(Row::extension)
        .findFirst()
        .orElse(presumed);
  }

  private static String ofCompoundFile(Slice bytes, String presumed) throws IOException {
    try (CompoundFile file = CompoundFile.open(bytes.newChannel())) {
      DocumentType type = DocumentType.of(file);
      return type == DocumentType.UNKNOWN ? presumed : type.extension();
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return presumed;
    }
  }

  private static String ofArchive(Slice bytes, String presumed) throws IOException {
    try {
      ZipArchive zip = new ZipArchive(bytes);
      ZipArchive.Member types = zip.member(ZipArchive.CONTENT_TYPES);
      ZipArchive.Member telling = types != null ? types : zip.member("mimetype");
      String text = telling == null ? "" : zip.text(telling, MOST_TYPES_BYTES);
      // The default type of .bin parts may name a workbook that the package only holds.
      int overrides = Math.max(0, text.indexOf("<Override"));
      List<Row> rows = types != null ? BY_CONTENT_TYPE : BY_MEDIA_TYPE;
      return Stream.of(text.substring(overrides), text)
          .flatMap(part -> rows.stream().filter(row -> part.contains(row.sign)))
          .map(Row::extension)
          .findFirst()
          .orElse(presumed);
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return presumed;
    }
  }
}
