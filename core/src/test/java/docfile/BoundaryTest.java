package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RecordingChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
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
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundaryTest {
  private static final int[] SIZES = {0, 1, 63, 64, 65, 511, 512, 513, 4095, 4096, 4097, 8192};

  @TempDir Path folder;
  private final List<Path> written = new ArrayList<>();

  private void keep(byte[] bytes, Map<String, byte[]> expected) throws IOException {
    assertThat(Samples.listing(bytes)).isEqualTo(Samples.listing(expected));
    written.add(Files.write(folder.resolve("f" + written.size()), bytes));
  }

  private static RecordingChannel empty(Version version) throws IOException {
    return new RecordingChannel(
        Samples.bytes(new CompoundFileBuilder(Options.defaults().withVersion(version))));
  }

  private static int fatSectors(byte[] file) {
    return ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN).getInt(44);
  }

  @ParameterizedTest
  @EnumSource
  void everySizeGrowsAndShrinksToEveryOther(Version version) throws IOException {
    byte[] data = Bytes.random(8192);
    for (int from : SIZES) {
      for (int to : SIZES) {
        RecordingChannel channel = empty(version);
        try (CompoundFile file = CompoundFile.edit(channel)) {
          SeekableByteChannel stream =
              file.root().putStream("s", Arrays.copyOf(data, from)).newChannel();
          file.commit();
          stream
              .truncate(to)
              .position(from)
              .write(ByteBuffer.wrap(data, from, Math.max(0, to - from)));
          file.commit();
          keep(channel.bytes, Map.of("/s", Arrays.copyOf(data, to)));
          keep(Samples.copy(file), Map.of("/s", Arrays.copyOf(data, to)));
        }
      }
    }
    Outside.assertConforming(written);
  }

  @ParameterizedTest
  @ValueSource(ints = {108, 109, 110, 236, 237})
  void theFatHasExactlySoManySectors(int count) throws IOException {
    int difat = (Math.max(0, count - 109) + 126) / 127;
    int full = count * 128 - count - difat - 1;
    // The fullest file with so many FAT sectors, and one that needs a sector more.
    for (int sectors : new int[] {full, full + 1}) {
      Map<String, byte[]> contents = Map.of("/s", Bytes.random(sectors * 512));
      byte[] packed = Samples.bytes(new CompoundFileBuilder().addStream("s", contents.get("/s")));
      assertThat(fatSectors(packed)).isEqualTo(count + sectors - full);
      keep(packed, contents);

      Path created = folder.resolve("created" + sectors);
      try (CompoundFile file = CompoundFile.create(created, Samples.FAST)) {
        file.root().putStream("s", contents.get("/s"));
        file.commit();
      }
      assertThat(fatSectors(Files.readAllBytes(created))).isEqualTo(count + sectors - full);
      keep(Files.readAllBytes(created), contents);

      RecordingChannel channel = new RecordingChannel(packed);
      try (CompoundFile file = CompoundFile.edit(channel)) {
        file.root().putStream("t", Bytes.random(70_000));
        file.commit();
        keep(channel.bytes, Map.of("/s", contents.get("/s"), "/t", Bytes.random(70_000)));
        file.root().stream("t").delete();
        file.root().stream("s").newChannel().truncate(sectors * 512L - 150_000);
        file.commit();
        keep(
            channel.bytes,
            Map.of("/s", Arrays.copyOf(contents.get("/s"), sectors * 512 - 150_000)));
      }
    }
    Outside.assertConforming(written);
  }

  @ParameterizedTest
  @EnumSource
  void theDirectoryGrowsAndShrinksEntryByEntry(Version version) throws IOException {
    RecordingChannel channel = empty(version);
    Map<String, byte[]> contents = new HashMap<>();
    try (CompoundFile file = CompoundFile.edit(channel)) {
      for (int step = 0; step < 140; step++) {
        String name = "s" + step % 70;
        if (step < 70) {
          contents.put(
              "/" + name, file.root().putStream(name, Bytes.random(200, step)).readAllBytes());
        } else {
          file.root().stream(name).delete();
          contents.remove("/" + name);
        }
        file.commit();
        int counted = ByteBuffer.wrap(channel.bytes).order(ByteOrder.LITTLE_ENDIAN).getInt(40);
        assertThat(counted).isEqualTo(version == Version.V3 ? 0 : contents.size() / 32 + 1);
        keep(channel.bytes, contents);
      }
    }
    Outside.assertConforming(written);
  }

  @Test
  void everyUtf16UnitSortsAsTheJudgeExpects() throws IOException {
    CompoundFile file = CompoundFile.inMemory();
    for (int unit = 1; unit <= 0xFFFF; unit++) {
      String name = String.valueOf((char) unit);
      if (!"/\\:!".contains(name) && file.root().child(name).isEmpty()) {
        file.root().createStream(name);
      }
    }
    Outside.assertConforming(List.of(Files.write(folder.resolve("names"), Samples.copy(file))));
  }
}
