package docfile.crypt;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.entries;
import static docfile.testkit.RawContents.slideRecord;
import static docfile.testkit.RawContents.workbookRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.testkit.Bytes;
import docfile.testkit.RawLocks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Made-up files, for what no real sample has. */
class BinaryTest {
  private static final RawLocks LOCKS = new RawLocks("pass", 128);

  static byte[] decrypt(byte[] file, String password) throws IOException {
    try (EncryptedDocument document =
        EncryptedDocument.open(
            CompoundFile.open(file), password == null ? null : password.toCharArray())) {
      ByteArrayOutputStream plain = new ByteArrayOutputStream();
      document.writeTo(plain);
      assertThat(document.isVerified()).isFalse();
      return plain.toByteArray();
    }
  }

  private static StorageEntry plain(Map<String, byte[]> streams) throws IOException {
    return CompoundFile.open(decrypt(compound(streams), "pass")).root();
  }

  private static List<String> problems(Map<String, byte[]> streams) throws IOException {
    try (EncryptedDocument document =
        EncryptedDocument.open(CompoundFile.open(compound(streams)), "pass".toCharArray())) {
      return document.problems();
    }
  }

  private static void assertMalformed(Map<String, byte[]> streams, String cause) {
    assertThatThrownBy(() -> problems(streams))
        .isInstanceOf(CompoundFileException.class)
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 48, 56, 64, 72, 80, 88, 96, 104, 112, 120, 128})
  void everyKeySizeGivesRecordsOfEveryLength(int bits) throws IOException {
    Random random = new Random(bits);
    byte[] records =
        join(
            IntStream.range(0, 60)
                .mapToObj(
                    i ->
                        workbookRecord(
                            0x3C, Bytes.random(i % 9 == 0 ? 0xFFFF : random.nextInt(3000), i)))
                .toArray(byte[][]::new));
    RawLocks locks = new RawLocks("pass", bits);
    assertThat(
            plain(entries("Workbook", locks.workbook(records))).stream("Workbook").readAllBytes())
        .isEqualTo(locks.plainWorkbook(records));
  }

  @Test
  void aLongPasswordMayHaveBeenCut() throws IOException {
    byte[] file = compound(new RawLocks("123456789012345", 0).word(Bytes.of("data")));
    assertThat(
            CompoundFile.open(decrypt(file, "123456789012345678")).root().stream("Data")
                .readAllBytes())
        .isEqualTo(Bytes.of("data"));
    assertThatThrownBy(() -> decrypt(file, "12345678901234")).hasMessage("the password is wrong");
    assertThatThrownBy(() -> decrypt(file, null)).hasMessage("it needs a password");
  }

  @Test
  void powerPointHasADefaultPassword() throws IOException {
    byte[] document = slideRecord(0, 0x03E8, Bytes.random(70_000));
    RawLocks locks = new RawLocks("/01Hannes Ruescher/01", 40);
    byte[] slides =
        CompoundFile.open(decrypt(compound(locks.slides(document)), null)).root().stream(
                "PowerPoint Document")
            .readAllBytes();
    assertThat(slides)
        .startsWith(
            join(numbers(4, 0, locks.header().length), new byte[locks.header().length], document));
  }

  @Test
  void eachFieldOfAPictureIsARun() throws IOException {
    List<byte[]> fields = new ArrayList<>(List.of(numbers(4, 0xF0070002L, 36 + 4 + 8 + 33 + 5)));
    for (int length : new int[] {1, 1, 16, 2, 4, 4, 4, 1}) {
      fields.add(Bytes.random(length));
    }
    fields.addAll(List.of(numbers(1, 4), numbers(1, 0), numbers(1, 0), Bytes.of("name")));
    fields.addAll(
        List.of(
            numbers(4, 0xF01E6E10L, 33 + 5),
            Bytes.random(16, 1),
            Bytes.random(16, 2),
            numbers(1, 255),
            Bytes.of("image")));
    fields.addAll(
        List.of(
            numbers(4, 0xF01A3D40L, 50 + 70_000),
            Bytes.random(16),
            Bytes.random(34),
            Bytes.random(70_000)));
    Map<String, byte[]> streams = LOCKS.slides(slideRecord(0, 0x03E8));
    byte[] locked = join(fields.stream().map(field -> LOCKS.run(0, field)).toArray(byte[][]::new));
    streams.put("Pictures", join(locked, new byte[3]));
    assertThat(plain(streams).stream("Pictures").readAllBytes())
        .isEqualTo(join(join(fields.toArray(byte[][]::new)), new byte[3]));
    locked[3] ^= 0x40;
    streams.put("Pictures", locked);
    assertMalformed(streams, "does not decrypt to a picture");
  }

  @Test
  void hiddenEntriesComeBackOverTheirPlaceholders() throws IOException {
    Map<String, byte[]> streams =
        entries(
            "Workbook",
            LOCKS.workbook(new byte[0]),
            "Ctls",
            "placeholder",
            "other",
            "stays",
            "encryption",
            LOCKS.holder(
                entries(
                    "Ctls",
                    "controls",
                    "MBD00000001/",
                    compound("a/b", "object"),
                    "LNK1/",
                    "unknown")));
    StorageEntry root = plain(streams);
    assertThat(root.children())
        .map(Entry::name)
        .containsOnly("Workbook", "Ctls", "other", "MBD00000001", "LNK1");
    Map.of("Ctls", "controls", "other", "stays", "MBD00000001/a/b", "object", "LNK1", "unknown")
        .forEach(
            (path, text) ->
                assertThatCode(
                        () ->
                            assertThat(root.stream(path).readAllBytes()).isEqualTo(Bytes.of(text)))
                    .doesNotThrowAnyException());
    assertThat(problems(streams)).singleElement().asString().contains("LNK1", "kept as one stream");
  }

  @Test
  void pivotCachesAreDecryptedUnlessTheyArePlain() throws IOException {
    byte[] data = join(numbers(4, 7), numbers(2, 1), new byte[14]);
    byte[] cache = workbookRecord(0x00C6, data);
    byte[] locked = LOCKS.blocks(1024, cache);
    System.arraycopy(cache, 0, locked, 0, 4);
    StorageEntry root =
        plain(
            entries(
                "Workbook",
                LOCKS.workbook(new byte[0]),
                "_SX_DB_CUR/0001",
                locked,
                "_SX_DB_CUR/0002",
                cache,
                "User Names",
                locked));
    for (String path : List.of("_SX_DB_CUR/0001", "_SX_DB_CUR/0002", "User Names")) {
      assertThat(root.stream(path).readAllBytes()).isEqualTo(cache);
    }
  }

  @Test
  void whatCannotBePutBackIsReported() throws IOException {
    byte[] object = compound("a", "b");
    for (int before : new int[] {0, 65_520, 65_521, 65_535, 70_000}) {
      assertThat(
              problems(
                  LOCKS.word(
                      join(
                          Bytes.random(before),
                          numbers(2, 8, 0),
                          numbers(4, 8 + object.length),
                          object))))
          .singleElement()
          .asString()
          .contains("embedded objects");
      assertThat(problems(LOCKS.word(Bytes.random(before)))).isEmpty();
    }
    assertThat(
            problems(
                entries(
                    "Workbook",
                    LOCKS.workbook(new byte[0]),
                    "Book",
                    new RawLocks("other", 0).workbook(new byte[0]))))
        .singleElement()
        .asString()
        .contains("Book has another password");
    assertThat(problems(LOCKS.slides(join(slideRecord(0, 0x03E8), Bytes.random(20)))))
        .singleElement()
        .asString()
        .startsWith("20 bytes");
  }

  @Test
  void damageShowsBeforeAnythingIsWritten() {
    byte[] workbook = LOCKS.workbook(workbookRecord(0x3C, new byte[100]));
    assertMalformed(
        entries("Workbook", Arrays.copyOf(workbook, workbook.length - 10)), "goes past its end");
    assertMalformed(
        entries("Workbook", workbook, "encryption", Bytes.random(100)), "do not lie within");
    assertMalformed(LOCKS.slides(numbers(4, 0, 5000)), "do not lie within");
    assertMalformed(LOCKS.slides(numbers(4, 0, 4), slideRecord(0, 1)), "overlap");
    Map<String, byte[]> word = LOCKS.word(new byte[0]);
    word.get("WordDocument")[15]++;
    assertMalformed(word, "as the document says");
    word.remove("1Table");
    assertMalformed(word, "1Table is missing");
  }

  @Test
  void aClosedDocumentWritesNothing() throws IOException {
    EncryptedDocument document =
        EncryptedDocument.open(
            CompoundFile.open(compound(LOCKS.word(new byte[9]))), "pass".toCharArray());
    document.close();
    assertThatThrownBy(() -> document.writeTo(OutputStream.nullOutputStream()))
        .isInstanceOf(ClosedChannelException.class);
  }
}
