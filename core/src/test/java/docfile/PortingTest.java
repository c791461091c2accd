package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a program that comes from another library relies on. */
class PortingTest {
  @TempDir Path folder;

  @Test
  void childrenComeByLengthAndThenByUpperCase() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (String name : List.of("aa", "_", "C", "b", "\1Z")) {
      builder.addStream(name, new byte[0]);
    }
    try (CompoundFile file = CompoundFile.open(Samples.bytes(builder))) {
      assertThat(file.root().children())
          .map(Entry::name)
          .containsExactly("b", "C", "_", "\1Z", "aa");
    }
  }

  @Test
  void theBytesOfAClsidAreThoseInTheDirectory() throws IOException {
    byte[] installer = Files.readAllBytes(Outside.sample("setup.msi"));
    int directory = ByteBuffer.wrap(installer).order(ByteOrder.LITTLE_ENDIAN).getInt(48);
    int clsid = 512 * (directory + 1) + 80;
    try (CompoundFile file = CompoundFile.open(installer)) {
      assertThat(file.root().clsidBytes())
          .isEqualTo(Arrays.copyOfRange(installer, clsid, clsid + 16))
          .isEqualTo(HexFormat.of().parseHex("84100c0000000000c000000000000046"));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aReadOnlyChannelIsRefusedAtOnce(boolean locking) throws IOException {
    Path path = Files.write(folder.resolve("a"), Samples.raw().bytes());
    try (FileChannel channel = FileChannel.open(path)) {
      assertThatThrownBy(() -> CompoundFile.edit(channel, Options.defaults().withLocking(locking)))
          .isInstanceOf(IOException.class)
          .hasMessageContaining("read-only");
      assertThat(channel.isOpen()).isTrue();
    }
  }
}
