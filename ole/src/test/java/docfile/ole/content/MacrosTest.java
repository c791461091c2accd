package docfile.ole.content;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.compressedObject;
import static docfile.testkit.RawContents.compressedVba;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.presentation;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.projectDirectory;
import static docfile.testkit.RawContents.slideRecord;
import static docfile.testkit.RawContents.withEdit;
import static docfile.testkit.RawContents.workbookRecord;
import static docfile.testkit.RawContents.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import docfile.CompoundFile;
import docfile.ole.DocumentInfo;
import docfile.ole.Problem;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaModule.Kind;
import docfile.ole.vba.VbaProject;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class MacrosTest {
  private static final String CODE =
      "Attribute VB_Name = \"Main\"\r\nSub да()\r\n" + "' long\r\n".repeat(900) + "End Sub\r\n";
  private static final String EMPTY = "Attribute VB_Name = \"Sheet\"\r\n";
  private static final byte[] PROJECT = compound(project("", "Main", CODE));
  private static final byte[] BOF = workbookRecord(0x809, numbers(2, 0x600, 5));
  private static final byte[] EOF = workbookRecord(0x0A, new byte[0]);

  private static List<VbaModule> modules(Macros macros) {
    return macros.projects().stream().flatMap(project -> project.modules().stream()).toList();
  }

  private static DocumentInfo info(byte[] file) throws IOException {
    return DocumentInfo.of(CompoundFile.open(file));
  }

  @Test
  void eachModuleHasItsNameKindAndSource() throws IOException {
    Macros macros =
        Found.macros(
            compound(
                project("Macros/", "Main", CODE, "Sheet", EMPTY, "Thing", "x\n", "Dialog", EMPTY)));
    assertThat(macros.problems()).isEmpty();
    assertThat(macros.projects())
        .extracting(VbaProject::path, VbaProject::name)
        .containsExactly(tuple("/Macros", "Project"));
    assertThat(modules(macros))
        .containsExactly(
            new VbaModule("Main", Kind.MODULE, CODE),
            new VbaModule("Sheet", Kind.DOCUMENT, EMPTY),
            new VbaModule("Thing", Kind.CLASS, "x\n"),
            new VbaModule("Dialog", Kind.FORM, EMPTY))
        .extracting(VbaModule::hasOnlyAttributes)
        .containsExactly(false, true, false, true);
  }

  static Stream<byte[]> holders() {
    byte[] workbook = zip("[Content_Types].xml", "", "xl/vbaProject.bin", PROJECT);
    return Stream.of(
        PROJECT,
        workbook,
        zip(
            "[Content_Types].xml",
            "",
            "xl/_rels/w.xml.rels",
            "<Relationship Type=\"x/vbaProject\" Target=\"/a.png\"/>",
            "a.png",
            PROJECT),
        zip(
            "[Content_Types].xml",
            "<Override PartName='/a.png' ContentType='application/vnd.ms-office.vbaProject'/>",
            "a.png",
            PROJECT),
        zip(
            "[Content_Types].xml",
            "<Default Extension='vb' ContentType='x.vbaProject'/><Default Extension='bin' ContentType='x.vbaProject'/>",
            "a.vb",
            PROJECT,
            "printer.bin",
            ""),
        compound(project("ObjectPool/_1/_VBA_PROJECT_CUR/", "Main", CODE)),
        compound("ObjectPool/_1/Package", workbook),
        mail("a.xlsm", workbook),
        presentation(withEdit(new byte[0], 2, List.of(), compressedObject(PROJECT))),
        presentation(
            withEdit(
                new byte[0],
                0,
                List.of(2),
                compressedObject(compound(project("Macros/", "Main", CODE))))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("holders")
  void aProjectIsFoundOnceWhereverItIs(byte[] document) throws IOException {
    Macros macros = Found.macros(document);
    assertThat(macros.problems()).isEmpty();
    assertThat(modules(macros)).extracting(VbaModule::source).containsExactly(CODE);
    try (Document opened = Found.open(document)) {
      assertThat(opened.checkForMacros()).isEqualTo(new MacroCheck(true, List.of()));
    }
    assertThat(info(mail("a", document)).hasMacros()).isTrue();
    if (CompoundFile.hasSignature(document)) {
      assertThat(info(document).hasMacros()).isTrue();
    }
  }

  @Test
  void tokensRepeatAndChunksMayBePlain() throws IOException {
    Map<String, byte[]> streams = project("", "Main", "");
    streams.put(
        "VBA/Main",
        join(new byte[3], Bytes.of("\1\377\77" + "x".repeat(4096)), Bytes.of("\4\260\4ab\3\20")));
    assertThat(modules(Found.macros(compound(streams))).get(0).source())
        .isEqualTo("x".repeat(4096) + "abababab");
  }

  @Test
  void aWrongOffsetIsSearchedPastAndADamagedModuleCostsNoOther() throws IOException {
    Map<String, byte[]> streams = project("", "Bad", CODE, "Gone", CODE, "Main", CODE);
    streams.put("VBA/Bad", Arrays.copyOf(streams.get("VBA/Bad"), 100));
    streams.remove("VBA/Gone");
    streams.put("VBA/Main", join(new byte[50], streams.get("VBA/Main")));
    Macros macros = Found.macros(compound(streams));
    assertThat(modules(macros)).extracting(VbaModule::source).containsExactly(CODE);
    assertThat(macros.problems()).hasSize(2);
  }

  @Test
  void withoutItsDirectoryAProjectStillGivesItsSource() throws IOException {
    Map<String, byte[]> streams = project("", "Sheet", EMPTY);
    streams.put("VBA/_VBA_PROJECT", streams.remove("VBA/dir"));
    Macros macros = Found.macros(compound(streams));
    assertThat(modules(macros)).containsExactly(new VbaModule("Sheet", Kind.DOCUMENT, EMPTY));
    assertThat(macros.problems()).extracting(Problem::path).containsExactly("/VBA/dir");
  }

  @Test
  void aModuleThatIsNotListedOrHasLostAllListsIsStillFound() throws IOException {
    Map<String, byte[]> streams = project("Macros/", "Sheet", EMPTY, "Main", CODE);
    streams.put("Macros/VBA/dir", compressedVba(projectDirectory("Sheet")));
    Macros macros = Found.macros(compound(streams));
    assertThat(modules(macros)).extracting(VbaModule::source).containsExactly(EMPTY, CODE);
    assertThat(macros.problems()).extracting(Problem::path).containsExactly("/Macros/VBA/Main");

    streams.remove("Macros/VBA/dir");
    assertThat(modules(Found.macros(compound(streams))))
        .extracting(VbaModule::name)
        .containsOnly("Sheet", "Main");
    assertThat(info(compound(streams)).hasMacros()).isTrue();
  }

  @Test
  void aWipedSourceIsNotCalledEmpty() throws IOException {
    Macros macros = Found.macros(compound(project("", "Main", "")));
    assertThat(modules(macros)).isEmpty();
    assertThat(macros.problems()).singleElement().asString().contains("compiled code");
  }

  @Test
  void aBombIsRefused() throws IOException {
    Map<String, byte[]> streams = project("", "Bomb", "", "Main", CODE);
    streams.put("VBA/Bomb", Bytes.of("\0\0\0\1" + "\3\260\2x\374\17".repeat(5000)));
    Macros macros = Found.macros(compound(streams));
    assertThat(modules(macros)).hasSize(1);
    assertThat(macros.problems()).extracting(Problem::kind).containsExactly(Problem.Kind.LIMIT);
  }

  static Stream<byte[]> withoutSource() {
    return Stream.of(
        compound("_VBA_PROJECT/dir", "\314a"),
        compound("Workbook", join(BOF, workbookRecord(0x85, numbers(2, 0, 0, 0x0102)), EOF)),
        compound(
            "Workbook",
            join(
                BOF,
                workbookRecord(0x2F, new byte[6]),
                EOF,
                workbookRecord(0x809, numbers(2, 0x600, 0x40)))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("withoutSource")
  void macrosWithoutSourceAreSeenAndNamed(byte[] file) throws IOException {
    assertThat(info(file).hasMacros()).isTrue();
    assertThat(Found.macros(file).problems())
        .anyMatch(problem -> problem.message().contains("cannot give"));
  }

  @Test
  void aPlainWorkbookHasNoneAndAMacroSheetInAPackageIsNamed() throws IOException {
    assertThat(
            info(compound(
                    "Workbook",
                    join(
                        BOF,
                        workbookRecord(0x85, new byte[6]),
                        EOF,
                        workbookRecord(0x2F, new byte[6]))))
                .fields())
        .containsEntry("macros", false)
        .containsEntry("encrypted", false);
    assertThat(
            Found.macros(
                    zip(
                        "[Content_Types].xml",
                        "",
                        "xl/macrosheets/sheet1.xml",
                        "",
                        "xl/macrosheets/intlsheet1.xml",
                        "",
                        "xl/macrosheets/_rels/sheet1.xml.rels",
                        ""))
                .problems())
        .hasSize(2);
  }

  static Stream<byte[]> locked() {
    return Stream.of(
        compound("WordDocument", numbers(2, 0xA5EC, 0, 0, 0, 0, 0x0100, 0)),
        compound(
            "Book",
            join(BOF, workbookRecord(0x86, new byte[0]), workbookRecord(0x2F, new byte[4]))),
        compound("PowerPoint Document", "", "Current User", numbers(4, 0, 0, 20, 0xF3D1C4DFL, 0)),
        compound("PowerPoint Document", slideRecord(0, 0x0FF5, new byte[32])),
        compound(
            "FileHeader", join(Arrays.copyOf(Bytes.of("HWP Document File"), 36), numbers(4, 3))),
        compound("EncryptionInfo", "", "EncryptedPackage", ""));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("locked")
  void whatAPasswordHidesIsNeverCalledAbsent(byte[] file) throws IOException {
    assertThat(info(file).fields())
        .containsEntry("encrypted", true)
        .containsKey("notLookedInto")
        .doesNotContainKeys("macros", "embeddedCount");
    assertThat(Found.macros(file).problems())
        .extracting(Problem::kind)
        .containsExactly(Problem.Kind.ENCRYPTED);
    assertThat(Found.in(file).problemKinds()).containsExactly(Problem.Kind.ENCRYPTED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"reference-size-short.xla", "name-size-in-characters.xls", "chunk-of-4098.xls"})
  void theSlipsOfRealProgramsAreNoDamage(String name) throws IOException {
    Macros macros = Found.macros(Files.readAllBytes(Outside.shared("cases/" + name)));
    assertThat(macros.problems()).isEmpty();
    assertThat(macros.projects())
        .flatMap(VbaProject::modules)
        .singleElement()
        .satisfies(
            module ->
                assertThat(module.source())
                    .startsWith("Attribute VB_Name = \"Tools")
                    .endsWith("\r\n"));
  }
}
