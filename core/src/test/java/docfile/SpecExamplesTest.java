package docfile;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The worked examples of the specifications, put together from the values of their fields. */
class SpecExamplesTest {
  private static final int NONE = -1;
  private static final int END = -2;

  private static ByteBuffer file(int sectors, int minorVersion, int directory) {
    ByteBuffer file = ByteBuffer.allocate(512 * (sectors + 1)).order(ByteOrder.LITTLE_ENDIAN);
    file.putLong(0xE11AB1A1E011CFD0L).position(24);
    file.putShort((short) minorVersion).putShort((short) 3).putShort((short) 0xFFFE);
    file.putShort((short) 9).putShort((short) 6);
    table(file, 40, 512, 0, 1, directory, 0, 4096, 2, 1, END, 0, 0);
    return file;
  }

  /** Writes numbers, and marks the rest up to an offset as free. */
  private static void table(ByteBuffer file, int from, int to, int... values) {
    Arrays.fill(file.array(), from, to, (byte) NONE);
    file.position(from).asIntBuffer().put(values);
  }

  private static void entry(
      ByteBuffer file, int at, String name, int type, int colour, int... numbers) {
    file.put(at, name.getBytes(UTF_16LE));
    file.putShort(at + 64, (short) (type == 0 ? 0 : 2 * name.length() + 2));
    file.put(at + 66, (byte) type).put(at + 67, (byte) colour);
    table(file, at + 68, at + 80, Arrays.copyOf(numbers, 3));
    file.putInt(at + 116, numbers[3]).putInt(at + 120, numbers[4]);
  }

  private static byte[] sectionThree() {
    ByteBuffer file = file(5, 0x3E, 1);
    table(file, 0x200, 0x400, -3, END, END, 4, END);
    entry(file, 0x400, "Root Entry", 5, 1, NONE, NONE, 1, 3, 576);
    file.put(0x450, HexFormat.of().parseHex("0067615654C1CE11855300AA00A1F95B"));
    file.putLong(0x46C, 0x01BAB44B13921E80L);
    entry(file, 0x480, "Storage 1", 1, 1, NONE, NONE, 2, 0, 0);
    file.put(0x4D0, HexFormat.of().parseHex("0061615654C1CE11855300AA00A1F95B"));
    file.putLong(0x4E4, 0x01BAB44B12F98800L).putLong(0x4EC, 0x01BAB44B13921E80L);
    entry(file, 0x500, "Stream 1", 2, 1, NONE, NONE, NONE, 0, 544);
    entry(file, 0x580, "", 0, 0, NONE, NONE, NONE, 0, 0);
    table(file, 0x600, 0x800, 1, 2, 3, 4, 5, 6, 7, 8, END);
    return file.put(0x800, "Data for stream 1".repeat(32).getBytes(US_ASCII)).array();
  }

  @Test
  void readsSectionThreeOfMsCfb() throws IOException {
    try (CompoundFile file =
        CompoundFile.open(sectionThree(), Options.defaults().withStrict(true))) {
      StorageEntry storage = file.root().storage("Storage 1");
      assertThat(file.root().walk().map(Entry::path))
          .containsExactly("/", "/Storage 1", "/Storage 1/Stream 1");
      assertThat(file.root().clsid()).hasToString("56616700-c154-11ce-8553-00aa00a1f95b");
      assertThat(file.root().created()).isEmpty();
      assertThat(storage.clsid()).hasToString("56616100-c154-11ce-8553-00aa00a1f95b");
      assertThat(storage.created()).contains(Instant.parse("1995-11-16T17:43:44Z"));
      assertThat(storage.modified()).contains(Instant.parse("1995-11-16T17:43:45Z"));
      assertThat(storage.stream("Stream 1").readAllBytes())
          .asString(US_ASCII)
          .isEqualTo("Data for stream 1".repeat(32));
    }
  }

  @Test
  void writesSectionThreeOfMsCfbByteForByte() throws IOException {
    assertThat(Samples.copy(CompoundFile.open(sectionThree()))).isEqualTo(sectionThree());
  }

  @Test
  void readsChapterEightOfTheOpenOfficeDocument() throws IOException {
    ByteBuffer bytes = file(12, 0x3B, 10);
    table(bytes, 0x200, 0x400, -3, NONE, END, 4, 5, 6, 7, 8, 9, END, 11, END);
    Set<Integer> ends = Set.of(45, 47, 48, 53);
    table(
        bytes,
        0x600,
        0x800,
        IntStream.range(0, 54).map(i -> ends.contains(i) ? END : i + 1).toArray());
    byte[] mini = Bytes.random(3456);
    bytes.put(0x800, mini);
    entry(bytes, 0x1600, "Root Entry", 5, 0, NONE, NONE, 1, 3, 3456);
    bytes.put(0x1650, HexFormat.of().parseHex("1008020000000000C000000000000046"));
    entry(bytes, 0x1680, "Workbook", 2, 0, 2, 4, NONE, 0, 2897);
    entry(bytes, 0x1700, "\1CompObj", 2, 0, 3, NONE, NONE, 46, 73);
    entry(bytes, 0x1780, "\1Ole", 2, 0, NONE, NONE, NONE, 48, 20);
    entry(bytes, 0x1800, "\5SummaryInformation", 2, 0, NONE, NONE, NONE, 49, 312);

    assertThat(CompoundFile.open(bytes.array()).root().clsid())
        .hasToString("00020810-0000-0000-c000-000000000046");
    assertThat(Samples.listing(bytes.array()))
        .isEqualTo(
            Samples.listing(
                Map.of(
                    "/Workbook", Arrays.copyOf(mini, 2897),
                    "/\1CompObj", Arrays.copyOfRange(mini, 2944, 2944 + 73),
                    "/\1Ole", Arrays.copyOfRange(mini, 3072, 3072 + 20),
                    "/\5SummaryInformation", Arrays.copyOfRange(mini, 3136, 3136 + 312))));
  }

  @ParameterizedTest
  @CsvSource({
    "01A5E403C2D59C00, 1977-04-24T01:30:00Z",
    "0000000000000001, 1601-01-01T00:00:00.000000100Z",
    "FFFFFFFFFFFFFFFF, +60056-05-28T05:36:10.955161500Z"
  })
  void readsAndCopiesTheTimeStampExampleAndTheExtremes(String ticks, Instant time)
      throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(sectionThree()).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putLong(0x46C, HexFormat.fromHexDigitsToLong(ticks));
    CompoundFile file = CompoundFile.open(bytes);
    assertThat(file.root().modified()).contains(time);
    assertThat(Samples.copy(file)).isEqualTo(bytes.array());
  }
}
