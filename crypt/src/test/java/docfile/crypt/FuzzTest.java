package docfile.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.testkit.Bytes;
import docfile.testkit.FuzzInputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * The Jazzer target of the stream EncryptionInfo, the replay of what it has found, and seeded
 * damage.
 */
public class FuzzTest {
  private static byte[] sound() throws IOException {
    byte[] info =
        CompoundFile.open(EncryptTest.encrypt(new byte[1], "x")).root().stream(Layout.INFO)
            .readAllBytes();
    return Bytes.of(new String(info, ISO_8859_1).replace("100000", "1"));
  }

  /** Gives the fuzzer a sound input to start from. */
  public static void fuzzerInitialize() throws IOException {
    Files.write(Path.of(System.getProperty("docfile.seed")), sound());
  }

  public static void fuzzerTestOneInput(byte[] input) {
    assertThat(catchThrowable(() -> Scheme.unlock(input, new char[0], new Secrets())))
        .isInstanceOfAny(CompoundFileException.class, DecryptionException.class);
  }

  @Test
  void theKeptInputsPass() throws IOException {
    FuzzInputs.replay(FuzzTest.class, "descriptor", FuzzTest::fuzzerTestOneInput);
  }

  @Test
  void damageGivesAClearError() throws IOException {
    byte[] sound = sound();
    Random random = new Random(1);
    for (int trial = 0; trial < 3000; trial++) {
      fuzzerTestOneInput(Bytes.damaged(sound, random));
    }
  }
}
