package docfile.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.LibreOffice;
import docfile.testkit.Outside;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.poi.POIDocument;
import org.apache.poi.hpsf.SummaryInformation;
import org.apache.poi.hslf.usermodel.HSLFPictureData;
import org.apache.poi.hslf.usermodel.HSLFSlideShow;
import org.apache.poi.hssf.extractor.ExcelExtractor;
import org.apache.poi.hssf.extractor.OldExcelExtractor;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFPictureData;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.hwpf.usermodel.Picture;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.sl.extractor.SlideShowExtractor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Real locked files: POI and LibreOffice must see in the plain copy what they see with the
 * password.
 */
class BinaryCorpusTest {
  /** From WPS Office. LibreOffice gets every 16th byte of it wrong. */
  private static final String OTHER_PAD = "2e5090cad1b7.xls";

  /** From WPS Office. POI reads no record FILESHARING with a name in UTF-16, in any file. */
  private static final String WIDE_NAME = "47a901726775.xls";

  /** POI does not open these with their password. */
  private static final Set<String> BEYOND_POI =
      Set.of("03abe3d5b122.xls", OTHER_PAD, "93e0aafc2053.xls");

  private static String nameOf(Corpus.Locked locked) {
    return locked.file().getFileName().toString();
  }

  private static byte[] decrypt(Corpus.Locked locked) throws IOException {
    return BinaryTest.decrypt(Files.readAllBytes(locked.file()), locked.password());
  }

  /** The text, the pictures and the summary. */
  private static List<String> asPoiSees(String scheme, byte[] file, String password)
      throws IOException {
    Biff8EncryptionKey.setCurrentUserPassword(password);
    try (POIFSFileSystem poi = new POIFSFileSystem(new ByteArrayInputStream(file))) {
      if (scheme.startsWith("xls-biff5")) {
        return List.of(new OldExcelExtractor(poi).getText());
      }
      if (scheme.startsWith("xls")) {
        HSSFWorkbook workbook = new HSSFWorkbook(poi);
        return describe(
            new ExcelExtractor(workbook).getText(),
            workbook.getAllPictures().stream().map(HSSFPictureData::getData),
            workbook);
      }
      if (scheme.startsWith("doc")) {
        HWPFDocument document = new HWPFDocument(poi);
        return describe(
            document.getDocumentText(),
            document.getPicturesTable().getAllPictures().stream().map(Picture::getContent),
            document);
      }
      HSLFSlideShow slides = new HSLFSlideShow(poi);
      return describe(
          new SlideShowExtractor<>(slides).getText(),
          slides.getPictureData().stream().map(HSLFPictureData::getData),
          slides.getSlideShowImpl());
    } finally {
      Biff8EncryptionKey.setCurrentUserPassword(null);
    }
  }

  private static List<String> describe(String text, Stream<byte[]> pictures, POIDocument document) {
    SummaryInformation summary = document.getSummaryInformation();
    return List.of(
        text,
        pictures.map(Bytes::fingerprint).toList().toString(),
        summary == null ? "" : summary.getAuthor() + " " + summary.getCreateDateTime());
  }

  @Test
  void poiReadsThePlainCopies(@TempDir Path folder) throws IOException {
    List<Path> copies = new ArrayList<>();
    for (Corpus.Locked locked : Corpus.locked()) {
      byte[] plain = decrypt(locked);
      copies.add(Files.write(folder.resolve(nameOf(locked)), plain));
      if (nameOf(locked).equals(WIDE_NAME)) {
        assertThatThrownBy(() -> asPoiSees(locked.scheme(), plain, null))
            .hasMessageContaining("FileSharingRecord");
        continue;
      }
      List<String> seen = asPoiSees(locked.scheme(), plain, null);
      assertThat(seen.toString()).as(nameOf(locked)).isNotEqualTo("[, [], ]");
      if (!BEYOND_POI.contains(nameOf(locked))) {
        assertThat(seen)
            .as(nameOf(locked))
            .isEqualTo(
                asPoiSees(locked.scheme(), Files.readAllBytes(locked.file()), locked.password()));
      }
      assertThatThrownBy(() -> BinaryTest.decrypt(Files.readAllBytes(locked.file()), "wrong"))
          .hasMessage("the password is wrong");
      assertThatThrownBy(() -> BinaryTest.decrypt(plain, locked.password()))
          .hasMessageContaining("not an encrypted");
    }
    assertThat(copies).hasSize(13);
    Outside.assertConforming(copies, "--copied");
  }

  @Test
  void theNameOfTheUserIsRightThoughWpsOfficeBreaksTheRules() throws IOException {
    for (Corpus.Locked locked : Corpus.locked()) {
      if (nameOf(locked).equals(OTHER_PAD) || nameOf(locked).equals(WIDE_NAME)) {
        byte[] records =
            CompoundFile.open(decrypt(locked)).root().stream("Workbook").readAllBytes();
        assertThat(new String(records, 0, 300, ISO_8859_1)).contains(" ".repeat(64));
      }
    }
  }

  /** Word's obfuscation, with the pad of "password". */
  private static byte[] obfuscated(Path document) throws IOException {
    byte[] pad = HexFormat.of().parseHex("05ba84b386bd0438e0f5c257c2f5e14a");
    try (CompoundFile file = CompoundFile.inMemory(Files.readAllBytes(document))) {
      for (String name : List.of("WordDocument", "1Table")) {
        byte[] bytes = file.root().stream(name).readAllBytes();
        boolean isMain = name.equals("WordDocument");
        for (int i = isMain ? 68 : 0; i < bytes.length; i++) {
          bytes[i] ^= bytes[i] == 0 || bytes[i] == pad[i % 16] ? 0 : pad[i % 16];
        }
        if (isMain) {
          bytes[11] |= (byte) 0x81;
          ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(14, 0x147A83AF);
        }
        file.root().putStream(name, bytes);
      }
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      file.writeTo(bytes);
      return bytes.toByteArray();
    }
  }

  @Test
  void libreOfficeReadsThePlainCopies(@TempDir Path folder) throws IOException {
    List<Corpus.Locked> all = new ArrayList<>(Corpus.locked());
    all.add(
        new Corpus.Locked(
            Files.write(folder.resolve("xor.doc"), obfuscated(Outside.sample("letter.doc"))),
            "doc-xor",
            "password"));
    Map<Path, String> passwords = new LinkedHashMap<>();
    for (Corpus.Locked locked : all) {
      passwords.put(Files.write(folder.resolve("plain-" + nameOf(locked)), decrypt(locked)), "");
      passwords.put(
          Files.copy(locked.file(), folder.resolve("locked-" + nameOf(locked))), locked.password());
    }
    Iterator<String> seen = LibreOffice.read(folder, passwords).iterator();
    for (Corpus.Locked locked : all) {
      String plain = seen.next();
      String withPassword = seen.next();
      assertThat(plain).as(nameOf(locked)).isNotEqualTo(LibreOffice.REFUSED);
      if (withPassword.equals(LibreOffice.REFUSED)) {
        assertThat(locked.scheme()).as("it lacks these").matches("ppt.*|.*cryptoapi-40");
      } else if (!nameOf(locked).equals(OTHER_PAD)) {
        assertThat(plain).as(nameOf(locked)).isEqualTo(withPassword);
      }
    }
  }
}
