package docfile.ole.internal.format;

import static java.util.Objects.requireNonNull;

import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.PackagerHeader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Saved;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An object that wraps one file, other than the Packager's. */
final class Wrapper implements Format {
  private static final String MARKER = "%DocumentOle:";
  private static final int LONGEST_PREFACE = 4096;

  /**
   * Where an object keeps its file.
   *
   * @param extension the file's, unless its bytes tell a more exact one
   */
  private record Row(List<String> streams, int skip, String extension) {
    Row(String stream, int skip, String extension) {
      this(List.of(stream), skip, extension);
    }

    @Nullable StreamEntry streamIn(StorageEntry storage) {
      return streams.stream()
          .map(name -> Streams.child(storage, name))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }
  }

  private static final Map<DocumentType, Row> ROWS =
      new EnumMap<>(
          Map.ofEntries(
              Map.entry(DocumentType.EMBEDDED_DOCX, new Row("Package", 0, "docx")),
              Map.entry(DocumentType.EMBEDDED_XLSX, new Row("Package", 0, "xlsx")),
              Map.entry(DocumentType.EMBEDDED_PPTX, new Row("Package", 0, "pptx")),
              Map.entry(DocumentType.EMBEDDED_OOXML, new Row("Package", 0, "zip")),
              Map.entry(DocumentType.EMBEDDED_PDF, new Row("CONTENTS", 0, "pdf")),
              Map.entry(
                  DocumentType.EMBEDDED_ODF,
                  new Row(List.of("package_stream", "EmbeddedOdf"), 0, "zip")),
              Map.entry(DocumentType.EMBEDDED_FILE, new Row(PackagerHeader.STREAM, 4, "bin")),
              Map.entry(DocumentType.EMBEDDED_RTF, new Row("Contents", 0, "rtf")),
              Map.entry(DocumentType.EMBEDDED_BITMAP, new Row(PackagerHeader.STREAM, 4, "bmp")),
              Map.entry(DocumentType.EMBEDDED_PICTURE, new Row("CONTENTS", 0, "wmf"))));

  /** For a package whose content types do not tell. */
  private static final Map<String, String> EXTENSIONS_BY_CLSID =
      Map.of(
          "00020832-0000-0000-c000-000000000046", "xlsm",
          "00020833-0000-0000-c000-000000000046", "xlsb",
          "18a06b6b-2f3f-4e2b-a611-52be631b2d22", "docm",
          "dc020317-e6e2-4a62-b9fa-b3efe16626f4", "pptm");

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.isDocument() && ROWS.containsKey(subject.type());
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    holdings.wrapsFile();
  }

  @Override
  public @Nullable Saved save(Subject object) throws IOException {
    StorageEntry storage = object.storage();
    Row row = requireNonNull(ROWS.get(object.type()));
    StreamEntry stream = row.streamIn(storage);
    if (stream == null) {
      return null;
    }
    stream.verify();
    Slice bytes = Slice.of(stream).from(row.skip);
    if (bytes.start(MARKER.length()).equals(MARKER)) {
      int second = bytes.start(LONGEST_PREFACE).indexOf(MARKER, MARKER.length());
      if (second < 0) {
        throw ByteReader.bad("the path before the wrapped PDF has no end");
      }
      bytes = bytes.from((long) second + MARKER.length());
    }
    String presumed = EXTENSIONS_BY_CLSID.getOrDefault(storage.clsid().toString(), row.extension);
    return Saved.wrapped(bytes, "", presumed);
  }
}
