package docfile.ole.content;

import static docfile.ole.Change.Kind.ATTACHMENT_REMOVED;
import static docfile.ole.Change.Kind.COMMANDS_REMOVED;
import static docfile.ole.Change.Kind.COMPILED_CODE_REMOVED;
import static docfile.ole.Change.Kind.LEFTOVERS_REMOVED;
import static docfile.ole.Change.Kind.MODULE_ADDED;
import static docfile.ole.Change.Kind.MODULE_REPLACED;
import static docfile.ole.Change.Kind.PROJECT_REMOVED;
import static docfile.ole.Change.Kind.SIGNATURE_REMOVED;
import static docfile.ole.Change.Kind.STRAY_BYTES_DROPPED;
import static docfile.ole.Change.Kind.TYPE_CHANGED;
import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.compressedObject;
import static docfile.testkit.RawContents.entries;
import static docfile.testkit.RawContents.presentation;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.slideRecord;
import static docfile.testkit.RawContents.withEdit;
import static docfile.testkit.RawContents.workbookRecord;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.ole.Binary;
import docfile.ole.Change;
import docfile.ole.DocumentProperties;
import docfile.ole.EditRefusedException;
import docfile.ole.PropertySet;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.ole.Section;
import docfile.ole.vba.VbaModule;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentEditTest {
  private static final String OLD = "Attribute VB_Name = \"Main\"\r\nSub Old()\r\n";
  private static final String NEW = "Attribute VB_Name = \"Main\"\r\nSub \u0421()\r\n";
  private static final byte[] PROJECT = compound(project("", "Main", OLD));
  private static final DocumentEdit STRIP = DocumentEdit.none().withoutMacros();
  private static final String MACRO_TYPE = "application/vnd.ms-excel.sheet.macroEnabled.main+xml";

  private static byte[] copy(DocumentEdit edit, byte[] file, Change.Kind... kinds)
      throws IOException {
    try (EditedDocument edited = edit.applyTo(file)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      edited.writeTo(bytes);
      assertThat(edited.changes()).map(Change::kind).containsExactlyInAnyOrder(kinds);
      return bytes.toByteArray();
    }
  }

  private static void assertRefused(DocumentEdit edit, byte[] file, String cause) {
    assertThatThrownBy(() -> edit.applyTo(file))
        .isInstanceOf(EditRefusedException.class)
        .hasMessageContaining(cause);
  }

  static byte[] stream(byte[] file, String path) throws IOException {
    return CompoundFile.open(file).root().stream(path).readAllBytes();
  }

  private static byte[] with(Map<String, byte[]> streams, Object... more) {
    Map<String, byte[]> all = new LinkedHashMap<>(streams);
    all.putAll(entries(more));
    return compound(all);
  }

  private static Map<String, byte[]> word(String prefix, byte[] variables) {
    ByteBuffer fields = ByteBuffer.allocate(1000).order(ByteOrder.LITTLE_ENDIAN);
    fields
        .putChar(0, (char) 0xA5EC)
        .putChar(2, (char) 0xC1)
        .putChar(10, (char) 0x200)
        .putInt(0x15A, 2)
        .putInt(0x15E, 6)
        .putInt(0x27A, 10)
        .putInt(0x27E, variables.length);
    Map<String, byte[]> streams = project(prefix + "Macros/", "Main", OLD);
    streams.putAll(
        entries(
            prefix + "WordDocument",
            fields.array(),
            prefix + "1Table",
            join(Bytes.of("<<Main()>>"), variables)));
    return streams;
  }

  private static Map<String, byte[]> workbook(byte[]... records) {
    Map<String, byte[]> streams = project("_VBA_PROJECT_CUR/", "Main", OLD);
    streams.put("Workbook", join(workbookRecord(0x809, numbers(2, 0x600, 5)), join(records)));
    return streams;
  }

  private static byte[] end() {
    return workbookRecord(0x0A, new byte[0]);
  }

  private static byte[] xlsm(Object... more) {
    Map<String, byte[]> parts =
        entries(
            "[Content_Types].xml",
            "<Types><Default Extension='bin' ContentType='application/vnd.ms-office.vbaProject'/><Override PartName='/xl/a.xml' ContentType='"
                + MACRO_TYPE
                + "'/><Override PartName='/xl/s.bin' ContentType='s'></Override></Types>",
            "_rels/.rels",
            "<Relationship Type='x/officeDocument' Target='xl/a.xml'/>",
            "xl/a.xml",
            "cells",
            "xl/_rels/a.xml.rels",
            "<R><Relationship Type='x/vbaProject' Target='/xl/p.bin'/><Relationship Type='x/other' Target='a.xml'/></R>",
            "xl/p.bin",
            PROJECT,
            "xl/_rels/p.bin.rels",
            "<Relationship Type='x/vbaProjectSignatureV3' Target='s.bin'/>",
            "xl/s.bin",
            "signature");
    parts.putAll(entries(more));
    return zip(
        parts.entrySet().stream()
            .flatMap(part -> Stream.of(part.getKey(), part.getValue()))
            .toArray());
  }

  private static Map<String, String> partsOf(byte[] zip) throws IOException {
    Map<String, String> parts = new HashMap<>();
    ZipInputStream input = new ZipInputStream(new ByteArrayInputStream(zip));
    for (ZipEntry entry = input.getNextEntry(); entry != null; entry = input.getNextEntry()) {
      parts.put(entry.getName(), new String(input.readAllBytes(), ISO_8859_1));
    }
    return parts;
  }

  private static byte[] mailOf(Object... namesAndContents) {
    Map<String, byte[]> streams =
        entries(
            "__substg1.0_001A001E",
            "IPM.Note",
            "__properties_version1.0",
            numbers(4, 0, 0, 0, 9, 0, 9, 0, 0, 0x0E070003, 6, 0x11, 0, 0x0E1B000B, 6, 1, 0));
    int number = 0;
    for (Map.Entry<String, byte[]> file : entries(namesAndContents).entrySet()) {
      String storage = "__attach_version1.0_#%08X/".formatted(number);
      streams.putAll(
          entries(
              storage + "__substg1.0_3707001E",
              file.getKey(),
              storage + "__substg1.0_37010102",
              file.getValue(),
              storage + "__properties_version1.0",
              numbers(4, 0, 0, 0x0E210003, 6, number++, 0)));
    }
    return compound(streams);
  }

  @Test
  void wordLosesItsCommandsAlsoWhenItIsEmbedded() throws IOException {
    byte[] plain =
        copy(
            STRIP,
            compound(word("ObjectPool/_1/", new byte[0])),
            PROJECT_REMOVED,
            COMMANDS_REMOVED);
    assertThat(stream(plain, "ObjectPool/_1/1Table")).isEqualTo(Bytes.of("<<\377@\0\0\0\0>>"));
    assertThat(stream(plain, "ObjectPool/_1/WordDocument")[0x15E]).isEqualTo((byte) 2);
    assertThat(copy(STRIP, plain)).isEqualTo(plain);
  }

  @Test
  void aWorkbookLowersItsOffsets() throws IOException {
    byte[] bof = workbookRecord(0x809, numbers(2, 0x600, 0x10));
    byte[] file =
        compound(
            workbook(
                workbookRecord(0xD3, new byte[0]),
                workbookRecord(0x1BD, new byte[0]),
                workbookRecord(0x85, numbers(4, 48, 0)),
                workbookRecord(0xFF, join(numbers(2, 8), numbers(4, 16, 16), numbers(2, 0))),
                end(),
                bof,
                workbookRecord(0x20B, numbers(4, 99, 99, 99, 0, 56)),
                end()));
    assertThat(stream(copy(STRIP, file, PROJECT_REMOVED), "Workbook"))
        .isEqualTo(
            workbook(
                    workbookRecord(0x85, numbers(4, 40, 0)),
                    workbookRecord(0xFF, join(numbers(2, 8), numbers(4, 8, 16), numbers(2, 0))),
                    end(),
                    bof,
                    workbookRecord(0x20B, numbers(4, 99, 99, 99, 0, 48)),
                    end(),
                    new byte[8])
                .get("Workbook"));
  }

  @Test
  void theSignatureAmongThePropertiesGoes() throws IOException {
    byte[] set =
        PropertySet.empty()
            .with(
                Section.empty(Section.DOCUMENT_SUMMARY)
                    .with(24, new PropertyValue.Blob(PropertyType.BLOB, Binary.of(new byte[9])))
                    .with(15, PropertyValue.of("Firm")))
            .toBytes();
    byte[] plain =
        copy(
            STRIP,
            with(workbook(end()), "\5DocumentSummaryInformation", set),
            PROJECT_REMOVED,
            SIGNATURE_REMOVED);
    DocumentProperties properties = DocumentProperties.read(CompoundFile.open(plain).root());
    assertThat(properties.vbaSignature()).isEmpty();
    assertThat(properties.company()).contains("Firm");
  }

  @Test
  void slidesLoseTheProjectsOfEarlierSavesToo() throws IOException {
    byte[] object = compound("CONTENTS", "%PDF");
    byte[] first =
        withEdit(
            new byte[0], 2, List.of(3), slideRecord(0, 0x1011, PROJECT), compressedObject(object));
    byte[] file =
        presentation(
            withEdit(first, 2, List.of(3), compressedObject(PROJECT), compressedObject(object)));
    byte[] plain = copy(STRIP, file, PROJECT_REMOVED, LEFTOVERS_REMOVED);
    assertThat(stream(plain, "PowerPoint Document"))
        .hasSameSizeAs(stream(file, "PowerPoint Document"));
    assertThat(Bytes.contains(plain, Bytes.of("Sub"))).isFalse();
    assertThat(Bytes.contains(stream(plain, "PowerPoint Document"), compressedObject(PROJECT)))
        .isFalse();
    assertThat(Found.in(plain).contents()).containsExactly(Bytes.of("%PDF"));
  }

  @Test
  void sourceInFreeSpaceGoesThoughThereIsNoProject() throws IOException {
    byte[] file = join(compound("a", "b"), Bytes.of("\0Attribut\0e VB_Nam"));
    assertThat(
            Bytes.contains(
                copy(STRIP, file, LEFTOVERS_REMOVED, STRAY_BYTES_DROPPED), Bytes.of("Attribut")))
        .isFalse();
    assertRefused(STRIP, compound("a", "\0Attribut\0e VB_Nam"), "would still have VBA source");
  }

  @Test
  void aPackageLosesItsPartsAndAllThatPointsToThem() throws IOException {
    Map<String, String> parts =
        partsOf(
            copy(
                STRIP.savedAs("b.XLSX"), xlsm(), PROJECT_REMOVED, SIGNATURE_REMOVED, TYPE_CHANGED));
    assertThat(parts)
        .hasSize(4)
        .containsEntry("xl/a.xml", "cells")
        .containsEntry(
            "xl/_rels/a.xml.rels", "<R><Relationship Type='x/other' Target='a.xml'/></R>")
        .containsEntry(
            "[Content_Types].xml",
            "<Types><Override PartName='/xl/a.xml' ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.sheet.main+xml'/></Types>");
    assertThat(
            partsOf(
                    copy(
                        STRIP.savedAs("b.xlsm"),
                        xlsm("xl/printer.bin", ""),
                        PROJECT_REMOVED,
                        SIGNATURE_REMOVED))
                .get("[Content_Types].xml"))
        .contains(MACRO_TYPE, "Extension='bin'");
  }

  @Test
  void whatCannotBeStrippedIsRefusedWithItsCause() {
    assertRefused(
        STRIP,
        compound(
            word("", join(numbers(2, 0xFFFF, 1, 4, 4), "Sign".getBytes(UTF_16LE), new byte[4]))),
        "macros are signed");
    assertRefused(
        STRIP, with(word("", new byte[0]), "_signatures", ""), "signature over the whole");
    assertRefused(STRIP, with(word("", new byte[0]), "1Table", "x"), "damaged");
    assertRefused(STRIP, with(workbook(end()), "Ctls", ""), "ActiveX");
    assertRefused(STRIP, with(workbook(end()), "Book", ""), "Excel 5 or 95");
    assertRefused(
        STRIP,
        compound(workbook(workbookRecord(0x85, numbers(2, 0, 0, 0x100)), end())),
        "macro sheets");
    assertRefused(STRIP, compound(workbook(workbookRecord(0x2F, new byte[6]), end())), "password");
    assertRefused(STRIP, compound("EncryptionInfo", "", "EncryptedPackage", ""), "password");
    assertRefused(STRIP, PROJECT, "macros at /");
    assertRefused(STRIP, xlsm("xl/embeddings/a.xlsm", xlsm()), "/xl/embeddings/a.xlsm!/xl/p.bin");
    assertRefused(STRIP, xlsm("xl/embeddings/a.bin", "Rar!"), "not looked into");
    assertRefused(STRIP, xlsm("xl/macrosheets/a.xml", ""), "macro sheet");
    assertRefused(STRIP, xlsm("_xmlsignatures/sig1.xml", ""), "signature over the whole");
    assertRefused(STRIP.savedAs("b.docx"), xlsm(), "would not open as a .docx");
  }

  @Test
  void aMailNumbersWhatStays() throws IOException {
    byte[] mail = mailOf("a: 1.txt", "a", "b", "%PDF", "c.txt", "c");
    DocumentEdit edit =
        DocumentEdit.none().withoutAttachment("a_ 1.txt").withoutAttachment("b.pdf");
    byte[] one = copy(edit, mail, ATTACHMENT_REMOVED, ATTACHMENT_REMOVED);
    assertThat(stream(one, "__attach_version1.0_#00000000/__properties_version1.0"))
        .isEqualTo(numbers(4, 0, 0, 0x0E210003, 6, 0, 0));
    assertThat(stream(one, "__properties_version1.0"))
        .isEqualTo(numbers(4, 0, 0, 0, 1, 0, 1, 0, 0, 0x0E070003, 6, 0x11, 0, 0x0E1B000B, 6, 1, 0));
    Found.in(one).assertOnly("c.txt", Bytes.of("c"));
    assertThat(
            stream(
                copy(DocumentEdit.none().withoutAttachments(), one, ATTACHMENT_REMOVED),
                "__properties_version1.0"))
        .isEqualTo(numbers(4, 0, 0, 0, 0, 0, 0, 0, 0, 0x0E070003, 6, 1, 0, 0x0E1B000B, 6, 0, 0));
    assertRefused(edit.withoutAttachment("d"), mail, "with the name d");
    assertRefused(edit, PROJECT, "no Outlook message");
  }

  @Test
  void aMailKeepsNoAttachmentThatMayHaveMacros() throws IOException {
    byte[] mail = mailOf("a.txt", "a", "sums.xlsm", xlsm(), "b.rar", "Rar!");
    assertRefused(STRIP, mail, "attachment sums.xlsm");
    assertRefused(STRIP.withoutAttachment("sums.xlsm"), mail, "attachment b.rar");
    copy(
        STRIP.withoutAttachment("sums.xlsm").withoutAttachment("b.rar"),
        mail,
        ATTACHMENT_REMOVED,
        ATTACHMENT_REMOVED);
    assertRefused(
        DocumentEdit.none().withoutAttachments(),
        compound(
            "__substg1.0_001A001E",
            "IPM.Note.SMIME",
            "__attach_version1.0_#00000000/__substg1.0_37010102",
            ""),
        "is the mail itself");
  }

  private static DocumentEdit importing(String name, String source) {
    return DocumentEdit.none().withModule(name, source.getBytes(UTF_8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1251"})
  void sourceMayBeSavedInManyWays(String charset) throws IOException {
    String mark = charset.startsWith("UTF") ? "\uFEFF" : "\n";
    for (String text :
        List.of(
            NEW,
            mark + NEW,
            NEW.replace("\r", ""),
            NEW.replace("\n", ""),
            NEW.strip(),
            NEW + "\32",
            NEW.substring(NEW.indexOf("Sub")))) {
      byte[] edited =
          copy(
              DocumentEdit.none().withModule("main.bas", text.getBytes(charset)),
              xlsm(),
              MODULE_REPLACED,
              COMPILED_CODE_REMOVED,
              SIGNATURE_REMOVED);
      assertThat(Found.macros(edited).projects().get(0).modules())
          .map(VbaModule::source)
          .containsExactly(NEW);
      assertThat(partsOf(edited)).doesNotContainKeys("xl/s.bin", "xl/_rels/p.bin.rels");
    }
  }

  @Test
  void aNewModuleIsListedAndNoCompiledCodeStays() throws IOException {
    byte[] file =
        with(
            project("", "Main", OLD),
            "PROJECT",
            "ID=1\r\nModule=Main\r\nCMG=lock\r\n\r\n[Workspace]\r\nModule=1\r\n",
            "VBA/__SRP_0",
            "code");
    byte[] edited = copy(importing("B.bas", "Sub B()"), file, MODULE_ADDED, COMPILED_CODE_REMOVED);
    assertThat(stream(edited, "PROJECT"))
        .asString()
        .isEqualTo(
            "ID=1\r\nModule=Main\r\nModule=B\r\nCMG=lock\r\n\r\n[Workspace]\r\nModule=1\r\n");
    assertThat(stream(edited, "PROJECTwm"))
        .isEqualTo(Bytes.of("Main\0M\0a\0i\0n\0\0\0B\0B\0\0\0\0\0"));
    assertThat(stream(edited, "VBA/_VBA_PROJECT")).asHexString().isEqualTo("CC61FFFF000000");
    assertThat(stream(edited, "VBA/Main")[0]).isOne();
    assertThat(CompoundFile.open(edited).root().find("VBA/__SRP_0")).isEmpty();
  }

  @Test
  void theEditorsExportOfADocumentKeepsItsBinding() throws IOException {
    byte[] file = Files.readAllBytes(Outside.shared("corpus/macros/123b8157f3da.docm"));
    VbaModule old = Found.macros(file).projects().get(0).modules().get(0);
    byte[] edited =
        copy(
            importing(
                "a.cls",
                old.header()
                    + "Attribute VB_Name = \""
                    + old.name()
                    + "\"\nAttribute VB_Exposed = False\nSub A()"),
            file,
            MODULE_REPLACED,
            COMPILED_CODE_REMOVED);
    assertThat(Found.macros(edited).projects().get(0).modules().get(0).source())
        .contains("VB_Base", "VB_Exposed = True")
        .endsWith("\r\nSub A()\r\n")
        .doesNotContain("VERSION");
  }

  @Test
  void whatCannotBeImportedIsRefusedWithItsCause() {
    DocumentEdit sound = importing("Main.bas", NEW);
    assertRefused(importing("Main.bas", NEW + "\u4e2d"), PROJECT, "U+4E2D");
    assertRefused(importing("Main.bas", NEW + "x".repeat(1024)), PROJECT, "1023 bytes");
    assertRefused(importing("Main.bas", " \n"), PROJECT, "empty");
    assertRefused(importing("Other.cls", "Sub A()"), PROJECT, "only standard modules");
    assertRefused(importing("Main.cls", NEW), PROJECT, "is a standard module");
    assertRefused(importing("1a.bas", "Sub A()"), PROJECT, "a letter and");
    assertRefused(importing("dir.bas", "Sub A()"), PROJECT, "has the name dir");
    assertRefused(sound.withModule("Copy.bas", Bytes.of(OLD)), PROJECT, "are both the module Main");
    assertRefused(sound, compound("WordDocument", ""), "no VBA project");
    assertRefused(sound, compound(workbook(end())), "does not say that it has a VBA project");
    assertRefused(sound, with(project("", "Main", OLD), "PROJECT", "ID=1\n\r"), "old Mac");
    assertRefused(sound, with(project("", "Main", OLD), "VBA/Main", "x"), "cannot be read whole");
    assertRefused(
        sound,
        presentation(withEdit(new byte[0], 2, List.of(), compressedObject(PROJECT))),
        ".ppt");
    assertRefused(sound.savedAs("b.xlsx"), xlsm(), "cannot have macros");
  }

  @Test
  void damageIsRefusedOrGivesACopyWithoutMacros() throws IOException {
    Random random = new Random(1);
    byte[] slides = presentation(withEdit(new byte[0], 2, List.of(), compressedObject(PROJECT)));
    for (byte[] sound :
        List.of(
            compound(word("", new byte[0])),
            compound(workbook(workbookRecord(0xD3, new byte[0]), end())),
            slides,
            xlsm(),
            mailOf("a", "b"))) {
      int edited = 0;
      for (int trial = 0; trial < 900; trial++) {
        DocumentEdit edit =
            trial % 3 == 0 ? importing("Main.bas", NEW) : STRIP.withoutAttachments();
        try (EditedDocument copy = edit.applyTo(Bytes.damaged(sound, random))) {
          ByteArrayOutputStream bytes = new ByteArrayOutputStream();
          copy.writeTo(bytes);
          assertThat(Found.macros(bytes.toByteArray()).projects()).hasSize(trial % 3 == 0 ? 1 : 0);
          edited++;
        } catch (EditRefusedException | CompoundFileException e) {
          assertThat(e).message().isNotBlank();
        }
      }
      assertThat(edited).isBetween(1, 899);
    }
  }
}
