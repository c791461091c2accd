package docfile.ole.content;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.compressedObject;
import static docfile.testkit.RawContents.counted;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.objectData;
import static docfile.testkit.RawContents.packaged;
import static docfile.testkit.RawContents.presentation;
import static docfile.testkit.RawContents.slideRecord;
import static docfile.testkit.RawContents.withEdit;
import static docfile.testkit.RawContents.workbookRecord;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import docfile.CompoundFile;
import docfile.ole.Problem;
import docfile.ole.PropertySet;
import docfile.ole.Section;
import docfile.testkit.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmbeddedFilesTest {
  private static final byte[] PDF = Bytes.of("%PDF-1.4 text");
  private static final byte[] NOTES = Bytes.random(5000);
  private static final byte[] PACKAGER =
      compound("\1Ole10Native", counted(packaged("notes.txt", "C:\\notes.txt", NOTES)));
  private static final String TYPES = "[Content_Types].xml";
  private static final String ATTACHMENT = "__attach_version1.0_#00000007/";

  private static byte[] holding(String clsid, String stream, byte[] contents) throws IOException {
    CompoundFile file =
        CompoundFile.inMemory(compound("WordDocument", "", "ObjectPool/_1/" + stream, contents));
    file.root()
        .storage("ObjectPool/_1")
        .setClsid(UUID.fromString(clsid + "-0000-0000-c000-000000000046"));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    file.writeTo(bytes);
    return bytes.toByteArray();
  }

  static Stream<Arguments> wrappers() {
    byte[] macroEnabled =
        zip(
            TYPES,
            "<Override ContentType=\"application/vnd.ms-word.document.macroEnabled.main+xml\"/>");
    return Stream.of(
        Arguments.of("0003000a", "\1Ole10Native", "size", Bytes.of("BM picture"), "_1.bmp"),
        Arguments.of("11111111", "Contents", "%DocumentOle:C:\\a.pdf%DocumentOle:", PDF, "_1.pdf"),
        Arguments.of("11111111", "Contents", "", Bytes.of("{\\rtf1 text}"), "_1.rtf"),
        Arguments.of(
            "11111111",
            "package_stream",
            "",
            zip("mimetype", "application/vnd.oasis.opendocument.text"),
            "_1.odt"),
        Arguments.of(
            "11111111",
            "EmbeddedOdf",
            "",
            zip("mimetype", "application/vnd.oasis.opendocument.text"),
            "_1.odt"),
        Arguments.of("0003000d", "\1Ole10Native", "size", Bytes.of("RIFFsizeWAVE"), "_1.wav"),
        Arguments.of("11111111", "\1Ole10Native", "size", compound("Workbook", ""), "_1.xls"),
        Arguments.of("00000315", "CONTENTS", "", Bytes.of("\1\0\11\0 picture"), "_1.wmf"),
        Arguments.of("00020832", "Package", "", zip(TYPES, "<Types/>"), "_1.xlsm"),
        Arguments.of("00020830", "Package", "", macroEnabled, "_1.docm"));
  }

  @ParameterizedTest(name = "{4}")
  @MethodSource("wrappers")
  void aWrapperGivesItsFile(String clsid, String stream, String preface, byte[] file, String name)
      throws IOException {
    Found.in(holding(clsid, stream, join(Bytes.of(preface), file))).assertOnly(name, file);
  }

  @Test
  void aRootMayBeTheObject() throws IOException {
    Found.in(PACKAGER).assertOnly("notes.txt", NOTES);
    Found.in(compound("CONTENTS", PDF)).assertOnly("object.pdf", PDF);
    assertThat(Found.in(compound("Workbook", "", "\1Ole", "")).files()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "' ', C:\\a\\b.pdf, b.pdf",
    "'', '', _1.pdf",
    "The offer, C:\\b.pdf, The offer.pdf",
    "Offer v1.2, b.pdf, Offer v1.2.pdf",
    "Minutes 3/4, b.pdf, Minutes 3_4.pdf",
    "../a.pdf, '', a.pdf"
  })
  void aPoorLabelFallsBack(String label, String source, String name) throws IOException {
    Found.in(holding("0003000c", "\1Ole10Native", counted(packaged(label, source, PDF))))
        .assertOnly(name, PDF);
  }

  @Test
  void aCutPackageWithoutAClassIsReported() throws IOException {
    byte[] data = counted(packaged("a.txt", "", NOTES));
    assertThat(
            Found.in(compound("ObjectPool/_1/\1Ole10Native", Arrays.copyOf(data, data.length - 10)))
                .problemKinds())
        .containsExactly(Problem.Kind.DAMAGED);
  }

  @Test
  void anAttachmentKeepsAllOfItsNameAndGetsItsStatedExtension() throws IOException {
    EmbeddedFile file = Found.in(mail("../x/a.txt", PDF)).files().get(0);
    assertThat(List.of(file.name(), file.label())).containsExactly("a.txt", "../x/a.txt");
    Found.in(mail("Q 1:/2 \\ 3.pdf", PDF)).assertOnly("Q 1:_2 _ 3.pdf", PDF);
    Found.in(mail("Invoice 12/2024.pdf", PDF)).assertOnly("Invoice 12_2024.pdf", PDF);
    Found.in(mail("", Bytes.of("Content-Type: text/plain")))
        .assertOnly("attachment-00000000.eml", Bytes.of("Content-Type: text/plain"));
    Found.in(
            compound(
                ATTACHMENT + "__substg1.0_3001001F",
                numbers(2, 0xD800, 'Q', '1'),
                ATTACHMENT + "__substg1.0_3703001E",
                ".pdf",
                ATTACHMENT + "__substg1.0_37010102",
                PDF))
        .assertOnly("\uFFFDQ1.pdf", PDF);
  }

  @Test
  void aLabelIsInTheCodePageOfItsDocument() throws IOException {
    byte[] summary = PropertySet.empty().with(Section.empty(Section.SUMMARY)).toBytes();
    ByteBuffer.wrap(summary)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort(summary.length - 4, (short) 1251);
    byte[] data = packaged("\344\340.txt", "", PDF);
    Found.in(
            compound("\5SummaryInformation", summary, "ObjectPool/_1/\1Ole10Native", counted(data)))
        .assertOnly("да.txt", PDF);
    Found.in(Bytes.of("{\\rtf1\\ansicpg1251{\\objdata " + objectData("Package", data) + "}}"))
        .assertOnly("да.txt", PDF);
    Found.in(Bytes.of("{\\rtf1\\pc{\\objdata " + objectData("Package", data) + "}}"))
        .assertOnly("Σα.txt", PDF);
  }

  @Test
  void aSavedWorkbookShowsItsWindow() throws IOException {
    byte[] hidden =
        compound("Workbook", workbookRecord(0x3D, numbers(2, 0, 0, 0, 0, 0x39)), "Other", NOTES);
    for (byte[] document :
        List.of(
            holding("00020820", "Workbook", workbookRecord(0x3D, numbers(2, 0, 0, 0, 0, 0x39))),
            zip(TYPES, "", "xl/embeddings/a.bin", hidden))) {
      assertThat(
              CompoundFile.open(Found.in(document).contents().get(0)).root().stream("Workbook")
                  .readAllBytes())
          .isEqualTo(workbookRecord(0x3D, numbers(2, 0, 0, 0, 0, 0x38)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "3FFD, 1251, да.txt",
    "3FFD, 20127, äà.txt",
    "3FF1, 1049, да.txt",
    "3FDE, 20866, да.txt",
    "3FDE, 65001, äà.txt"
  })
  void anEightBitNameIsInTheCodePageOfItsMail(String id, int value, String name)
      throws IOException {
    byte[] properties =
        join(new byte[32], numbers(2, 3, Integer.parseInt(id, 16)), numbers(4, 0, value, 0));
    Found.in(
            compound(
                "__properties_version1.0",
                properties,
                ATTACHMENT + "__substg1.0_3707001E",
                "",
                ATTACHMENT + "__substg1.0_3704001E",
                "\344\340.txt\0",
                ATTACHMENT + "__substg1.0_37010102",
                NOTES))
        .assertOnly(name, NOTES);
  }

  @Test
  void anAttachedMailComesBeforeItsOwnAttachments() throws IOException {
    String inner = ATTACHMENT + "__substg1.0_3701000D/";
    Found found =
        Found.in(
            compound(
                inner + "__substg1.0_0037001F",
                "Re: a/b".getBytes(UTF_16LE),
                inner + ATTACHMENT + "__substg1.0_37010102",
                PDF));
    assertThat(found.names()).containsExactly("Re: a_b.msg", "attachment-00000007.pdf");
    Found.in(found.contents().get(0)).assertOnly("attachment-00000007.pdf", PDF);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7})
  void anAttachmentWithoutDataIsALinkOrAProblem(int method) throws IOException {
    Found found =
        Found.in(
            compound(
                ATTACHMENT + "__properties_version1.0",
                join(new byte[8], numbers(4, 0x37050003, 0, method, 0))));
    assertThat(found.files().get(0).hasContents()).isFalse();
    assertThat(found.problems()).hasSize(method == 1 ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"..\\..\\a.txt, a.txt", ".., __", "C:a, C_a", "nul.txt, _nul.txt", "a\33b, a_b"})
  void aSafeNameChoosesNoPath(String name, String safe) throws IOException {
    assertThat(Found.in(mail(name, new byte[1])).files().get(0).safeName()).isEqualTo(safe);
  }

  @Test
  void slidesGiveTheirLiveObjectsOnly() throws IOException {
    byte[] stale = compressedObject(compound("CONTENTS", "%PDF stale"));
    byte[] first =
        withEdit(new byte[0], 0, List.of(2, 3, 4), stale, stale, slideRecord(0, 0x1011, PACKAGER));
    Found found =
        Found.in(
            presentation(
                withEdit(first, 0, List.of(2, 4), compressedObject(compound("CONTENTS", PDF)))));
    assertThat(found.names()).containsExactly("object-2.pdf", "notes.txt");
    assertThat(found.contents()).containsExactly(PDF, NOTES);
    assertThat(found.files().get(0).path()).isEqualTo("/PowerPoint Document#2");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 100})
  void aCorruptObjectCostsNoOther(int fromEnd) throws IOException {
    byte[] corrupt = compressedObject(PACKAGER);
    corrupt[corrupt.length - fromEnd] ^= 0x55;
    Found found =
        Found.in(
            presentation(
                withEdit(new byte[0], 0, List.of(2, 3, 9), corrupt, compressedObject(PACKAGER))));
    assertThat(found.contents()).containsExactly(NOTES);
    assertThat(found.problemKinds()).containsExactly(Problem.Kind.DAMAGED, Problem.Kind.DAMAGED);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2000})
  void anObjectThatUnderstatesItsSizeIsNotGivenCut(int size) throws IOException {
    byte[] object = compressedObject(PACKAGER);
    ByteBuffer.wrap(object).order(ByteOrder.LITTLE_ENDIAN).putInt(8, size);
    Found found = Found.in(presentation(withEdit(new byte[0], 0, List.of(2), object)));
    assertThat(found.files()).isEmpty();
    assertThat(found.problems()).singleElement().asString().contains("more than the " + size);
  }

  @Test
  void anObjectFileThatIsNoneIsDamaged() throws IOException {
    byte[] zeroed = PACKAGER.clone();
    zeroed[0] = 0;
    for (byte[] document :
        List.of(
            zip(
                TYPES,
                "",
                "word/embeddings/oleObject1.bin",
                zeroed,
                "_rels/.rels",
                "<Relationship Type='x/oleObject' Target='word/embeddings/oleObject1.bin'/>"),
            zip(
                TYPES,
                "",
                "any",
                zeroed,
                "_rels/.rels",
                "<Relationship Type='x/oleObject' Target='any'/>"),
            presentation(withEdit(new byte[0], 0, List.of(2), compressedObject(zeroed))))) {
      assertThat(Found.in(document).contents()).containsExactly(zeroed);
      assertThat(Found.in(document).problemKinds()).containsExactly(Problem.Kind.DAMAGED);
    }
  }

  @Test
  void theControlsOfAPackageAreObjects() throws IOException {
    byte[] control = compound("Contents", NOTES);
    Found.in(zip(TYPES, "", "word/activeX/activeX1.xml", "", "word/activeX/activeX1.bin", control))
        .assertOnly("activeX1.bin", control);
  }

  @Test
  void aZipDirectoryCannotUnderstateItselfInSilence() throws IOException {
    byte[] file = zip(TYPES, "", "word/embeddings/a.bin", PACKAGER);
    ByteBuffer end =
        ByteBuffer.wrap(file, file.length - 22, 22).slice().order(ByteOrder.LITTLE_ENDIAN);
    end.putInt(12, 46 + TYPES.length());
    Found.in(file).assertOnly("notes.txt", NOTES);
    end.putShort(10, (short) 3);
    assertThatIOException().isThrownBy(() -> Found.in(file)).withMessageContaining("2 of its 3");
  }

  @Test
  void aPackageGivesWhatItsRelationshipsPointTo() throws IOException {
    String relationships =
        "<Relationships><Relationship Target='../x/a&amp;%20b.dat' Type='http://x/ole&#79;bject'/>"
            + "<Relationship Type='http://x/oleObject' Target='http://x/y' TargetMode='External'/></Relationships>";
    Found.in(
            zip(
                TYPES,
                "",
                "word/_rels/document.xml.rels",
                relationships.getBytes(UTF_16),
                "x/a& b.dat",
                PACKAGER,
                "x/other.bin",
                PACKAGER))
        .assertOnly("notes.txt", NOTES);
  }

  @Test
  void rtfDataMayBeBrokenUpInEveryWay() throws IOException {
    String digits = objectData("Package", packaged("a.txt", "", Bytes.of("{}\\")));
    String data =
        digits.substring(0, 21)
            + "\r\n {\\*\\x ab{cd}}{\\info{\\title ab}}{"
            + digits.substring(21, 30)
            + "}\\par "
            + digits.substring(30, digits.length() - 6)
            + "\\bin3 {}\\";
    Found.in(
            Bytes.of(
                "{\\rt \\\\objdata \\bin9 \\objdata {\\object{\\*\\objdata "
                    + data
                    + "}}}\0{x\\bin99"))
        .assertOnly("a.txt", Bytes.of("{}\\"));
  }

  @Test
  void aCutRtfObjectCostsNoOther() throws IOException {
    String digits = objectData("Word.Document.8", PACKAGER);
    Found found =
        Found.in(
            Bytes.of(
                "{\\rtf1{\\objdata " + digits.substring(0, 200) + "}{\\objdata " + digits + "}}"));
    assertThat(found.names()).containsExactly("object-1.bin", "notes.txt");
    assertThat(found.problemKinds()).containsExactly(Problem.Kind.DAMAGED);
  }

  @ParameterizedTest
  @CsvSource({
    "{\\rtf1{\\pict\\bin99999 x}{\\objdata DATA}}, 1, binary data",
    "{\\rtf1{\\objdata DATA}{\\object, 1, cut short",
    "{\\rtf1{\\objdata DATA{\\*\\objdata DATA}}, 2, cut short",
    "{\\rtf1{\\objdata }{\\objdata DATA}}, 1, has no data"
  })
  void faultyRtfHidesNoObjectAndIsReported(String rtf, int count, String cause) throws IOException {
    Found found = Found.in(Bytes.of(rtf.replace("DATA", objectData("x", PACKAGER))));
    assertThat(found.names()).filteredOn("notes.txt"::equals).hasSize(count);
    assertThat(found.problems()).singleElement().asString().contains(cause);
  }

  @Test
  void recursionEndsAtItsDepthAndSaysSo() throws IOException {
    byte[] nested =
        mail(
            "a.docx",
            zip(
                TYPES,
                "",
                "word/embeddings/b.rtf",
                "{\\rtf1{\\objdata " + objectData("x", PACKAGER) + "}}"));
    try (Document document = Found.open(nested)) {
      assertThat(Found.of(document.embeddedFiles()).names()).containsExactly("a.docx");
      Found all = Found.of(document.allEmbeddedFiles());
      assertThat(all.names()).containsExactly("a.docx", "b.rtf", "notes.txt");
      assertThat(all.files().get(2).path())
          .isEqualTo("/__attach_version1.0_#00000000!/word/embeddings/b.rtf!/#1");
      Found shallow =
          Found.of(
              document.withLimits(ContentLimits.defaults().withMaxDepth(1)).allEmbeddedFiles());
      assertThat(shallow.names()).containsExactly("a.docx", "b.rtf");
      assertThat(shallow.problemKinds()).containsExactly(Problem.Kind.LIMIT);
      assertThatIllegalStateException().isThrownBy(all.files().get(0)::newInputStream);
    }
  }

  @Test
  void aBombIsRefusedByItsStatedSizeAndALargeFileIsNot() throws IOException {
    byte[] large = Bytes.random(3_000_000);
    Found found =
        Found.in(
            zip(
                TYPES,
                "",
                "xl/embeddings/a.bin",
                new byte[70 << 20],
                "xl/embeddings/b.dat",
                large));
    assertThat(found.problemKinds()).containsExactly(Problem.Kind.LIMIT);
    assertThat(found.contents().get(1)).isEqualTo(large);
  }

  @Test
  void filesThatMultiplyWithEachLevelEndAtTheLimitOfTheWhole() throws IOException {
    byte[] nested = Arrays.copyOf(Bytes.of("{\\rtf1}"), 1 << 20);
    for (int level = 0; level < 3; level++) {
      List<Object> members = new ArrayList<>(List.of(TYPES, ""));
      for (int i = 0; i < 12; i++) {
        members.addAll(List.of("a/embeddings/" + i, nested));
      }
      nested = zip(members.toArray());
    }
    try (Document document = Found.open(nested)) {
      assertThat(document.macros().problems())
          .anyMatch(problem -> problem.kind() == Problem.Kind.LIMIT);
    }
  }

  @Test
  void otherFormatsAreNamed() {
    assertThatIOException().isThrownBy(() -> Found.open(PDF)).withMessageContaining("PDF");
    assertThatIOException()
        .isThrownBy(() -> Found.open(Arrays.copyOf(zip(TYPES, ""), 60)))
        .withMessageContaining("cut short");
  }
}
