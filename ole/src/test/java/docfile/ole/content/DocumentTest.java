package docfile.ole.content;

import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.counted;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.packaged;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.zip;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.ole.DocumentInfo;
import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import docfile.ole.vba.VbaModule;
import docfile.testkit.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentTest {
  private static final String ATTACHED = "__attach_version1.0_#00000000/__substg1.0_3701000D/";
  private static final byte[] PROJECT = compound(project("", "One", "1", "Two", "2"));
  private static final byte[] MAIL = mail("outer.msg", mail("macros.bin", PROJECT));

  @Test
  void filesComeInALoopAndAsAStream() throws IOException {
    try (Document document = Document.open(MAIL)) {
      List<String> names = new ArrayList<>();
      for (EmbeddedFile file : document.allEmbeddedFiles()) {
        assertThat(file.newInputStream().readAllBytes()).hasSize((int) file.size().orElseThrow());
        names.add(file.name());
      }
      assertThat(names).containsExactly("outer.msg", "macros.bin");
      assertThat(document.allEmbeddedFiles().stream().map(EmbeddedFile::name)).isEqualTo(names);
    }
  }

  @Test
  void modulesComeOneAtATime() throws IOException {
    String path = "/__attach_version1.0_#00000000!/__attach_version1.0_#00000000";
    try (Document document = Document.open(new ByteArrayInputStream(MAIL));
        MacroModules modules = document.modules()) {
      assertThat(modules.stream().toList())
          .containsExactly(
              new MacroModule(path, "Project", new VbaModule("One", VbaModule.Kind.MODULE, "1")),
              new MacroModule(path, "Project", new VbaModule("Two", VbaModule.Kind.MODULE, "2")));
      assertThat(modules.problems()).isEmpty();
      assertThatThrownBy(modules::iterator).hasMessageContaining("only once");
    }
  }

  @Test
  void whatIsUsedAfterItsTimeSaysSo() throws IOException {
    byte[] large =
        zip(
            "[Content_Types].xml",
            "",
            "embeddings/a.dat",
            new byte[3 << 20],
            "embeddings/b.dat",
            "b");
    Document document = Document.open(large);
    Iterator<EmbeddedFile> files = document.embeddedFiles().iterator();
    EmbeddedFile first = files.next();
    InputStream early = first.newInputStream();
    EmbeddedFile second = files.next();
    assertThatThrownBy(first::newInputStream).hasMessageContaining("moved on");
    assertThatThrownBy(early::read).hasMessageContaining("moved on");
    document.close();
    assertThatThrownBy(second::newInputStream).hasMessageContaining("before closing");
    assertThatThrownBy(files::hasNext).hasMessageContaining("closed before its end");
  }

  @Test
  void macrosArePresentAbsentOrUnknown() throws IOException {
    Map<MacroPresence, byte[]> files =
        Map.of(
            MacroPresence.PRESENT, MAIL,
            MacroPresence.ABSENT, mail("a", Bytes.of("text")),
            MacroPresence.UNKNOWN, mail("a", Bytes.of("Rar!")));
    for (Map.Entry<MacroPresence, byte[]> file : files.entrySet()) {
      assertThat(DocumentInfo.of(CompoundFile.open(file.getValue())).macros())
          .isEqualTo(file.getKey());
      assertThat(Document.open(file.getValue()).checkForMacros().presence())
          .isEqualTo(file.getKey());
    }
  }

  @Test
  void anAttachedMailCountsForTheDepth() throws IOException {
    byte[] mail =
        compound(
            ATTACHED + "__properties_version1.0", "",
            ATTACHED + ATTACHED + "__properties_version1.0", "",
            ATTACHED + ATTACHED + "__attach_version1.0_#00000000/__substg1.0_37010102", PROJECT);
    assertThat(Found.in(mail).files()).extracting(EmbeddedFile::depth).containsExactly(0, 1, 2);
    Document shallow = Document.open(mail).withLimits(ContentLimits.defaults().withMaxDepth(1));
    Found found = Found.of(shallow.embeddedFiles());
    assertThat(found.files()).extracting(EmbeddedFile::depth).containsExactly(0, 1);
    assertThat(found.problemKinds()).containsExactly(Problem.Kind.LIMIT);
    assertThat(shallow.checkForMacros().presence()).isEqualTo(MacroPresence.UNKNOWN);
  }

  static Stream<byte[]> besideOtherThings() {
    Map<String, byte[]> mailWithProject = project("", "Decoy", "d");
    mailWithProject.put("__attach_version1.0_#00000000/__substg1.0_37010102", PROJECT);
    Map<String, byte[]> packageWithProject = project("Macros/", "One", "1", "Two", "2");
    packageWithProject.put("\1Ole10Native", counted(packaged("a.txt", "", Bytes.of("text"))));
    return Stream.of(
        compound(mailWithProject),
        zip("[Content_Types].xml", "", "embeddings/a.bin", compound(packageWithProject)),
        compound("Workbook", "", "\1Ole10Native", counted(packaged("a.bin", "", PROJECT))));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("besideOtherThings")
  void oneFormatHidesNothingOfAnother(byte[] document) throws IOException {
    assertThat(Document.open(document).modules().stream().map(found -> found.module().name()))
        .containsOnlyOnce("One", "Two");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aRelationshipIsFoundWhereverABlockEnds(String charset) throws IOException {
    int unit = charset.equals("UTF-8") ? 1 : 2;
    for (int before = 0; before < 80; before += 7) {
      String xml =
          "\uFEFF<a>"
              + " ".repeat(256 * 1024 / unit - 100 - before)
              + "<b/>"
              + " ".repeat(90)
              + "<Relationship Type='x/vbaProject' Target='/p'/></a>";
      Macros macros =
          Found.macros(
              zip("[Content_Types].xml", "", "_rels/.rels", xml.getBytes(charset), "p", PROJECT));
      assertThat(macros.problems()).isEmpty();
      assertThat(macros.projects()).hasSize(1);
    }
  }

  @Test
  void longSourceIsTheSameAsShort() throws IOException {
    String source =
        IntStream.range(0, 90_000)
            .mapToObj(line -> "да " + line + "\r\n")
            .collect(Collectors.joining());
    assertThat(
            Found.macros(compound(project("", "Main", source)))
                .projects()
                .get(0)
                .modules()
                .get(0)
                .source())
        .isEqualTo(source);
  }

  @Test
  void anyLimitOnMemoryGivesTheWholeAnswerOrSaysSo() throws IOException {
    Set<Boolean> outcomes = new HashSet<>();
    for (int limit = 0; limit < 20_000; limit += 50) {
      Macros macros =
          Document.open(MAIL).withLimits(ContentLimits.defaults().withMaxMemory(limit)).macros();
      boolean whole = macros.equals(Found.macros(MAIL));
      outcomes.add(whole);
      assertThat(
              whole
                  || macros.problems().stream()
                      .anyMatch(problem -> problem.message().endsWith("bytes of memory")))
          .as("limit %d", limit)
          .isTrue();
    }
    assertThat(outcomes).hasSize(2);
  }
}
