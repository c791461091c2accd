package docfile.ole.internal.format.zip;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/** Tells the extension of an OOXML or OpenDocument package from what it says of itself. */
final class PackageTypes {
  private record Row(String sign, String extension) {}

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
          "ms-powerpoint.addin.macroEnabled.main ppam",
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

  private final List<Row> rows;
  private final BitSet inDefaults = new BitSet();
  private final BitSet inOverrides = new BitSet();
  private boolean pastDefaults;

  private PackageTypes(List<Row> rows) {
    this.rows = rows;
  }

  private static List<Row> rows(String... lines) {
    return Stream.of(lines)
        .map(line -> line.split(" ", -1))
        .map(parts -> new Row(parts[0], parts[1]))
        .toList();
  }

  /** None if it does not say. */
  static String extensionOf(ZipArchive zip) throws IOException {
    ZipArchive.Member types = zip.member(ZipArchive.CONTENT_TYPES);
    ZipArchive.Member telling = types != null ? types : zip.member("mimetype");
    PackageTypes found = new PackageTypes(types != null ? BY_CONTENT_TYPE : BY_MEDIA_TYPE);
    if (telling != null) {
      zip.scan(telling, found::read);
    }
    // The default type of .bin parts may name a workbook that the package only holds.
    int row = (found.inOverrides.isEmpty() ? found.inDefaults : found.inOverrides).nextSetBit(0);
    return row < 0 ? "" : found.rows.get(row).extension;
  }

  private void read(String block) {
    int overrides = pastDefaults ? 0 : block.indexOf("<Override");
    pastDefaults = overrides >= 0;
    for (int row = 0; row < rows.size(); row++) {
      int at = block.lastIndexOf(rows.get(row).sign);
      if (at >= 0) {
        (pastDefaults && at >= overrides ? inOverrides : inDefaults).set(row);
      }
    }
  }
}
