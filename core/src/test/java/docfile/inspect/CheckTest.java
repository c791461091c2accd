package docfile.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import docfile.Fault;
import docfile.Habit;
import docfile.Samples;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.RawFile.Shape;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckTest {
  private static final List<Rule> PLANTED_BELOW =
      List.of(
          Rule.NESTING_DEPTH,
          Rule.TREE_DEPTH,
          Rule.NAME_ILLEGAL,
          Rule.INSTALLER_LEFTOVERS,
          Rule.RANGE_LOCK,
          Rule.VERSION_3_SIZE);

  @TempDir Path folder;

  @Test
  void everyRuleIsPlantedSomewhereAndIsInTheDocs() throws IOException {
    Set<Rule> planted = new HashSet<>(PLANTED_BELOW);
    Stream.of(Habit.values()).forEach(habit -> planted.add(habit.rule));
    Stream.of(Fault.values()).forEach(fault -> planted.add(fault.rule));
    assertThat(planted).containsOnly(Rule.values());
    String docs = Files.readString(Outside.projectRoot().resolve("docs/rules.md"));
    for (Rule rule : Rule.values()) {
      String severity = rule.severity().name().toLowerCase(Locale.ROOT);
      assertThat(docs)
          .contains("| `" + rule.id() + "` | " + severity + " | " + rule.section() + " |");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aHabitHasItsFindingAndNothingWorse(Habit habit) throws IOException {
    assertThat(Samples.rules(habit.file()))
        .contains(habit.rule)
        .allMatch(rule -> rule.severity().compareTo(habit.rule.severity()) >= 0);
  }

  @ParameterizedTest
  @EnumSource
  void damageHasItsError(Fault fault) throws IOException {
    assertThat(Samples.rules(fault.file())).contains(fault.rule);
    assertThat(fault.rule.severity())
        .isEqualTo(fault == Fault.LINK_ERASED ? Severity.WARNING : Severity.ERROR);
  }

  @Test
  void reportsEveryFaultWithItsPlace() throws IOException {
    RawFile raw = Samples.raw().link(8, RawFile.END).linkMini(0, 0).rename("/Empty", "E:pty");
    assertThat(Inspection.open(raw.bytes()).findings())
        .extracting(Finding::rule, Finding::offset, finding -> finding.path().orElse(""))
        .contains(
            tuple(Rule.CHAIN_SHORT, 512L + 8 * 4, "/Big"),
            tuple(Rule.CHAIN_CYCLE, (long) raw.offset(3), "/Small"),
            tuple(Rule.NAME_ILLEGAL, (long) raw.entryOffset("/Empty"), "/E:pty"));
  }

  @Test
  void findsNestingBeyondTheLimit() throws IOException {
    assertThat(Samples.rules(Samples.nested(513))).containsExactly(Rule.NESTING_DEPTH);
  }

  @Test
  void capsRepeatsButCountsThemAll() throws IOException {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    IntStream.range(0, 1500).forEach(i -> contents.put("/:" + i, new byte[0]));
    RawFile raw = new RawFile(Shape.V3, contents);
    Inspection inspection = Inspection.open(raw.list("/", raw.children("/")).bytes());
    assertThat(inspection.count(Rule.NAME_ILLEGAL)).isEqualTo(1500);
    assertThat(inspection.count(Rule.TREE_DEPTH)).isOne();
    assertThat(inspection.findings()).filteredOn(f -> f.rule() == Rule.NAME_ILLEGAL).hasSize(1000);
  }

  @Test
  void leftoversAreAWarningInAnInstaller() throws IOException {
    RawFile raw = Samples.raw().append(Bytes.random(512));
    raw.put(
        raw.slotOffset(0) + RawFile.CLSID,
        HexFormat.of().parseHex("84100c0000000000c000000000000046"));
    assertThat(Samples.rules(raw.bytes())).containsExactly(Rule.INSTALLER_LEFTOVERS);
  }

  @ParameterizedTest
  @EnumSource(names = {"VERSION_3_SIZE", "RANGE_LOCK"})
  void findsWhatGoesWrongBeyondTwoGb(Rule rule) throws IOException {
    Shape shape = rule == Rule.RANGE_LOCK ? Shape.V4.withFatSectors(513) : Shape.V3;
    Path sparse = Files.write(folder.resolve("sparse"), Samples.raw(shape).bytes());
    try (FileChannel channel = FileChannel.open(sparse, StandardOpenOption.WRITE)) {
      // The search for leftovers ends at the first, and so need not read the hole.
      channel.write(ByteBuffer.wrap(Bytes.random(4096)), channel.size());
      channel.write(ByteBuffer.allocate(4096), 1L << 31);
    }
    try (Inspection inspection = Inspection.open(sparse)) {
      assertThat(inspection.count(rule)).isOne();
    }
  }

  @Test
  void realFilesHaveNoErrorsAndConformingOnesNoWarnings() throws IOException {
    List<Path> files = Corpus.files();
    Object[] command =
        Stream.concat(
                Stream.of(Outside.tool("python3"), Outside.shared("tools/cfbcheck")),
                files.stream())
            .toArray();
    String complaints = Run.of(command).text();
    int conforming = 0;
    for (Path path : files) {
      try (Inspection inspection = Inspection.open(path)) {
        if (Corpus.isReal(path)) {
          assertThat(inspection.count(Severity.ERROR))
              .as("%s %s", path, inspection.findings())
              .isZero();
        }
        if (complaints.contains(path + ":")) {
          assertThat(inspection.findings()).as("%s", path).isNotEmpty();
        } else {
          conforming++;
          assertThat(inspection.count(Severity.WARNING)).as("%s", path).isZero();
        }
      }
    }
    assertThat(conforming).isGreaterThan(100);
  }

  @Test
  void theLayoutAccountsForEveryByte() throws IOException {
    byte[] bytes = Habit.DATA_IN_FREE_SECTOR.file();
    Layout layout = Inspection.open(bytes).layout();
    assertThat(layout.unusedBytes()).isEqualTo(512);
    assertThat(layout.extents())
        .extracting(e -> e.path().orElse(e.use().name()) + " " + e.offset() + "+" + e.length())
        .containsExactlyInAnyOrder(
            "HEADER 0+512",
            "FAT 512+512",
            "DIRECTORY 1024+1024",
            "MINI_FAT 2048+512",
            "MINI_STREAM 2560+1024",
            "/Small 2560+128",
            "/Sub/Inner 2688+704",
            "/Big 3584+5120",
            "/Sub/Large 8704+9216",
            "UNUSED 17920+512");
  }
}
