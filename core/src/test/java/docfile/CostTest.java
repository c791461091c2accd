package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Fragmented;
import docfile.testkit.RecordingChannel;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What is read and written, counted on a channel. */
class CostTest {
  private static byte[] withStreams(int count, int size, Version version) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder(Options.defaults().withVersion(version));
    for (int i = 0; i < count; i++) {
      builder.addStream("Stream " + i, Bytes.random(size, i));
    }
    return Samples.bytes(builder);
  }

  @ParameterizedTest
  @EnumSource(Version.class)
  void aSmallEditOfALargeStorageReadsAndWritesLittle(Version version) throws IOException {
    RecordingChannel channel = new RecordingChannel(withStreams(20_000, 100, version));
    try (CompoundFile file = CompoundFile.edit(channel)) {
      for (int i = 0; i < 9; i++) {
        channel.bytesRead = 0;
        channel.bytesWritten = 0;
        String name = "Stream " + 1999 * i;
        switch (i % 3) {
          case 0 -> file.root().putStream(name + "a", Bytes.random(500));
          case 1 -> file.root().stream(name).delete();
          default -> file.root().stream(name).rename("Renamed " + i);
        }
        file.commit();
        long most = version == Version.V3 ? 64 << 10 : 256 << 10;
        assertThat(channel.bytesWritten).isBetween(1L, most);
        assertThat(channel.bytesRead).isLessThan(2 * most);
      }
    }
    assertThat(Samples.rules(channel.bytes)).isEmpty();
  }

  @Test
  void aFragmentedFileTakesFewCalls() throws IOException {
    byte[] packed = withStreams(1285, 2850, Version.V3);
    RecordingChannel channel = new RecordingChannel(Fragmented.grownInTurn(packed));
    assertThat(Samples.rules(channel.bytes)).isEmpty();
    try (CompoundFile file = CompoundFile.open(channel)) {
      assertThat(Samples.listing(file)).isEqualTo(Samples.listing(packed));
    }
    assertThat(channel.reads).isLessThanOrEqualTo(64);
  }

  @Test
  void scatteredReadsOfALargeStreamReadNothingAhead() throws IOException {
    RecordingChannel channel = new RecordingChannel(withStreams(1, 40 << 20, Version.V3));
    try (CompoundFile file = CompoundFile.open(channel)) {
      assertThat(file.root().children()).hasSize(1);
      assertThat(channel.bytesRead).isLessThan(32 << 10);
      SeekableByteChannel stream = file.root().stream("Stream 0").newChannel();
      channel.bytesRead = 0;
      Random random = new Random(1);
      for (int i = 0; i < 1000; i++) {
        stream.position(random.nextInt(39 << 20)).read(ByteBuffer.allocate(4096));
      }
      assertThat(channel.bytesRead).isEqualTo(1000 * 4096);
    }
  }
}
