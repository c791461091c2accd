package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import docfile.inspect.Inspection;
import docfile.inspect.Severity;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawFile.Shape;
import docfile.testkit.RecordingChannel;
import docfile.testkit.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CrashTest {
  private interface Edit {
    void apply(StorageEntry root) throws IOException;
  }

  private static final List<Edit> EDITS =
      List.of(
          root -> {
            root.putStream("Huge", Bytes.random(150_000));
            root.putStream("Small", Bytes.random(5000, 1));
            root.stream("Sub/Large")
                .newChannel()
                .position(4000)
                .write(ByteBuffer.wrap(Bytes.random(1500)));
          },
          root -> {
            root.stream("Big").newChannel().truncate(70);
            root.stream("Sub/Inner").moveTo(root.createStorage("Other"));
            root.putStream("Empty", Bytes.random(3000));
            for (int i = 0; i < 9; i++) {
              root.createStream("In a row " + i);
            }
          },
          root -> {
            root.stream("Huge").delete();
            root.storage("Sub").delete();
            for (int i = 0; i < 9; i += 2) {
              root.stream("In a row " + i).delete();
            }
          });

  @TempDir Path folder;

  /** The edits have to rotate its tree, and to move entries to other slots. */
  private static byte[] crowded() throws IOException {
    try (CompoundFile file = CompoundFile.inMemory(Samples.raw().bytes())) {
      for (int i = 0; i < 120; i++) {
        file.root().createStream(Integer.toString(i * i * 37, 36));
      }
      file.commit();
      return Samples.copy(file);
    }
  }

  static Stream<Arguments> files() throws IOException {
    byte[] trailer = Bytes.random(3001);
    return Stream.concat(
        Stream.of(
                Samples.raw().bytes(),
                Samples.raw(Shape.V4).bytes(),
                Habit.DIFAT_UNMARKED.file(),
                Habit.ONE_CHAIN.file(),
                Habit.LAST_SECTOR_FREE.file(),
                Habit.UNPADDED.file(),
                Habit.SLACK.file(),
                crowded())
            .map(file -> Arguments.of(file, new byte[0])),
        Stream.of(
            Arguments.of(Samples.raw().bytes(), trailer),
            Arguments.of(Samples.raw(Shape.V4).bytes(), Bytes.random(70_001)),
            Arguments.of(Samples.raw().bytes(), Bytes.join(Bytes.of("PK\3\4"), Bytes.random(1020))),
            Arguments.of(Habit.UNPADDED.file(), trailer)));
  }

  @ParameterizedTest(name = "file {index}")
  @MethodSource("files")
  void aStopAtAnyCallLeavesTheOldVersionOrTheNew(byte[] sectors, byte[] trailer)
      throws IOException {
    byte[] start = Bytes.join(sectors, trailer);
    List<List<String>> versions = new ArrayList<>(List.of(Samples.listing(start)));
    FaultyDevice dryRun = new FaultyDevice(start, -1);
    try (CompoundFile file = CompoundFile.edit(dryRun, Options.defaults())) {
      for (Edit edit : EDITS) {
        edit.apply(file.root());
        file.commit();
        versions.add(Samples.listing(dryRun.visible));
      }
    }
    assertThat(versions).doesNotHaveDuplicates();
    assertThat(dryRun.calls).isGreaterThan(20);

    Random random = new Random(start.length);
    for (int call = 0; call < dryRun.calls; call++) {
      FaultyDevice device = new FaultyDevice(start, call);
      CompoundFile file = CompoundFile.edit(device, Options.defaults());
      int done = editUntilFailure(file);
      List<List<String>> allowed = versions.subList(done, done + 2);
      assertSurvives(device, allowed, trailer, random);

      // A failed write is no crash: the same object goes back to a commit, and works on.
      file.rollback();
      Samples.without(trailer, device.visible);
      assertSurvives(device, allowed, trailer, random);
      assertThat(Samples.listing(file)).isEqualTo(Samples.listing(device.visible));
      for (Edit edit : EDITS.subList(versions.indexOf(Samples.listing(file)), EDITS.size())) {
        edit.apply(file.root());
        file.commit();
      }
      assertThat(Samples.listing(device.visible)).isEqualTo(versions.get(EDITS.size()));
      assertThat(Samples.rules(Samples.without(trailer, device.visible)))
          .as("call %d", call)
          .isEmpty();
    }
  }

  private static int editUntilFailure(CompoundFile file) {
    int done = 0;
    try {
      for (Edit edit : EDITS) {
        edit.apply(file.root());
        file.commit();
        done++;
      }
    } catch (IOException e) {
      assertThat(e).hasMessageContaining("injected");
      assertThatIOException().isThrownBy(file::commit).withMessageContaining("rollback");
      return done;
    }
    throw new AssertionError("the failure was swallowed");
  }

  private static void assertSurvives(
      FaultyDevice device, List<List<String>> allowed, byte[] trailer, Random random)
      throws IOException {
    assertThat(allowed).contains(Samples.listing(device.visible));
    assertThat(Samples.rules(Samples.without(trailer, editedAgain(device.visible)))).isEmpty();
    for (int cut = 0; cut < 12; cut++) {
      byte[] disk = device.afterPowerCut(random);
      assertThat(allowed).contains(Samples.listing(disk));
      assertThat(Inspection.open(disk).count(Severity.ERROR)).isZero();
      assertThat(trailer.length == 0 || Bytes.contains(editedAgain(disk), trailer)).isTrue();
    }
  }

  private static byte[] editedAgain(byte[] disk) throws IOException {
    RecordingChannel channel = new RecordingChannel(disk);
    try (CompoundFile file = CompoundFile.edit(channel)) {
      file.root().setStateBits(1);
      file.commit();
    }
    return channel.bytes;
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 300_001})
  void aKilledProcessLeavesAWholeVersion(int trailerLength) throws IOException {
    byte[] trailer = Bytes.random(trailerLength);
    Path path =
        Files.write(
            folder.resolve("file"), Bytes.join(Samples.bytes(new CompoundFileBuilder()), trailer));
    Random random = new Random(3);
    for (int kill = 0; kill < 12; kill++) {
      Process process =
          Run.java("64m", EndlessWriter.class, path).redirectErrorStream(true).start();
      BufferedReader commits = process.inputReader();
      int acknowledged = 0;
      for (int lines = 1 + random.nextInt(20); lines > 0; lines--) {
        acknowledged = Integer.parseInt(commits.readLine());
      }
      LockSupport.parkNanos(random.nextInt(5_000_000));
      process.destroyForcibly().onExit().join();

      try (CompoundFile file = CompoundFile.open(path, Options.defaults().withStrict(true))) {
        int generation = file.root().stateBits();
        assertThat(generation).isGreaterThanOrEqualTo(acknowledged);
        assertThat(Samples.listing(file))
            .isEqualTo(Samples.listing(EndlessWriter.contents(generation)));
        assertThat(InteropTest.readWithPoi(path)).isEqualTo(Samples.listing(file));
      }
    }
    try (CompoundFile file = CompoundFile.edit(path)) {
      file.root().setStateBits(0);
      file.commit();
    }
    Outside.assertConforming(
        List.of(Files.write(path, Samples.without(trailer, Files.readAllBytes(path)))));
  }
}
