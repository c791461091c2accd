package docfile.ole;

import static docfile.ole.RawSet.hex;
import static docfile.ole.RawSet.i32;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.StorageEntry;
import docfile.ole.EmbeddedObject.Kind;
import docfile.testkit.Bytes;
import docfile.testkit.Fragmented;
import docfile.testkit.Outside;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ObjectTest {
  private static final UUID PACKAGER = UUID.fromString("0003000c-0000-0000-c000-000000000046");

  private final CompoundFile file = CompoundFile.inMemory();

  private static String narrow(String text) {
    return HexFormat.of().formatHex((text + "\0").getBytes(ISO_8859_1));
  }

  private static String counted(String text) {
    return i32(text.length() + 1) + narrow(text);
  }

  private static String wide(String text) {
    return i32(text.length()) + HexFormat.of().formatHex(text.getBytes(UTF_16LE));
  }

  private StorageEntry packaged(String rest) throws IOException {
    StorageEntry storage = file.root().createStorage("_1");
    storage.setClsid(PACKAGER);
    storage.putStream(
        "\1Ole10Native", hex("00000000 0200" + narrow("??.txt") + narrow("C:\\??.txt") + rest));
    return storage;
  }

  private byte[] saved(Kind kind, String name) throws IOException {
    EmbeddedObject object = EmbeddedObject.list(file.root()).get(0);
    assertThat(object.kind()).isEqualTo(kind);
    assertThat(object.suggestedName()).isEqualTo(name);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    object.writeTo(out);
    return out.toByteArray();
  }

  @Test
  void aPackagePrefersItsUnicodeNames() throws IOException {
    StorageEntry storage =
        packaged(
            "00000300"
                + counted("T:")
                + "03000000 010203"
                + wide("T:\\中")
                + wide("..\\中文.txt")
                + wide("C:\\中文.txt"));
    OlePackage wrapper = OlePackage.read(storage).orElseThrow();
    assertThat(List.of(wrapper.temporaryPath(), wrapper.label(), wrapper.sourcePath()))
        .containsExactly("T:\\中", "..\\中文.txt", "C:\\中文.txt");
    assertThat(saved(Kind.PACKAGE, "中文.txt")).containsExactly(1, 2, 3);
    assertThat(wrapper.toString()).contains("中文.txt", "3 bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0000"})
  void theUnicodeNamesAreOptional(String tail) throws IOException {
    packaged("00000300" + counted("T:") + "01000000 07" + tail);
    assertThat(saved(Kind.PACKAGE, "??.txt")).containsExactly(7);
  }

  @Test
  void aLinkHasNoContents() throws IOException {
    OlePackage link = OlePackage.read(packaged("00000100")).orElseThrow();
    assertThat(link.isLink()).isTrue();
    assertThat(link.newInputStream()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"00000300 ffffffff", "00000300 00000000 ffffff7f 01", "00000900", ""})
  void aMalformedPackageIsReportedAndSavedWhole(String rest) throws IOException {
    StorageEntry storage = packaged(rest);
    assertThatIOException()
        .isThrownBy(() -> OlePackage.read(storage))
        .withMessageStartingWith("/_1/\\x01Ole10Native: ");
    assertThat(CompoundFile.open(saved(Kind.DOCUMENT, "_1.bin")).root().clsid())
        .isEqualTo(PACKAGER);
  }

  @Test
  void anotherClassHasItsOwnDataInThatStream() throws IOException {
    StorageEntry storage = packaged("");
    storage.setClsid(new UUID(1, 1));
    assertThat(OlePackage.read(storage)).isEmpty();
  }

  @Test
  void aNestedDocumentOpensByItself() throws IOException {
    try (CompoundFile sheet = CompoundFile.open(Outside.sample("sizes.xls"))) {
      sheet.root().copyTo(file.root().createStorage("ObjectPool"), "_12");
    }
    assertThat(DocumentType.of(CompoundFile.open(saved(Kind.DOCUMENT, "_12.xls"))))
        .isEqualTo(DocumentType.XLS);
  }

  @Test
  void aWrappedPdfIsSavedAsSuch() throws IOException {
    file.root().createStorage("x").putStream("CONTENTS", "%PDF-1".getBytes(US_ASCII));
    assertThat(saved(Kind.PACKAGE, "x.pdf")).asString().isEqualTo("%PDF-1");
  }

  @Test
  void aNestedMessageGetsWhatAWholeOneHas() throws IOException {
    file.root()
        .createStorage("__nameid_version1.0")
        .putStream("__substg1.0_00020102", Bytes.random(16));
    StorageEntry attachment = file.root().createStorage("__attach_version1.0_#00000001");
    attachment.putStream("__properties_version1.0", new byte[8]);
    attachment
        .createStorage("__substg1.0_3701000D")
        .putStream("__properties_version1.0", hex("01".repeat(24) + "02".repeat(16)));
    assertThat(EmbeddedObject.list(file.root())).hasSize(1);
    StorageEntry message = CompoundFile.open(saved(Kind.MESSAGE, "attachment-00000001.msg")).root();
    assertThat(message.stream("__properties_version1.0").readAllBytes())
        .isEqualTo(hex("01".repeat(24) + "00".repeat(8) + "02".repeat(16)));
    assertThat(message.stream("__nameid_version1.0/__substg1.0_00020102").readAllBytes())
        .isEqualTo(Bytes.random(16));
  }

  @Test
  void readsCompObjInItsVariants() throws IOException {
    String start = "0100feff 030a0000 ffffffff 0c00030000000000c000000000000046" + counted("Type");
    assertThat(
            CompObj.parse(
                hex(start + counted("Biff8") + counted("A.B") + "f439b271" + "00".repeat(12))))
        .isEqualTo(new CompObj(PACKAGER, "Type", "Biff8", "A.B"));
    assertThat(CompObj.parse(hex(start + "feffffff 4e423657")).clipboardFormat()).isEqualTo("W6BN");
    for (String length : List.of("02000000", "04000000")) {
      assertThat(
              CompObj.parse(
                  hex(
                      start
                          + "ffffffff 03000000 00000000 f439b271"
                          + length
                          + "2d4e0000"
                          + "00".repeat(8))))
          .isEqualTo(new CompObj(PACKAGER, "中", "WMF", ""));
    }
    assertThatIOException().isThrownBy(() -> CompObj.parse(hex(start + "ffffff7f")));
  }

  @ParameterizedTest
  @CsvSource({
    "EncryptionInfo EncryptedPackage, ENCRYPTED_OOXML",
    "WksSSWorkBook Workbook, WORKS_SPREADSHEET",
    "WORKBOOK Book, XLS",
    "Book, XLS_95",
    "WordDocument, DOC_95",
    "WordDocument 0Table, DOC",
    "__substg1.0_0037001F, MSG",
    "Catalog, THUMBS_DB",
    "256_1f2e, THUMBS_DB",
    "DestList, JUMP_LIST",
    "OibInfo.txt, OLYMPUS",
    "GameStg TableInfo, VISUAL_PINBALL",
    "BasicFileInfo, REVIT",
    "CONTENTS SPELLING, WORKS_TEXT",
    "CONTENTS, UNKNOWN"
  })
  void namesTellTheType(String names, DocumentType type) throws IOException {
    for (String name : names.split(" ", -1)) {
      file.root().createStream(name);
    }
    assertThat(DocumentType.of(file)).isEqualTo(type);
  }

  @Test
  void namesBeatTheClsidExceptInInstallers() throws IOException {
    file.root().setClsid(UUID.fromString("00020906-0000-0000-c000-000000000046"));
    assertThat(DocumentType.of(file)).isEqualTo(DocumentType.DOC);
    file.root().createStream("Workbook");
    assertThat(DocumentType.of(file)).isEqualTo(DocumentType.XLS);
    file.root().setClsid(UUID.fromString("000c1086-0000-0000-c000-000000000046"));
    assertThat(DocumentType.of(file)).isEqualTo(DocumentType.MSP);
  }

  @Test
  void findsMacrosAndSignatures() throws IOException {
    assertThat(DocumentInfo.of(file))
        .extracting(DocumentInfo::hasMacros, DocumentInfo::isSigned)
        .containsOnly(false);
    file.root().createStorage("Macros").createStorage("VBA").createStream("dir");
    file.root().createStream("\5DigitalSignature");
    assertThat(DocumentInfo.of(file))
        .extracting(DocumentInfo::hasMacros, DocumentInfo::isSigned)
        .containsOnly(true);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void findsMacrosInAPresentation(int id) throws IOException {
    String records =
        "0f00e803 2c000000 0000e903 00000000 0f00d007 1c000000 0f00ff03 14000000 02000004 0c000000";
    file.root().putStream("PowerPoint Document", hex(records + i32(id) + "00000000 02000000"));
    assertThat(DocumentInfo.of(file).hasMacros()).isEqualTo(id == 1);
  }

  @Test
  void theFactsOnAFragmentedFileTakeFewCalls() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (int i = 0; i < 1285; i++) {
      builder.addStream("256_" + i, new byte[1700 + i * 37 % 2300]);
    }
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    builder.writeTo(packed);
    RecordingChannel channel = new RecordingChannel(Fragmented.grownInTurn(packed.toByteArray()));
    try (CompoundFile thumbnails = CompoundFile.open(channel)) {
      assertThat(DocumentInfo.of(thumbnails).streamCount()).isEqualTo(1285);
    }
    assertThat(channel.reads).isBetween(1, 64);
  }
}
