package docfile.crypt;

import static docfile.testkit.Bytes.join;
import static docfile.testkit.Bytes.numbers;
import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.entries;
import static docfile.testkit.RawContents.slideRecord;
import static docfile.testkit.RawContents.workbookRecord;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.testkit.Bytes;
import docfile.testkit.FuzzInputs;
import docfile.testkit.RawLocks;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The Jazzer targets of locked binary documents, the replay of what they have found, and seeded
 * damage. An input is laid over the streams of a sound document by XOR, so that the password stays
 * right.
 */
public class BinaryFuzzTest {
  private static final RawLocks LOCKS = new RawLocks("x", 40);
  private static final Map<String, Map<String, byte[]>> SOUND = sound();

  private static Map<String, Map<String, byte[]>> sound() {
    byte[] holder = LOCKS.holder(entries("a", "text", "b/", "no storage"));
    Map<String, byte[]> workbook =
        entries(
            "Workbook",
            LOCKS.workbook(
                join(workbookRecord(0x5C, new byte[112]), workbookRecord(0x3C, new byte[9]))),
            "encryption",
            holder,
            "User Names",
            workbookRecord(1, new byte[20]));
    Map<String, byte[]> slides =
        LOCKS.slides(slideRecord(0, 0x03E8, new byte[9]), slideRecord(0, 1));
    slides.put("Pictures", join(LOCKS.run(0, numbers(4, 0xF01E6E00L, 20)), new byte[20]));
    slides.put("EncryptedSummary", holder);
    return Map.of(
        "locked-doc",
        LOCKS.word(join(numbers(2, 8, 1), numbers(4, 20), Bytes.of("x\234"), new byte[20])),
        "locked-xls",
        workbook,
        "locked-ppt",
        slides);
  }

  public static void fuzzerInitialize() throws IOException {
    Files.write(Path.of(System.getProperty("docfile.seed")), new byte[2000]);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    exercise(System.getProperty("docfile.fuzz"), input);
  }

  /** Tells whether it opened. Then writing must not fail. */
  private static boolean exercise(String target, byte[] changes) throws IOException {
    Map<String, byte[]> streams = new TreeMap<>(SOUND.get(target));
    int next = 0;
    for (Map.Entry<String, byte[]> stream : streams.entrySet()) {
      byte[] bytes = stream.getValue().clone();
      for (int i = 0; i < bytes.length && next < changes.length; i++) {
        bytes[i] ^= changes[next++];
      }
      stream.setValue(bytes);
    }
    EncryptedDocument document;
    try {
      document = EncryptedDocument.open(CompoundFile.open(compound(streams)), new char[] {'x'});
    } catch (CompoundFileException | DecryptionException e) {
      return false;
    }
    ByteArrayOutputStream plain = new ByteArrayOutputStream();
    document.writeTo(plain);
    assertThat(CompoundFile.open(plain.toByteArray()).root().children()).isNotEmpty();
    return true;
  }

  @ParameterizedTest
  @ValueSource(strings = {"locked-doc", "locked-xls", "locked-ppt"})
  void theKeptInputsPass(String target) throws IOException {
    FuzzInputs.replay(BinaryFuzzTest.class, target, input -> exercise(target, input));
  }

  @ParameterizedTest
  @ValueSource(strings = {"locked-doc", "locked-xls", "locked-ppt"})
  void damageGivesAClearErrorOrAWholeFile(String target) throws IOException {
    assertThat(exercise(target, new byte[0])).isTrue();
    Random random = new Random(1);
    int size = SOUND.get(target).values().stream().mapToInt(bytes -> bytes.length).sum();
    int opened = 0;
    for (int trial = 0; trial < 2000; trial++) {
      opened += exercise(target, Bytes.damaged(new byte[size], random)) ? 1 : 0;
    }
    assertThat(opened).isBetween(20, 1980);
  }
}
