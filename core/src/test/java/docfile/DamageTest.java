package docfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import docfile.CompoundFileException.Reason;
import docfile.testkit.Bytes;
import docfile.testkit.RawFile;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class DamageTest {
  private static byte[] readUntilFault(StreamEntry stream, Reason reason) {
    ByteArrayOutputStream read = new ByteArrayOutputStream();
    CompoundFileException fault = Samples.fault(() -> stream.newInputStream().transferTo(read));
    assertThat(fault.reason()).isEqualTo(reason);
    assertThat(fault.path()).contains(stream.path());
    assertThat(fault.offset()).isPositive();
    assertThat(Samples.fault(stream::readAllBytes).reason()).isEqualTo(reason);
    return read.toByteArray();
  }

  static Stream<Arguments> otherFormats() {
    return Stream.of(
        arguments("", "empty"),
        arguments("PK\3\4....[Content_Types].xml", "OOXML document"),
        arguments("PK\3\4....a.txt", "ZIP"),
        arguments("{\\rtf1\\ansi", "RTF"),
        arguments("\357\273\277\r\n<!DOCTYPE HTML><p>", "HTML"),
        arguments("<table><tr>", "HTML"),
        arguments("<?xml version='1.0'?><Workbook>", "XML"),
        arguments("\377\376<\0?\0x\0m\0l\0", "XML"),
        arguments("%PDF-1.7", "PDF"),
        arguments("\11\4\6\0\0\0\20\0", "BIFF"),
        arguments("name;caf\351\r\n1\t2", "plain text"),
        arguments("\0".repeat(600), "zeros"),
        arguments("\211PNG\r\n\32\n", "signature"));
  }

  @ParameterizedTest
  @MethodSource("otherFormats")
  void saysWhatAnotherFormatIs(String start, String expected) {
    CompoundFileException fault =
        Samples.fault(() -> CompoundFile.open(start.getBytes(ISO_8859_1)));
    assertThat(fault.reason()).isEqualTo(Reason.NOT_COMPOUND_FILE);
    assertThat(fault).hasMessageContaining(expected);
  }

  @ParameterizedTest
  @CsvSource({
    "CUT_SHORT, /Sub/Large, TRUNCATED, 1000",
    "SHORT_CHAIN, /Big, BROKEN_CHAIN, 1536",
    "SHORT_MINI_CHAIN, /Small, BROKEN_CHAIN, 64",
    "CYCLE, /Big, CYCLE, 2048"
  })
  void aDamagedStreamGivesWhatExistsAndTheRestIsWhole(
      Fault fault, String path, Reason reason, int size) throws IOException {
    StorageEntry root = CompoundFile.open(fault.file()).root();
    Map<String, byte[]> contents = Samples.contents();
    assertThat(readUntilFault(root.stream(path), reason))
        .isEqualTo(Arrays.copyOf(contents.remove(path), size));
    contents.remove("/Sub/");
    for (Map.Entry<String, byte[]> other : contents.entrySet()) {
      assertThat(root.stream(other.getKey()).readAllBytes()).isEqualTo(other.getValue());
    }
  }

  @Test
  void aLoopIsCutAtItsFirstRepeatWhateverItsShape() throws IOException {
    Random random = new Random(7);
    for (int trial = 0; trial < 300; trial++) {
      RawFile raw = Samples.raw();
      List<Integer> order = new ArrayList<>(IntStream.range(16, 34).boxed().toList());
      Collections.shuffle(order.subList(random.nextInt(18), 18), random);
      int distinct = 1 + random.nextInt(17);
      ByteArrayOutputStream expected = new ByteArrayOutputStream();
      for (int i = 0; i < distinct; i++) {
        raw.link(order.get(i), order.get(i + 1 < distinct ? i + 1 : random.nextInt(distinct)));
        expected.write(raw.bytes(), raw.offset(order.get(i)), 512);
      }
      raw.set("/Sub/Large", RawFile.START, order.get(0));
      StreamEntry stream = CompoundFile.open(raw.bytes()).root().stream("Sub/Large");
      assertThat(readUntilFault(stream, Reason.CYCLE)).isEqualTo(expected.toByteArray());
    }
  }

  @Test
  void aMissingFatSectorCostsOnlyTheChainsThatNeedIt() throws IOException {
    Map<String, byte[]> contents = new LinkedHashMap<>();
    contents.put("/a", Bytes.random(140_000));
    contents.put("/b", Bytes.random(20_000));
    byte[] bytes = new RawFile(RawFile.Shape.V3, contents).put(80, 9999).bytes();
    StorageEntry root = CompoundFile.open(bytes).root();
    assertThat(contents.get("/a")).startsWith(readUntilFault(root.stream("a"), Reason.TRUNCATED));
    assertThat(root.stream("b").readAllBytes()).isEqualTo(contents.get("/b"));
  }

  @Test
  void theFatIsNeverGivenOutAsData() throws IOException {
    byte[] bytes = Samples.raw().link(14, 0).bytes();
    assertThat(readUntilFault(CompoundFile.open(bytes).root().stream("Big"), Reason.BROKEN_CHAIN))
        .hasSize(9 * 512);
  }

  @Test
  void aHugeSizeAllocatesNothing() throws IOException {
    RawFile raw = Samples.raw(RawFile.Shape.V4).set("/Big", RawFile.SIZE + 4, -1);
    StreamEntry stream = CompoundFile.open(raw.bytes()).root().stream("Big");
    assertThat(readUntilFault(stream, Reason.BROKEN_CHAIN)).hasSize(8192);
    assertThat(stream.newInputStream().available()).isLessThanOrEqualTo(65_536);
  }

  @ParameterizedTest
  @EnumSource(names = {"LINK_PAST_END", "LINK_TO_FREE_ENTRY", "LINK_TO_ANCESTOR", "TWINS"})
  void aStorageThatLostChildrenSaysSoAndIsNotCopied(Fault fault) throws IOException {
    CompoundFile file = CompoundFile.open(fault.file());
    StorageEntry sub = file.root().storage("Sub");
    file.root().verify();
    assertThat(Samples.fault(sub::verify).path()).contains("/Sub");
    assertThat(Samples.fault(() -> sub.stream("Other")).reason()).isEqualTo(Reason.BAD_DIRECTORY);
    assertThat(Samples.fault(() -> Samples.copy(file)).reason()).isEqualTo(Reason.BAD_DIRECTORY);
  }

  @ParameterizedTest
  @EnumSource(names = {"SHARED_SECTORS", "SHARED_MINI_SECTORS", "STREAM_IN_DIRECTORY"})
  void aCopyDoesNotHideSharedSectors(Fault fault) throws IOException {
    CompoundFile file = CompoundFile.open(fault.file());
    assertThat(Samples.fault(() -> Samples.copy(file)).reason()).isEqualTo(Reason.CROSS_LINK);
    Samples.fault(() -> file.root().copyTo(CompoundFile.inMemory().root()));
  }

  @Test
  void oneLongChainIsNotWalkedForEveryEntryThatNamesIt() throws IOException {
    Map<String, byte[]> contents = new LinkedHashMap<>(Map.of("/first", Bytes.random(100_000)));
    IntStream.range(0, 20).forEach(i -> contents.put("/s" + i, new byte[0]));
    RawFile raw = new RawFile(RawFile.Shape.V3, contents);
    contents
        .keySet()
        .forEach(
            path ->
                raw.set(path, RawFile.START, raw.start("/first")).set(path, RawFile.SIZE, 100_000));
    assertThat(CompoundFile.open(raw.bytes()).root().children())
        .filteredOn(entry -> !Samples.fault(entry::verify).problem().contains("many times over"))
        .hasSize(9);
  }

  @Test
  void aChainIntoTheStartOfAnotherStreamEndsThere() throws IOException {
    RawFile raw = Samples.raw();
    StorageEntry root = CompoundFile.open(raw.link(8, raw.start("/Sub/Large")).bytes()).root();
    assertThat(readUntilFault(root.stream("Big"), Reason.CROSS_LINK))
        .isEqualTo(Arrays.copyOf(Bytes.random(5000), 1536));
    assertThat(root.stream("Sub/Large").readAllBytes()).isEqualTo(Bytes.random(9000));
  }

  @Test
  void ofTwoStreamsWithOneStartTheOneThatFitsTheChainIsRead() throws IOException {
    StorageEntry root = CompoundFile.open(Fault.SHARED_SECTORS.file()).root();
    assertThat(readUntilFault(root.stream("Big"), Reason.CROSS_LINK)).isEmpty();
    assertThat(root.stream("Sub/Large").readAllBytes()).isEqualTo(Bytes.random(9000));
  }

  @ParameterizedTest
  @CsvSource({"10, 100", "100, 100", "0, 100"})
  void aMiniFatOfZerosGivesNoOtherStreamsBytes(int firstSize, int secondSize) throws IOException {
    Map<String, byte[]> contents =
        new TreeMap<>(Map.of("/a", Bytes.random(64, 1), "/b", Bytes.random(secondSize)));
    RawFile raw = new RawFile(RawFile.Shape.V3, contents).set("/a", RawFile.SIZE, firstSize);
    StorageEntry root = CompoundFile.open(raw.fill(raw.offset(2), raw.offset(3), 0).bytes()).root();
    assertThat(readUntilFault(root.stream("b"), Reason.CYCLE))
        .isEqualTo(Arrays.copyOf(contents.get("/b"), 64));
  }

  @Test
  void twinsAreToldApartByTheirSpelling() throws IOException {
    StorageEntry sub = CompoundFile.open(Fault.TWINS.file()).root().storage("Sub");
    assertThat(sub.stream("LARGE").size()).isEqualTo(700);
    assertThat(sub.stream("Large").size()).isEqualTo(9000);
  }

  @ParameterizedTest
  @EnumSource
  void strictModeAndEditingRefuseAllDamage(Fault fault) {
    Options strict = Options.defaults().withStrict(true);
    assertThat(Samples.fault(() -> CompoundFile.open(fault.file(), strict)).reason())
        .isNotEqualTo(Reason.NONCONFORMING);
    RecordingChannel channel = new RecordingChannel(fault.file());
    assertThat(Samples.fault(() -> CompoundFile.edit(channel)))
        .hasMessageContaining(fault == Fault.NO_SIGNATURE ? "not a compound file" : "repair");
    assertThat(channel.bytes).isEqualTo(fault.file());
  }

  @Test
  void aDirectoryCanBeLimited() throws IOException {
    byte[] file = Samples.nested(9);
    Options twelve = Options.defaults().withMaxEntries(12);
    assertThat(CompoundFile.open(file, twelve).directorySize()).isEqualTo(12);
    assertThat(CompoundFile.edit(new RecordingChannel(file), twelve).directorySize()).isEqualTo(12);
    Options eleven = twelve.withMaxEntries(11);
    assertThat(
            List.of(
                Samples.fault(() -> CompoundFile.open(file, eleven)),
                Samples.fault(() -> CompoundFile.edit(new RecordingChannel(file), eleven))))
        .allMatch(fault -> fault.reason() == Reason.LIMIT_EXCEEDED)
        .allMatch(fault -> fault.problem().endsWith("12 entries, more than the limit of 11"));
  }

  @Test
  void nestingHasALimit() throws IOException {
    assertThat(CompoundFile.open(Samples.nested(512)).root().walk()).hasSize(513);
    byte[] deep = Samples.nested(5000);
    assertThat(Samples.fault(() -> CompoundFile.open(Samples.nested(513))).reason())
        .isEqualTo(Reason.LIMIT_EXCEEDED);
    CompoundFile file = CompoundFile.open(deep, Options.defaults().withMaxDepth(5000));
    assertThat(file.root().walk()).hasSize(5001);
    assertThat(Samples.copy(file)).hasSameSizeAs(deep);
  }

  @Test
  void aMessageHasNoControlCharacters() throws IOException {
    byte[] bytes = Samples.raw().rename("/Big", "\33[J").link(8, RawFile.END).bytes();
    StreamEntry stream = CompoundFile.open(bytes).root().stream("\33[J");
    assertThat(Samples.fault(stream::verify))
        .hasMessage(
            "/\\x1b[J: only 1536 of 5000 bytes can be read: its chain ends early (at offset 544)");
  }
}
