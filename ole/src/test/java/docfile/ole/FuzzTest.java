package docfile.ole;

import docfile.testkit.FuzzInputs;
import java.io.IOException;
import org.junit.jupiter.api.Test;

/** The Jazzer target of the parsers, and the replay of the inputs that it has found. */
public class FuzzTest {
  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    OleExercise.streams(input);
  }

  @Test
  void theKeptInputsPass() throws IOException {
    FuzzInputs.replay(FuzzTest.class, "ole", FuzzTest::fuzzerTestOneInput);
  }
}
