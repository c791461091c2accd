package docfile.ole.content;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.counted;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.packaged;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.ole.DocumentInfo;
import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaProject;
import docfile.testkit.Bytes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The wrappers that need no optional module. */
class WrappersTest {
  private static final String CODE = "Sub Hidden()\r\nEnd Sub\r\n";
  private static final byte[] PROJECT = compound(project("", "Main", CODE));
  private static final byte[] WORKBOOK =
      zip("[Content_Types].xml", "", "xl/vbaProject.bin", PROJECT);
  private static final byte[] PDF = Bytes.of("%PDF-1.4");
  private static final String ATTACHMENT = "__attach_version1.0_#00000000/";

  static byte[] zlib(byte[] bytes) {
    Deflater deflater = new Deflater();
    deflater.setInput(bytes);
    deflater.finish();
    byte[] result = new byte[bytes.length + 100];
    return Arrays.copyOf(result, deflater.deflate(result));
  }

  static byte[] activeMime(byte[] file) {
    return join(Bytes.of("ActiveMime"), new byte[40], zlib(file));
  }

  static String base64(byte[] bytes) {
    return Base64.getMimeEncoder().encodeToString(bytes);
  }

  private static byte[] sized(byte[] file) {
    return join(numbers(4, file.length), zlib(file));
  }

  private static byte[] macBinary(byte[] file) {
    byte[] header = new byte[128];
    ByteBuffer.wrap(header).put(1, (byte) 1).putInt(83, file.length);
    return join(header, file, new byte[50]);
  }

  private static String flat(String part) {
    return "<?xml version='1.0'?><!-- <a> --><p:package xmlns:p='http://schemas.microsoft.com/office/2006/xmlPackage'>"
        + part
        + "</p:package>";
  }

