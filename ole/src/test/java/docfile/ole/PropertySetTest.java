package docfile.ole;

import static docfile.ole.PropertyType.BLOB;
import static docfile.ole.PropertyType.I2;
import static docfile.ole.PropertyType.LPSTR;
import static docfile.ole.PropertyType.VARIANT;
import static docfile.ole.RawSet.DOCUMENT_SUMMARY;
import static docfile.ole.RawSet.SUMMARY;
import static docfile.ole.RawSet.codePage;
import static docfile.ole.RawSet.hex;
import static docfile.ole.RawSet.text;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.ole.PropertyValue.Array.Dimension;
import docfile.ole.PropertyValue.Clipboard;
import docfile.ole.PropertyValue.Int;
import docfile.ole.PropertyValue.Vector;
import docfile.testkit.Outside;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PropertySetTest {
  private static final UUID GUID = UUID.fromString("f29f85e0-4ff9-1068-ab91-08002b27b3d9");

  static Stream<Arguments> values() {
    List<PropertyValue> shorts = List.of(new Int(I2, 1), new Int(I2, -1), new Int(I2, 3));
    return Stream.of(
        arguments("01000000", new PropertyValue.Empty(PropertyType.NULL)),
        arguments("0b000000 ffff0000", PropertyValue.of(true)),
        arguments("10000000 ff000000", new Int(PropertyType.I1, -1)),
        arguments("12000000 ffff0000", new Int(PropertyType.UI2, 65_535)),
        arguments("03000000 feffffff", PropertyValue.of(-2)),
        arguments("13000000 feffffff", new Int(PropertyType.UI4, 0xFFFFFFFEL)),
        arguments("14000000 0000000001000000", new Int(PropertyType.I8, 1L << 32)),
        arguments("04000000 0000c03f", new PropertyValue.Real(PropertyType.R4, 1.5)),
        arguments("05000000 000000000000f83f", PropertyValue.of(1.5)),
        arguments(
            "06000000 983a000000000000",
            new PropertyValue.Decimal(PropertyType.CY, new BigDecimal("1.5"))),
        arguments(
            "0e000000 00000280 01000000 0000000000000000",
            new PropertyValue.Decimal(
                PropertyType.DECIMAL, new BigDecimal("-184467440737095516.16"))),
        arguments("07000000 0000000000000440", new PropertyValue.Date(2.5)),
        arguments("40000000 00803ed5deb19d01", PropertyValue.of(Instant.EPOCH)),
        arguments("1e000000 03000000 80410000", PropertyValue.of("€A")),
        arguments("1f000000 02000000 2d4e0000", new PropertyValue.Text(PropertyType.LPWSTR, "中")),
        arguments("42000000 02000000 61000000", new PropertyValue.Text(PropertyType.STREAM, "a")),
        arguments(
            "41000000 02000000 01020000", new PropertyValue.Blob(BLOB, Binary.of(hex("0102")))),
        arguments(
            "47000000 08000000 ffffffff 08000000", new Clipboard(-1, Binary.of(hex("08000000")))),
        arguments("48000000" + SUMMARY, new PropertyValue.Guid(GUID)),
        arguments(
            "49000000" + SUMMARY + "02000000 61000000",
            new PropertyValue.VersionedStream(GUID, "a")),
        arguments("02100000 03000000 0100ffff03000000", new Vector(I2, shorts)),
        arguments(
            "1e100000 02000000 02000000 61000000 02000000 62000000",
            new Vector(LPSTR, List.of(PropertyValue.of("a"), PropertyValue.of("b")))),
        arguments(
            "0c100000 02000000 02000000 01000000 1e000000 02000000 61000000",
            new Vector(VARIANT, List.of(new Int(I2, 1), PropertyValue.of("a")))),
        arguments(
            "02200000 02000000 01000000 03000000 ffffffff 0100ffff03000000",
            new PropertyValue.Array(I2, List.of(new Dimension(3, -1)), shorts)));
  }

  @ParameterizedTest
  @MethodSource("values")
  void everyTypeIsReadAndWrittenAsSpecified(String bytes, PropertyValue value) throws IOException {
    assertThat(RawSet.section(SUMMARY, 5, bytes).get(5)).contains(value);
    assertThat(PropertySet.empty().with(Section.empty(GUID).with(5, value)).toBytes())
        .endsWith(hex(bytes));
  }

  @ParameterizedTest
  @CsvSource({
    "1200, UTF-16LE, 中a",
    "1201, UTF-16BE, 中a",
    "65001, UTF-8, 中a",
    "1250, windows-1250, Łódź",
    "1251, windows-1251, Привет",
    "1255, windows-1255, שלום",
    "874, x-windows-874, ไทย",
    "932, windows-31j, 日本①",
    "936, GBK, 中文",
    "949, x-windows-949, 한글",
    "950, x-windows-950, 繁體",
    "1361, x-Johab, 한글",
    "10000, x-MacRoman, café",
    "10006, x-MacGreek, αβ",
    "10007, x-MacCyrillic, да",
    "10029, x-MacCentralEurope, Łódź",
    "10001, Shift_JIS, 日本",
    "10002, Big5, 繁體",
    "10003, EUC-KR, 한글",
    "10008, GB2312, 中文",
    "20127, US-ASCII, a",
    "20866, KOI8-R, да",
    "28592, ISO-8859-2, Łódź",
    "54936, GB18030, 中😀",
    "32768, x-MacRoman, café",
    "32769, windows-1252, €",
    "0, windows-1252, €"
  })
  void everyCodePageIsReadWhereverItIsStated(int number, String charset, String text)
      throws IOException {
    if (!Charset.isSupported(charset)) {
      Outside.needModule("jdk.charsets");
    }
    Section section = RawSet.section(SUMMARY, 2, text(text, charset), 1, codePage(number));
    assertThat(section.get(2)).contains(PropertyValue.of(text));
    Section again = rewritten(section.with(3, PropertyValue.of(text)));
    assertThat(again.codePage()).isEqualTo(number == 0 ? 1252 : number);
    assertThat(again.get(3)).contains(PropertyValue.of(text));
  }

  private static Section rewritten(Section section) throws IOException {
    return PropertySet.parse(PropertySet.empty().with(section).toBytes())
        .section(section.formatId())
        .orElseThrow();
  }

  @Test
  void anEditDoesNotFixAGuessedCodePage() throws IOException {
    Section section = RawSet.section(SUMMARY, 2, text("да", "windows-1251"));
    byte[] edited = PropertySet.empty().with(section.with(3, PropertyValue.of("x"))).toBytes();
    assertThat(PropertySet.parse(edited, 1251).sections().get(0).get(2))
        .contains(PropertyValue.of("да"));
    assertThatIOException()
        .isThrownBy(() -> rewritten(section.with(3, PropertyValue.of("中"))))
        .withMessageContaining("does not state");
  }

  @Test
  void theCallerChoosesTheCodePageThatIsNotStated() throws IOException {
    Section section =
        PropertySet.parse(RawSet.of(SUMMARY, 2, text("да", "windows-1251")), 1251)
            .sections()
            .get(0);
    assertThat(rewritten(section).get(2)).contains(PropertyValue.of("да"));
    assertThatIllegalArgumentException().isThrownBy(() -> PropertySet.parse(new byte[0], 12_345));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "0000"})
  void titlesOfPartsArePackedOrPadded(String padding) throws IOException {
    // The second length, 256, starts with a zero byte.
    String vector =
        "1e100000 02000000 02000000 6100" + padding + "00010000" + "62".repeat(255) + "00";
    assertThat(RawSet.section(DOCUMENT_SUMMARY, 13, vector).get(13))
        .contains(
            new Vector(LPSTR, List.of(PropertyValue.of("a"), PropertyValue.of("b".repeat(255)))));
  }

  @Test
  void oddStringsAreAccepted() throws IOException {
    Section section =
        RawSet.section(
            SUMMARY,
            2,
            "1e000000 00000000",
            3,
            "1e000000 02000000 6162",
            4,
            "1e000000 04000000 61007879",
            0,
            text("not a dictionary", "US-ASCII"),
            17,
            "47000000 00000000");
    assertThat(section.values().values())
        .containsExactly(
            PropertyValue.of(""),
            PropertyValue.of("ab"),
            PropertyValue.of("a"),
            PropertyValue.of("not a dictionary"),
            new Clipboard(0, Binary.of(new byte[0])));
  }

  @ParameterizedTest
  @ValueSource(strings = {"03000000", "06000000"})
  void aUnicodeDictionaryCountsUnitsOrBytes(String length) throws IOException {
    String dictionary =
        "02000000 02000000" + length + "61006200 00000000 03000000" + length + "63006400 00000000";
    assertThat(RawSet.section(RawSet.CUSTOM, 0, dictionary, 1, codePage(1200)).names())
        .isEqualTo(Map.of(2, "ab", 3, "cd"));
  }

  @Test
  void macFilesSwapTheFormatIdAndMisplaceTheSection() throws IOException {
    byte[] straight = RawSet.of("f29f85e04ff91068ab9108002b27b3d9", 2, text("a", "US-ASCII"));
    byte[] shifted = Arrays.copyOf(Arrays.copyOf(straight, 48), straight.length + 3);
    System.arraycopy(straight, 48, shifted, 51, straight.length - 48);
    assertThat(PropertySet.parse(shifted).section(Section.SUMMARY).orElseThrow().get(2))
        .contains(PropertyValue.of("a"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "99000000 01020304",
        "1e000000 ffffff7f",
        "03100000 ffffffff",
        "00100000 01000000"
      })
  void aBadValueIsReportedAndKept(String bad) throws IOException {
    PropertySet set = PropertySet.parse(RawSet.of(SUMMARY, 2, bad, 4, text("me", "US-ASCII")));
    assertThat(set.problems()).singleElement().asString().startsWith("property 2 is unreadable");
    assertThat(rewritten(set.sections().get(0).with(3, PropertyValue.of("中"))).values())
        .containsEntry(2, new PropertyValue.Unreadable(Binary.of(hex(bad))))
        .containsEntry(4, PropertyValue.of("me"));
  }

  @Test
  void anEditKeepsOtherValuesByteForByte() throws IOException {
    String odd = "1e000000 08000000 6100 6a756e6b 0000";
    Section section = RawSet.section(SUMMARY, 1, codePage(1252), 2, odd, 11, "0b000000 01000000");
    byte[] edited = PropertySet.empty().with(section.with(3, PropertyValue.of("é"))).toBytes();
    assertThat(edited).containsSequence(hex(codePage(1252) + odd + "0b000000 01000000"));
  }

  @Test
  void textThatDoesNotFitReEncodesTheSection() throws IOException {
    Section section = Section.empty(Section.CUSTOM).with("Größe", PropertyValue.of("groß"));
    Section again = rewritten(rewritten(section).with("名", PropertyValue.of("中文")));
    assertThat(again.codePage()).isEqualTo(65_001);
    assertThat(again.get("größe")).contains(PropertyValue.of("groß"));
    assertThat(again.get("名")).contains(PropertyValue.of("中文"));
  }

  @Test
  void whatCannotBeReadIsNeverWrittenAway() throws IOException {
    Section garbled = RawSet.section(SUMMARY, 1, codePage(1252), 2, "1e000000 02000000 8100");
    assertThatIOException()
        .isThrownBy(() -> rewritten(garbled.with(3, PropertyValue.of("中"))))
        .withMessageContaining("re-encoded");
    byte[] cut =
        Arrays.copyOf(RawSet.of(SUMMARY, 2, "03000000 01000000", 3, "03000000 02000000"), 80);
    assertThat(PropertySet.parse(cut).sections().get(0).get(2)).contains(PropertyValue.of(1));
    assertThatIOException()
        .isThrownBy(PropertySet.parse(cut)::toBytes)
        .withMessageContaining("would lose");
  }

  @Test
  void impossibleValuesAreRefused() {
    Section empty = Section.empty(GUID);
    assertThatIllegalArgumentException().isThrownBy(() -> new Int(I2, 40_000));
    assertThatIllegalArgumentException().isThrownBy(() -> PropertyValue.of(Duration.ofSeconds(-1)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> empty.with(2, PropertyValue.of("\ud800")));
    assertThatIllegalArgumentException().isThrownBy(() -> empty.with(1, PropertyValue.of(5)));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Vector(I2, List.of(PropertyValue.of("a"))));
  }

  @Test
  void datesDurationsAndThumbnailsHaveTheirMeaning() {
    assertThat(new PropertyValue.Date(-1.25).toLocalDateTime())
        .contains(LocalDateTime.of(1899, 12, 29, 6, 0));
    assertThat(new PropertyValue.Date(Double.NaN).toLocalDateTime()).isEmpty();
    assertThat(new PropertyValue.FileTime(0).toInstant()).isEmpty();
    assertThat(new PropertyValue.FileTime(-1).toDuration().toDays()).isEqualTo(21_350_398);
    Clipboard metafile = new Clipboard(-1, Binary.of(hex("03000000 0000000000000000 0102")));
    assertThat(metafile.format()).isEqualTo("WMF");
    assertThat(metafile.contents().toBytes()).isEqualTo(hex("0102"));
    assertThat(new Clipboard(-2, Binary.of("PICTx".getBytes(US_ASCII))).format()).isEqualTo("PICT");
  }

  @Test
  void anyFormatIdHasAStreamNameAndMayBeAStorage() throws IOException {
    UUID formatId = UUID.fromString("20001801-5de6-11d1-8e38-00c04fb9386d");
    String name = PropertySet.streamName(formatId);
    assertThat(name).isEqualTo("\5Bagaaqy23kudbhchAaq5u2chNd");
    StorageEntry storage = CompoundFile.inMemory().root().createStorage(name);
    storage.putStream(
        "CONTENTS",
        PropertySet.empty().with(Section.empty(formatId).with(2, PropertyValue.of(7))).toBytes());
    assertThat(PropertySet.isPropertySet(storage)).isTrue();
    assertThat(PropertySet.read(storage).section(formatId).orElseThrow().get(2))
        .contains(PropertyValue.of(7));
  }

  @Test
  void randomDamageGivesProblemsOrIoExceptions() throws IOException {
    Section all = Section.empty(Section.DOCUMENT_SUMMARY);
    for (Arguments row : values().toList()) {
      all = all.with("name " + all.values().size(), (PropertyValue) row.get()[1]);
    }
    byte[] sample = PropertySet.empty().with(all).with(Section.empty(Section.CUSTOM)).toBytes();
    Random random = new Random(5);
    int parsed = 0;
    for (int trial = 0; trial < 20_000; trial++) {
      byte[] bytes =
          Arrays.copyOf(
              sample, trial % 10 == 0 ? 1 + random.nextInt(sample.length) : sample.length);
      for (int faults = random.nextInt(6); faults >= 0; faults--) {
        bytes[random.nextInt(bytes.length)] =
            (byte) (random.nextBoolean() ? random.nextInt() : random.nextInt(34) - 2);
      }
      parsed += OleExercise.propertySet(bytes) ? 1 : 0;
    }
    assertThat(parsed).isBetween(15_000, 19_999);
  }
}
