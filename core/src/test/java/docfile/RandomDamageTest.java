package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.inspect.Inspection;
import docfile.inspect.Layout.Extent;
import docfile.inspect.Layout.Use;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RandomDamageTest {
  private static final int[] NUMBERS = {
    0, 1, 2, 3, 5, 64, 4096, -1, -2, -3, -4, -5, -6, 1 << 31, -1 >>> 1
  };

  static Stream<byte[]> samples() throws IOException {
    return Stream.of(
        Samples.raw().bytes(),
        Samples.raw(RawFile.Shape.V4).bytes(),
        Habit.BIG_END.file(),
        Habit.TINY_SECTORS.file(),
        Files.readAllBytes(Outside.sample("letter.doc")),
        Files.readAllBytes(Outside.sample("setup.msi")));
  }

  @ParameterizedTest(name = "sample {index}")
  @MethodSource("samples")
  void damagedStructuresGiveRightSizesOrIoExceptions(byte[] sample) throws IOException {
    List<Extent> structures =
        Inspection.open(sample).layout().extents().stream()
            .filter(
                e -> e.use() != Use.STREAM && e.use() != Use.MINI_STREAM && e.use() != Use.UNUSED)
            .toList();
    Random random = new Random(sample.length);
    int opened = 0;
    for (int trial = 0; trial < 2000; trial++) {
      byte[] bytes = damage(sample, structures, random);
      try {
        opened += Exercise.read(bytes) ? 1 : 0;
        Exercise.edit(bytes);
        Exercise.check(bytes);
        Exercise.repair(bytes);
      } catch (IOException | RuntimeException | AssertionError e) {
        throw new AssertionError("trial " + trial, e);
      }
    }
    assertThat(opened).isBetween(500, 1999);
  }

  private static byte[] damage(byte[] sample, List<Extent> structures, Random random) {
    ByteBuffer bytes = ByteBuffer.wrap(sample.clone()).order(ByteOrder.LITTLE_ENDIAN);
    for (int faults = 1 + random.nextInt(5); faults > 0; faults--) {
      Extent extent = structures.get(random.nextInt(structures.size()));
      int span = (int) Math.min(extent.length(), random.nextBoolean() ? 128 : 1024);
      int at = (int) extent.offset() + random.nextInt(span / 4) * 4;
      switch (random.nextInt(9)) {
        case 0, 1 -> bytes.put(at + random.nextInt(4), (byte) random.nextInt());
        case 2, 3, 4 -> bytes.putInt(at, NUMBERS[random.nextInt(NUMBERS.length)]);
        case 5 ->
            Arrays.fill(bytes.array(), at, (int) extent.offset() + span, (byte) -random.nextInt(2));
        default -> bytes.putInt(at, random.nextInt(40));
      }
    }
    return Arrays.copyOf(
        bytes.array(), random.nextInt(8) == 0 ? random.nextInt(sample.length) : sample.length);
  }
}
