package docfile.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Fault;
import docfile.Habit;
import docfile.Samples;
import docfile.StorageEntry;
import docfile.Version;
import docfile.inspect.Repair.Outcome;
import docfile.inspect.Repair.Status;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.RawFile.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class RepairTest {
  private static final List<String> CLEAN = Samples.listing(Samples.contents());

  @TempDir Path folder;

  private record Result(Repair repair, byte[] bytes) {
    static Result of(byte[] damaged) throws IOException {
      Repair repair = Inspection.open(damaged).repair();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      repair.writeTo(out);
      return new Result(repair, out.toByteArray());
    }

    List<String> paths(Status status) {
      return repair.outcomes().stream()
          .filter(o -> o.status() == status)
          .map(Outcome::path)
          .toList();
    }

    byte[] stream(String path) throws IOException {
      return CompoundFile.open(bytes).root().stream(path).readAllBytes();
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "UNLINKED_ENTRY")
  void aHabitIsNoLoss(Habit habit) throws IOException {
    Result result = Result.of(habit.file());
    assertThat(result.repair.isLossless()).isTrue();
    assertThat(Samples.listing(result.bytes)).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @EnumSource(
      names = {
        "NO_SIGNATURE",
        "IMPOSSIBLE_SECTORS",
        "IMPOSSIBLE_MINI_SECTORS",
        "NO_DIRECTORY",
        "DIRECTORY_CYCLE"
      })
  void structuresAreFoundByTheirContents(Fault fault) throws IOException {
    Result result = Result.of(fault.file());
    assertThat(Samples.listing(result.bytes)).isEqualTo(CLEAN);
    assertThat(result.repair.isLossless()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({"V3, false", "V4, false", "V3, true", "V4, true"})
  void aLargeFileSurvivesTheLossOfItsHeader(Version version, boolean nested) throws IOException {
    Path path = folder.resolve("file");
    try (CompoundFile file = CompoundFile.create(path, Samples.FAST.withVersion(version))) {
      if (nested) {
        file.root()
            .putStream("Nested", Samples.raw(version == Version.V3 ? Shape.V3 : Shape.V4).bytes());
      }
      file.root().putStream("Huge", Bytes.random(30_000_000));
      file.root().putStream("Small", Bytes.random(300));
      file.commit();
    }
    byte[] bytes = Files.readAllBytes(path);
    Arrays.fill(bytes, 0, 512, (byte) 0);
    Result result = Result.of(bytes);
    assertThat(Samples.listing(result.bytes)).isEqualTo(Samples.listing(path));
    assertThat(result.repair.notes()).anyMatch(note -> note.contains("header"));
    assertThat(result.repair.isLossless())
        .as("a second root leaves room for doubt")
        .isEqualTo(!nested);
  }

  @ParameterizedTest
  @CsvSource({"0, 512", "255, 512", "0, 0"})
  void aDestroyedFatIsGuessedAndSaidToBe(int filler, int from) throws IOException {
    Result result = Result.of(Samples.raw().fill(from, 1024, filler).bytes());
    assertThat(Samples.listing(result.bytes)).isEqualTo(CLEAN);
    assertThat(result.paths(Status.GUESSED))
        .containsOnly("/Big", "/Small", "/Sub/Inner", "/Sub/Large");
    assertThat(result.repair.isLossless()).isFalse();
  }

  @Test
  void aFatThatIsNotWhereTheHeaderSaysMayBeAnOldOne() throws IOException {
    Result result = Result.of(Fault.FAT_GONE.file());
    assertThat(Samples.listing(result.bytes)).isEqualTo(CLEAN);
    assertThat(result.paths(Status.GUESSED)).hasSize(4);
  }

  @Test
  void aCutStreamKeepsItsStart() throws IOException {
    Result result = Result.of(Fault.CUT_SHORT.file());
    assertThat(result.paths(Status.CUT)).containsExactly("/Sub/Large");
    assertThat(result.stream("Sub/Large")).isEqualTo(Arrays.copyOf(Bytes.random(9000), 1000));
    assertThat(result.paths(Status.KEPT)).hasSize(4);
  }

  @Test
  void bothOwnersOfASectorAreInDoubt() throws IOException {
    assertThat(Result.of(Fault.SHARED_SECTORS.file()).paths(Status.GUESSED))
        .containsOnly("/Big", "/Sub/Large");
  }

  @Test
  void unreachableEntriesGoUnderRecovered() throws IOException {
    Result result = Result.of(Samples.raw().set("/", RawFile.CHILD, RawFile.FREE).bytes());
    assertThat(result.paths(Status.RECOVERED)).hasSize(5);
    assertThat(result.stream("Recovered/Sub/Inner")).isEqualTo(Bytes.random(700));
    assertThat(result.repair.isLossless()).isTrue();
  }

  @Test
  void entriesOutliveTheRoot() throws IOException {
    RawFile raw = Samples.raw();
    Result result = Result.of(raw.fill(raw.slotOffset(0), raw.slotOffset(1), 0).bytes());
    assertThat(result.paths(Status.RECOVERED)).contains("/Recovered/Big", "/Recovered/Sub/Large");
    assertThat(result.paths(Status.GUESSED))
        .containsOnly("/Recovered/Small", "/Recovered/Sub/Inner");
    assertThat(result.stream("Recovered/Small")).isEqualTo(Bytes.random(100));
  }

  @Test
  void twinsBothSurvive() throws IOException {
    Result result = Result.of(Fault.TWINS.file());
    assertThat(result.stream("Sub/LARGE")).isEqualTo(Bytes.random(700));
    assertThat(result.stream("Sub/Large~1")).isEqualTo(Bytes.random(9000));
  }

  @Test
  void theDamagedCorpusGivesWhatItHas() throws IOException {
    Map<String, Result> results = new HashMap<>();
    List<Path> copies = new ArrayList<>();
    for (Path path : Corpus.damagedFiles()) {
      String name = path.getFileName().toString();
      if (name.equals("51d66e8041ad.xls")) {
        assertThat(Samples.fault(() -> Result.of(Files.readAllBytes(path))))
            .hasMessageContaining("directory");
      } else {
        results.put(name, Result.of(Files.readAllBytes(path)));
        copies.add(Files.write(folder.resolve(name), results.get(name).bytes));
      }
    }
    assertThat(results.get("f14e95e2d02b.msg").paths(Status.KEPT)).hasSize(39);
    assertThat(results.get("f14e95e2d02b.msg").paths(Status.LOST))
        .contains("/__substg1.0_0040001F");
    assertThat(results.get("24d908d34dd5.xlsx").paths(Status.KEPT)).hasSize(5);
    assertThat(results.get("24d908d34dd5.xlsx").stream("EncryptedPackage")).hasSize(6144);
    assertThat(results.get("c8c324f72c3b.xls").paths(Status.CUT)).containsExactly("/Workbook");
    assertThat(results.get("c8c324f72c3b.xls").stream("Workbook")).hasSize(277_884);
    Outside.assertConforming(copies, "--copied");
  }

  /** Prints the figures that docs/repair.md gives. */
  @ParameterizedTest
  @CsvSource({"header zeroed, 99", "cut at 90%, 47", "first FAT sector zeroed, 64"})
  void whatIsCalledWholeIsExactAcrossTheCorpus(String damage, int leastPercent) throws IOException {
    Map<String, List<String>> listings = Corpus.entries();
    long streams = 0;
    long exact = 0;
    long certain = 0;
    int refused = 0;
    for (Path path : Corpus.files()) {
      List<String> expected = listings.get(path.getFileName().toString());
      List<String> missing = new ArrayList<>();
      expected.stream()
          .filter(line -> !line.endsWith(Corpus.STORAGE))
          .forEach(line -> missing.add(withoutStorages(line)));
      streams += missing.size();
      Result result;
      try {
        result = Result.of(damage(Files.readAllBytes(path), damage));
      } catch (CompoundFileException e) {
        refused++;

        continue;
      }
      StorageEntry root = CompoundFile.open(result.bytes).root();
      for (Outcome outcome : result.repair.outcomes()) {
        if (outcome.status() != Status.LOST) {
          String line =
              outcome.path().replaceAll("~\\d+$", "")
                  + "\t"
                  + Bytes.fingerprint(root.stream(outcome.path()).readAllBytes());
          boolean right = missing.remove(withoutStorages(line));
          exact += right ? 1 : 0;

          if (outcome.status() == Status.KEPT) {
            certain++;
            assertThat(expected).as("%s", path).contains(line);
          }
        }
      }
    }
    System.out.printf(
        "%s: %d of %d streams exact, %d reported as kept, %d files without a directory%n",
        damage, exact, streams, certain, refused);
    assertThat(100 * exact / streams).isGreaterThanOrEqualTo(leastPercent);
  }

  private static String withoutStorages(String line) {
    return line.substring(line.lastIndexOf('/'));
  }

  private static byte[] damage(byte[] bytes, String damage) {
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    int size = 1 << header.getShort(30);
    int fat = (header.getInt(76) + 1) * size;
    switch (damage) {
      case "header zeroed" -> Arrays.fill(bytes, 0, 512, (byte) 0);
      case "first FAT sector zeroed" ->
          Arrays.fill(bytes, fat, Math.min(bytes.length, fat + size), (byte) 0);
      default -> bytes = Arrays.copyOf(bytes, bytes.length * 9 / 10);
    }
    return bytes;
  }
}
