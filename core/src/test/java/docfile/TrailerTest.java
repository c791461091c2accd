package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.inspect.Inspection;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What other programs put after the last sector. */
class TrailerTest {
  private static final byte[] PLAIN = Samples.raw().bytes();

  @TempDir Path folder;

  private static byte[] starting(String signature, int length) {
    return Bytes.join(Bytes.of(signature), Bytes.random(length - signature.length()));
  }

  static Stream<byte[]> trailers() {
    return Stream.of(
        Bytes.of("x"),
        Bytes.random(777),
        Bytes.join(new byte[1024], Bytes.random(100)),
        Bytes.random(500_001),
        starting("RIFF", 1024),
        starting("PK\3\4", 4096),
        Bytes.join(Bytes.random(490), starting("PK\5\6", 22)),
        Bytes.join(Bytes.random(257), starting("ustar", 10_240 - 257)),
        PLAIN);
  }

  static Stream<byte[]> padding() {
    return Stream.of(new byte[384], new byte[1024], Bytes.of("\n"), Bytes.of("\r\n"));
  }

  private Path write(byte[]... parts) throws IOException {
    return Files.write(folder.resolve("file"), Bytes.join(parts));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("trailers")
  void aTrailerEndsTheFileAfterEachCommit(byte[] trailer) throws IOException {
    Path path = write(PLAIN, trailer);
    for (int size : new int[] {10, 900_000, 5000}) {
      try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
        file.root().putStream("New", Bytes.random(size));
        assertThat(file.trailingBytes()).isEqualTo(trailer.length);
        file.commit();
        assertThat(file.length()).isEqualTo(Files.size(path));
      }
      assertThat(Samples.rules(Samples.without(trailer, Files.readAllBytes(path)))).isEmpty();
    }
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("trailers")
  void aRollbackLeavesEveryByteAsItWas(byte[] trailer) throws IOException {
    Path path = write(PLAIN, trailer);
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
      file.root().putStream("New", new ByteArrayInputStream(Bytes.random(900_000)));
      file.rollback();
    }
    assertThat(path).hasBinaryContent(Bytes.join(PLAIN, trailer));
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("padding")
  void paddingIsCleared(byte[] padding) throws IOException {
    assertThat(warningsOfAnEdit(write(PLAIN, padding), 0)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {512, 200 * 512})
  void wholeSectorsOfUnknownMeaningGoOnlyWithAWarning(int length) throws IOException {
    Path path = write(PLAIN, Bytes.random(length));
    String warning = path + ": dropped " + length + " bytes after the last sector in use";
    assertThat(warningsOfAnEdit(path, length)).singleElement().asString().startsWith(warning);

    List<String> warnings = new ArrayList<>();
    CompoundFile.compact(
        write(PLAIN, Bytes.random(length)), Samples.FAST.withWarnings(warnings::add));
    assertThat(warnings).singleElement().asString().startsWith(warning);
  }

  private static List<String> warningsOfAnEdit(Path path, int leftovers) throws IOException {
    List<String> warnings = new ArrayList<>();
    byte[] before = Files.readAllBytes(path);
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST.withWarnings(warnings::add))) {
      assertThat(file.trailingBytes()).isZero();
      assertThat(file.leftoverBytes()).isEqualTo(leftovers);
      if (leftovers > 0) {
        file.root().putStream("New", Bytes.random(300_000));
        file.rollback();
        assertThat(path).hasBinaryContent(before);
      }
      file.root().setStateBits(1);
      file.commit();
      assertThat(file.leftoverBytes()).isZero();
    }
    assertThat(Samples.rules(Files.readAllBytes(path))).isEmpty();
    return warnings;
  }

  @Test
  void aSmallEditCopiesATrailerOutAndBackOnce() throws IOException {
    byte[] trailer = Bytes.random(300_001);
    RecordingChannel channel = new RecordingChannel(Bytes.join(PLAIN, trailer));
    try (CompoundFile file = CompoundFile.edit(channel)) {
      file.root().putStream("New", Bytes.random(5000));
      file.commit();
    }
    assertThat(Samples.rules(Samples.without(trailer, channel.bytes))).isEmpty();
    assertThat(channel.greatestLength).isLessThan(PLAIN.length + 2 * trailer.length + 40_000);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 777})
  void theLeftoversOfACrashAreClearedWhateverTheyLookLike(int trailerLength) throws IOException {
    byte[] trailer = Bytes.random(trailerLength);
    Path path = write(PLAIN, trailer);
    byte[] crashed;
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
      file.root().putStream("New", starting("PK\3\4", 100_001));
      try (InputStream input = Files.newInputStream(path)) {
        crashed = input.readAllBytes();
      }
      file.rollback();
    }
    try (CompoundFile file = CompoundFile.edit(write(crashed), Samples.FAST)) {
      file.root().setStateBits(1);
      file.commit();
    }
    assertThat(Samples.rules(Samples.without(trailer, Files.readAllBytes(path)))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {50, 1024, 3001})
  void aTrailerMayStartWithinAnUnpaddedSector(int length) throws IOException {
    Path path = write(Habit.UNPADDED.file(), Bytes.random(length));
    for (int edit = 0; edit < 2; edit++) {
      try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
        file.root().putStream("New", Bytes.random(9000, edit));
        file.commit();
      }
      assertThat(Files.readAllBytes(path)).endsWith(Bytes.random(length));
    }
  }

  @Test
  void marksPastTheEndOfTheFatTakeNothingFromATrailer() throws IOException {
    RawFile raw = Samples.raw();
    Path path = write(raw.link(raw.sectorCount(), RawFile.END).bytes(), Bytes.random(3001));
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
      file.root().createStorage("New");
      file.commit();
    }
    assertThat(Files.readAllBytes(path)).endsWith(Bytes.random(3001));
  }

  @Test
  void whatIsAppendedWhileTheFileIsOpenIsKeptToo() throws IOException {
    Path path = write(PLAIN);
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
      Files.write(path, Bytes.random(777), StandardOpenOption.APPEND);
      file.root().putStream("New", Bytes.random(9000));
      file.commit();
    }
    assertThat(Files.readAllBytes(path)).endsWith(Bytes.random(777));
  }

  @Test
  void copiesSayHowMuchTheyLeaveOut() throws IOException {
    Path path = write(PLAIN, Bytes.random(777));
    try (Inspection inspection = Inspection.open(path)) {
      assertThat(inspection.repair().trailingBytes()).isEqualTo(777);
    }
    assertThat(Compaction.inPlace(path, Samples.FAST))
        .isEqualTo(new Compaction(PLAIN.length + 777, PLAIN.length, 777));
  }

  @Test
  void ofThePublicFilesOnlyTheFormHasOne() throws IOException {
    for (Path path : Corpus.files()) {
      try (CompoundFile file = CompoundFile.open(path)) {
        assertThat(file.trailingBytes()).as("%s", path).isZero();
      }
    }
    try (CompoundFile file = CompoundFile.open(Outside.shared("corpus/more/cdc7b9153088.ofm"))) {
      assertThat(file.trailingBytes()).isEqualTo(4460);
    }
  }
}
