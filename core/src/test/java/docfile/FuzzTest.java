package docfile;

import docfile.testkit.FuzzInputs;
import java.io.IOException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Jazzer targets of core, and the replay of the inputs that they have found. */
public class FuzzTest {
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    run(System.getProperty("docfile.fuzz"), input);
  }

  private static void run(String target, byte[] input) throws IOException {
    switch (target) {
      case "read" -> {
        Exercise.read(input);
        Exercise.edit(input);
      }
      case "check" -> Exercise.check(input);
      default -> Exercise.repair(input);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"read", "check", "repair"})
  void theKeptInputsPass(String target) throws IOException {
    FuzzInputs.replay(FuzzTest.class, target, input -> run(target, input));
  }
}
