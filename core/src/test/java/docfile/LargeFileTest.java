package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Files of several GiB, each handled by a JVM with a heap of 64 MiB. */
@Tag("large")
class LargeFileTest {
  private static final long SIZE = (5L << 30) + 12_345;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"create", "builder"})
  void aStreamOfFiveGibIsWrittenReadAndSeeked(String writer) throws IOException {
    Path path = folder.resolve("large");
    Run.of(Run.java("64m", LargeFileTest.class, writer, path)).succeeded();
    Outside.assertConforming(List.of(path));
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
      file.root().stream("Large").newChannel().truncate(1_000_000);
      file.commit();
    }
    assertThat(Files.size(path)).isLessThan(1_100_000);
    Outside.assertConforming(List.of(path));
  }

  @Test
  void outgrowingVersionThreeKeepsTheLastCommit() throws IOException {
    Path path = Files.write(folder.resolve("large"), Samples.raw().bytes());
    try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
      CompoundFileException fault =
          Samples.fault(() -> file.root().putStream("Large", new Counting()));
      assertThat(fault.reason()).isEqualTo(Reason.TOO_LARGE);
      assertThat(fault).hasMessageContaining("version 4");
      file.rollback();
    }
    assertThat(path).hasBinaryContent(Samples.raw().bytes());
  }

  public static void main(String[] arguments) throws IOException {
    Path path = Path.of(arguments[1]);
    Options options = Samples.FAST.withVersion(Version.V4);
    if (arguments[0].equals("create")) {
      try (CompoundFile file = CompoundFile.create(path, options)) {
        file.root().putStream("Large", new Counting());
        file.commit();
      }
    } else {
      try (OutputStream out = Files.newOutputStream(path)) {
        new CompoundFileBuilder(options).addStream("Large", SIZE, Counting::new).writeTo(out);
      }
    }
    try (CompoundFile file = CompoundFile.open(path, options.withStrict(true));
        InputStream input = file.root().stream("Large").newInputStream();
        SeekableByteChannel channel = file.root().stream("Large").newChannel()) {
      Counting expected = new Counting();
      byte[] found = new byte[1 << 16];
      byte[] wanted = new byte[1 << 16];
      for (int count = input.read(found); count >= 0; count = input.read(found)) {
        assertThat(Arrays.equals(found, 0, count, wanted, 0, expected.read(wanted))).isTrue();
      }
      assertThat(expected.position).isEqualTo(SIZE);
      for (long position : new long[] {(5L << 30) + 8, 8, 0x7FFFF000L, 1L << 31, 1L << 32}) {
        ByteBuffer value = ByteBuffer.allocate(8);
        channel.position(position).read(value);
        assertThat(value.getLong(0)).isEqualTo(position);
      }
    }
  }

  /** Each eight bytes hold their own position. */
  private static final class Counting extends InputStream {
    long position;

    @Override
    public int read() {
      return position == SIZE ? -1 : (int) ((position & -8) >> 8 * (7 - position++ % 8)) & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
      ByteBuffer target = ByteBuffer.wrap(bytes, offset, (int) Math.min(length, SIZE - position));
      while (target.hasRemaining()) {
        if (position % 8 == 0 && target.remaining() >= 8) {
          target.putLong(position);
          position += 8;
        } else {
          target.put((byte) read());
        }
      }
      return target.position() == offset && length > 0 ? -1 : target.position() - offset;
    }
  }
}