  static Stream<byte[]> holders() {
    byte[] packager = compound("\1Ole10Native", counted(packaged("a.xlsm", "", WORKBOOK)));
    String data = base64(PROJECT);
    String part =
        "<p:part p:name='/a' p:contentType='x.vbaProject'><p:binaryData>%s</p:binaryData></p:part>";
    String word =
        "<?xml version='1.0'?><w:wordDocument a='>'><w:binData w:name='%s'>%s</w:binData></w:wordDocument>";
    return Stream.of(
        compound("ObjectPool/_1/AttachContents", WORKBOOK),
        compound(
            "ObjectPool/_1/\1Ole", "", "ObjectPool/_1/Own", join(Bytes.of("header"), WORKBOOK)),
        compound("Own", zlib(PROJECT)),
        sized(compound("_1", sized(packager))),
        macBinary(WORKBOOK),
        join(Bytes.random(300), PROJECT),
        zlib(WORKBOOK),
        activeMime(PROJECT),
        join(Bytes.of("MZ"), new byte[5000], WORKBOOK),
        zip("setup.exe", join(Bytes.of("MZ"), new byte[100_000], WORKBOOK)),
        zip("mimetype", "", "content.xml", "", "Pictures/a.xlsm", WORKBOOK),
        zip("a/b.zip", zip("c.xlsm", WORKBOOK), "large.pdf", join(PDF, new byte[3 << 20])),
        zip("[Content_Types].xml", "", "invoice.xlsm", WORKBOOK),
        zip("mimetype", "", "content.xml", "", "Object 1", PROJECT),
        Bytes.of(flat(part.formatted(data))),
        Bytes.of(
            flat(
                part.formatted(
                    "&#48;<!-- x --><![CDATA["
                        + data.substring(1, 9)
                        + "]]>"
                        + data.substring(9).replace("\r", "&#xD;")))),
        ("\uFEFF" + flat(part.formatted(data))).getBytes(UTF_16LE),
        Bytes.of(word.formatted("editdata.mso", base64(activeMime(PROJECT)))),
        Bytes.of(word.formatted("wordml://1.png", base64(activeMime(PROJECT)))),
        Bytes.of(word.formatted("oledata.mso", base64(sized(compound("_1", sized(packager)))))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("holders")
  void macrosAreFoundInAnInputAndInAnAttachment(byte[] holder) throws IOException {
    for (byte[] file : List.of(holder, mail("a", holder))) {
      Macros macros = Found.macros(file);
      assertThat(macros.problems()).isEmpty();
      assertThat(macros.projects())
          .flatMap(VbaProject::modules)
          .map(VbaModule::source)
          .containsExactly(CODE);
      assertThat(DocumentInfo.read(Slice.of(file, file.length).newChannel(), null).macros())
          .isEqualTo(MacroPresence.PRESENT);
    }
  }

  static Stream<byte[]> broken() {
    byte[] corrupt = sized(PROJECT);
    corrupt[6] = -1;
    return Stream.of(
        corrupt,
        Arrays.copyOf(sized(PROJECT), 200),
        Bytes.of("ActiveMime"),
        join(Bytes.of("header"), Arrays.copyOf(WORKBOOK, 100)),
        Bytes.of(
            flat("<p:part p:name='/word/vbaProject.bin'><p:binaryData>" + base64(PROJECT))
                .substring(0, 600)));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("broken")
  void aBrokenWrapperNeverCountsAsEmpty(byte[] holder) throws IOException {
    assertThat(Found.macros(mail("a", holder)).problems())
        .map(Problem::kind)
        .containsOnly(Problem.Kind.DAMAGED);
  }

  @Test
  void aCompressedPictureHoldsNothing() throws IOException {
    for (byte[] contents :
        List.of(
            numbers(2, 1, 9, 0x300),
            join(numbers(4, 1), new byte[36], Bytes.of(" EMF")),
            PROJECT)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (OutputStream gzip = new GZIPOutputStream(bytes)) {
        gzip.write(contents);
      }
      assertThat(Found.macros(mail("a.wmz", bytes.toByteArray())).problems())
          .hasSize(contents == PROJECT ? 1 : 0);
    }
  }

  @Test
  void aCopiedAttachmentHasItsLongName() throws IOException {
    byte[] narrow = Bytes.of("\0\0\0\0\7A~1.TXT\5?.txt\1?\4.txt");
    byte[] wide = join(new byte[25], numbers(1, 5), "\u4e2d.txt".getBytes(UTF_16LE), new byte[2]);
    Found.in(compound("AttachContents", "text", "AttachDesc", join(narrow, wide)))
        .assertOnly("\u4e2d.txt", Bytes.of("text"));
    Found.in(compound("AttachContents", "text", "AttachDesc", narrow))
        .assertOnly("?.txt", Bytes.of("text"));
  }

  @Test
  void macBinaryGivesItsDataFork() throws IOException {
    for (byte[] data : List.of(macBinary(PDF), PDF)) {
      Found.in(
              compound(
                  ATTACHMENT + "__substg1.0_37010102",
                  data,
                  ATTACHMENT + "__substg1.0_37020102",
                  HexFormat.of().parseHex("2A864886F714030B01"),
                  ATTACHMENT + "__substg1.0_3707001E",
                  "paper"))
          .assertOnly("paper.pdf", PDF);
    }
  }

  @Test
  void aMemberThatCannotBeReadCostsNoOther() throws IOException {
    byte[] archive = zip("folder/", "", "locked", "1", "other", "2", "folder/paper", PDF);
    String text = new String(archive, ISO_8859_1);
    archive[text.lastIndexOf("locked") - 38] |= 1;
    archive[text.lastIndexOf("other") - 36] = 12;
    Found found = Found.in(archive);
    assertThat(found.names()).containsExactly("locked", "other", "paper.pdf");
    assertThat(found.problemKinds())
        .containsExactly(Problem.Kind.ENCRYPTED, Problem.Kind.UNSUPPORTED);
    assertThat(found.contents().get(2)).isEqualTo(PDF);
  }

  @Test
  void archivesWithinArchivesEndAtTheDepth() throws IOException {
    byte[] archive = WORKBOOK;
    for (int i = 0; i < 50; i++) {
      archive = zip("self.zip", archive);
    }
    assertThat(Found.macros(archive).problems()).singleElement().asString().contains("depth of 8");
  }

  @Test
  void openDocumentNamesItsScriptsAndItsPassword() throws IOException {
    assertThat(
            Found.macros(
                    zip(
                        "mimetype",
                        "",
                        "content.xml",
                        "",
                        "Basic/script-lc.xml",
                        "",
                        "Basic/Standard/script-lb.xml",
                        "",
                        "Pictures/a.png",
                        ""))
                .problems())
        .isEmpty();
    try (Document document =
        Found.open(zip("mimetype", "", "content.xml", "", "Basic/Standard/Module1.xml", ""))) {
      assertThat(document.checkForMacros().presence()).isEqualTo(MacroPresence.PRESENT);
      assertThat(document.macros().problems())
          .map(Problem::path)
          .containsExactly("/Basic/Standard/Module1.xml");
    }
    assertThat(
            Found.in(
                    zip(
                        "mimetype",
                        "",
                        "content.xml",
                        "",
                        "META-INF/manifest.xml",
                        "<manifest:encryption-data/>"))
                .problemKinds())
        .containsExactly(Problem.Kind.ENCRYPTED);
  }

  static byte[] icon(String... lines) {
    byte[] picture = join(numbers(4, 1, 44), new byte[32], Bytes.of(" EMF"));
    for (String line : lines) {
      picture =
          join(
              picture,
              numbers(4, 84, 76 + 2L * line.length()),
              new byte[36],
              numbers(4, line.length(), 76),
              new byte[24],
              line.getBytes(UTF_16LE));
    }
    return picture;
  }

  static byte[] withIcon(String xml, byte[] picture) {
    return zip(
        "[Content_Types].xml",
        "",
        "a/b.xml",
        xml,
        "a/_rels/b.xml.rels",
        "<Relationship Id='o' Type='x/oleObject' Target='o.bin'/><Relationship Id='p' Type='x/image' Target='p.emf'/>",
        "a/o.bin",
        compound("CONTENTS", PDF),
        "a/p.emf",
        picture);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<v:imagedata r:id='p'/><o:OLEObject DrawAspect='Icon' r:id='o'/>",
        "<oleObject dvAspect='DVASPECT_ICON' r:id='o'><objectPr r:id='p'>",
        "<p:oleObj showAsIcon='1' r:id='o'><a:blip r:embed='p'/>"
      })
  void anIconGivesItsCaption(String xml) throws IOException {
    Found found = Found.in(withIcon(xml, icon("Budget ", "2027.exe")));
    found.assertOnly("Budget 2027.exe.pdf", PDF);
    assertThat(found.files().get(0).caption()).contains("Budget 2027.exe");
    Found.in(withIcon(xml.replaceAll("Icon|ICON", "Content"), icon("text")))
        .assertOnly("o.pdf", PDF);
  }

  @Test
  void wordKeepsTheIconInTheObject() throws IOException {
    for (int flags : new int[] {0x40, 0}) {
      Found.in(
              compound(
                  "ObjectPool/_1/CONTENTS",
                  PDF,
                  "ObjectPool/_1/\3ObjInfo",
                  numbers(2, flags),
                  "ObjectPool/_1/\3EPRINT",
                  icon("Plan.pdf")))
          .assertOnly(flags == 0 ? "_1.pdf" : "Plan.pdf", PDF);
    }
  }

  @Test
  void aMailThatStatesNoCodePageTakesTheGivenOne() throws IOException {
    String inner = ATTACHMENT + "__substg1.0_3701000D/";
    byte[] file =
        compound(
            inner + "__properties_version1.0",
            new byte[24],
            inner + "__substg1.0_0037001E",
            "Inner",
            inner + ATTACHMENT + "__substg1.0_3707001E",
            "\321\367.txt",
            inner + ATTACHMENT + "__substg1.0_37010102",
            "");
    assertThat(Found.in(file).names()).contains("\u00d1\u00f7.txt");
    try (Document document = Document.open(file).withCodePage(1251)) {
      Found found = Found.of(document.embeddedFiles());
      assertThat(found.names()).contains("\u0421\u0447.txt");
      assertThat(Found.in(found.contents().get(0)).names()).containsExactly("\u0421\u0447.txt");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"x\237>\"", "MIME-Version: 1.0\r\n\r\n"})
  void mailNamesTheModuleThatItNeeds(String start) throws IOException {
    assertThatThrownBy(() -> Document.open(Bytes.of(start))).hasMessageContaining("docfile-mail");
    assertThat(Found.macros(mail("a", Bytes.of(start))).problems())
        .singleElement()
        .asString()
        .contains("docfile-mail");
  }
}
