package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileException.Reason;
import docfile.inspect.Rule;
import docfile.inspect.Severity;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.RawFile.Shape;
import docfile.testkit.RecordingChannel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HabitTest {
  private static final List<String> CLEAN = Samples.listing(Samples.contents());

  @TempDir Path folder;

  @Test
  void theCleanSampleConformsAndHasNoFindings() throws IOException {
    for (Shape shape : List.of(Shape.V3, Shape.V4, Shape.V3.withFatSectors(240))) {
      byte[] bytes = Samples.raw(shape).bytes();
      assertThat(Samples.listing(bytes)).isEqualTo(CLEAN);
      assertThat(Samples.rules(bytes)).isEmpty();
      Outside.assertConforming(List.of(Files.write(folder.resolve("clean"), bytes)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void readsAsTheCleanFileDoes(Habit habit) throws IOException {
    assertThat(Samples.listing(habit.file())).isEqualTo(CLEAN);
  }

  @ParameterizedTest
  @EnumSource
  void strictModeRefusesWarningsButNotNotes(Habit habit) throws IOException {
    Options strict = Options.defaults().withStrict(true);
    if (habit.rule.severity() == Severity.WARNING) {
      assertThat(Samples.fault(() -> CompoundFile.open(habit.file(), strict)).reason())
          .isEqualTo(Reason.NONCONFORMING);
    } else {
      assertThat(Samples.listing(CompoundFile.open(habit.file(), strict))).isEqualTo(CLEAN);
    }
  }

  @ParameterizedTest
  @EnumSource
  void anEditLosesNothingOrIsRefused(Habit habit) throws IOException {
    RecordingChannel channel = new RecordingChannel(habit.file());
    if (!habit.isEditable()) {
      assertThat(Samples.fault(() -> CompoundFile.edit(channel))).hasMessageContaining("compact");
      assertThat(channel.bytes).isEqualTo(habit.file());
      return;
    }
    Map<String, byte[]> expected = Samples.contents();
    try (CompoundFile file = CompoundFile.edit(channel)) {
      // Several commits, so that whatever the first one freed by mistake is overwritten.
      for (int size : new int[] {30_000, 3000, 90_000}) {
        expected.put("/New" + size, Bytes.random(size));
        file.root().putStream("New" + size, Bytes.random(size));
        file.commit();
        assertThat(Samples.listing(channel.bytes)).isEqualTo(Samples.listing(expected));
      }
      file.root().stream("Big").delete();
      expected.remove("/Big");
      file.commit();
    }
    assertThat(Samples.listing(channel.bytes)).isEqualTo(Samples.listing(expected));
    if (habit == Habit.TRAILING_BYTES) {
      assertThat(channel.bytes).endsWith(Bytes.random(777));
      channel.truncate(channel.size() - 777);
    }
    assertThat(Samples.rules(channel.bytes))
        .as("an edit mends all but the geometry and the metadata")
        .isSubsetOf(
            Rule.SECTOR_SIZE,
            Rule.SECTOR_ORIGIN,
            Rule.HEADER_CLSID,
            Rule.STREAM_METADATA,
            Rule.ROOT_CREATED);
  }

  @Test
  void aCopyOfEachConforms() throws IOException {
    List<Path> copies = new ArrayList<>();
    for (Habit habit : Habit.values()) {
      Path path = Files.write(folder.resolve(habit.name()), habit.file());
      CompoundFile.compact(path, Samples.FAST);
      assertThat(Samples.listing(path)).as(habit.name()).isEqualTo(CLEAN);
      copies.add(path);
    }
    Outside.assertConforming(copies, "--copied");
  }

  @Test
  void aStorageMayHaveTheEmptyName() throws IOException {
    RawFile raw = Samples.raw().rename("/Sub/", "");
    StorageEntry root =
        CompoundFile.open(raw.list("/", List.of("/Sub/", "/Big", "/Empty", "/Small")).bytes())
            .root();
    StreamEntry inner = ((StorageEntry) root.child("").orElseThrow()).stream("Inner");
    assertThat(inner.path()).isEqualTo("//Inner");
    assertThat(root.find("//Inner")).contains(inner);
    assertThat(root.find("/")).contains(root);
  }

  @Test
  void anAbsentMiniStreamMayStartAtSectorZero() throws IOException {
    Map<String, byte[]> contents = Map.of("/Big", Bytes.random(5000));
    RawFile raw = new RawFile(Shape.V3, contents).set("/", RawFile.START, 0).put(60, 0);
    RecordingChannel channel = new RecordingChannel(raw.bytes());
    try (CompoundFile file = CompoundFile.edit(channel)) {
      file.root().putStream("Small", Bytes.random(10));
      file.commit();
    }
    assertThat(Samples.listing(channel.bytes))
        .isEqualTo(Samples.listing(Map.of("/Big", Bytes.random(5000), "/Small", Bytes.random(10))));
  }

  @Test
  void siblingsMayBeAListThousandsDeep() throws IOException {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    IntStream.range(0, 5000).forEach(i -> contents.put("/s" + i, Bytes.random(8, i)));
    RawFile raw = new RawFile(Shape.V3, contents);
    byte[] bytes = raw.list("/", raw.children("/")).bytes();
    assertThat(Samples.listing(bytes)).isEqualTo(Samples.listing(contents));
    assertThat(Samples.rules(bytes)).containsExactly(Rule.TREE_DEPTH, Rule.TREE_BALANCE);
  }
}
