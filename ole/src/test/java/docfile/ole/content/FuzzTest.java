package docfile.ole.content;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.compressedObject;
import static docfile.testkit.RawContents.compressedVba;
import static docfile.testkit.RawContents.counted;
import static docfile.testkit.RawContents.objectData;
import static docfile.testkit.RawContents.packaged;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.projectDirectory;
import static docfile.testkit.RawContents.withEdit;
import static docfile.testkit.RawContents.workbookRecord;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileException;
import docfile.testkit.Bytes;
import docfile.testkit.FuzzInputs;
import docfile.testkit.RawContents;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A Jazzer target for each parser, the replay of what it has found, and seeded damage. */
public class FuzzTest {
  private static final byte[] OBJECT =
      compound("\1Ole10Native", counted(packaged("a.txt", "", Bytes.random(20))));
  private static final String ATTACHMENT = "__attach_version1.0_#00000000/";

  /** A sound input of a parser, and how any input reaches it. */
  enum Target {
    VBA(
        compressedVba(projectDirectory("Main")),
        input ->
            compound("VBA/dir", input, "VBA/Main", join(new byte[3], input), "PROJECT", input)),
    SLIDES(
        withEdit(new byte[0], 2, List.of(2), compressedObject(OBJECT)), RawContents::presentation),
    WORKBOOK(
        join(workbookRecord(0x3D, numbers(2, 0, 0, 0, 0, 1)), workbookRecord(0x85, new byte[6])),
        input -> compound("MBD00000001/Workbook", input)),
    MAIL(
        numbers(4, 0, 0, 0x37050003, 0, 2, 0, 0, 0, 0x3FF10003, 0, 1049, 0),
        input ->
            compound(
                "__properties_version1.0",
                input,
                ATTACHMENT + "__properties_version1.0",
                input,
                ATTACHMENT + "__substg1.0_3707001E",
                input,
                ATTACHMENT + "__substg1.0_37010102",
                input)),
    ZIP(zip("[Content_Types].xml", "", "a/embeddings/b", OBJECT), input -> input),
    RELATIONSHIPS(
        Bytes.of("<Relationship Type='x/package' Target='../&#98;%20'/>"),
        input -> zip("[Content_Types].xml", input, "a/_rels/b.rels", input, "b ", OBJECT)),
    XML(
        Bytes.of(
            "<w:wordDocument a='b'><!--c--><w:binData w:name='a.mso'>&#89;W<![CDATA[Jj]]></w:binData></w:wordDocument>"),
        input -> join(Bytes.of("<?xml?><?mso-application progid='Word.Document'?>"), input)),
    CONCEALED(
        join(numbers(4, OBJECT.length), WrappersTest.zlib(OBJECT)),
        input -> compound("Own", input)),
    ICON(
        WrappersTest.icon("a", "b"),
        input ->
            WrappersTest.withIcon(
                "<imagedata r:id='p'/><OLEObject DrawAspect='Icon' r:id='o'/>"
                    + new String(input, ISO_8859_1),
                input)),
    COPIED(
        Bytes.of("\0\0\0\0\1a\1b\1c\1d" + "\0".repeat(24) + "\1a\0\0\0\0"),
        input -> compound("AttachDesc", input, "AttachContents", "")),
    RTF(
        Bytes.of(
            "\\ansicpg1251{\\objdata {\\*\\a}"
                + objectData("Package", packaged("a", "b", new byte[3]))
                + "\\bin1 x}"),
        input -> join(Bytes.of("{\\rtf1"), input));

    final byte[] sound;
    final UnaryOperator<byte[]> document;

    Target(byte[] sound, UnaryOperator<byte[]> document) {
      this.sound = sound;
      this.document = document;
    }

    /** Only a {@link CompoundFileException} is excused. Returns the number of files and modules. */
    int run(byte[] input) throws IOException {
      try (Document opened = Found.open(document.apply(input));
          EmbeddedFiles files = opened.allEmbeddedFiles()) {
        int count =
            opened.macros().projects().stream().mapToInt(project -> project.modules().size()).sum();
        for (EmbeddedFile file = files.next(); file != null; file = files.next()) {
          assertThat(file.safeName()).isNotEmpty().doesNotContain("/", "\\").doesNotStartWith(".");
          file.writeTo(OutputStream.nullOutputStream());
          count++;
        }
        return count;
      } catch (CompoundFileException e) {
        return 0;
      }
    }
  }

  private static Target chosen() {
    return Target.valueOf(System.getProperty("docfile.fuzz").toUpperCase(Locale.ROOT));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    chosen().run(input);
  }

  /** Gives the fuzzer a sound input to start from. */
  public static void fuzzerInitialize() throws IOException {
    Files.write(Path.of(System.getProperty("docfile.seed")), chosen().sound);
  }

  @ParameterizedTest
  @EnumSource
  void theKeptInputsPass(Target target) throws IOException {
    FuzzInputs.replay(FuzzTest.class, target.name().toLowerCase(Locale.ROOT), target::run);
  }

  @ParameterizedTest
  @EnumSource
  void damageGivesProblemsOrAClearError(Target target) throws IOException {
    assertThat(target.run(target.sound)).isOne();
    Random random = new Random(target.ordinal());
    int survived = 0;
    for (int trial = 0; trial < 2000; trial++) {
      survived += target.run(Bytes.damaged(target.sound, random));
    }
    assertThat(survived).isPositive();
  }
}
