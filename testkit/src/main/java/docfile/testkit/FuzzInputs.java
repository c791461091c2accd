package docfile.testkit;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** Replays the inputs that {@code tools/fuzz} has kept. */
public final class FuzzInputs {
  private FuzzInputs() {}

  /** A fuzz target. */
  public interface Target {
    void run(byte[] input) throws IOException;
  }

  public static void replay(Class<?> owner, String name, Target target) throws IOException {
    int count = 0;
    try (ZipInputStream inputs =
        new ZipInputStream(requireNonNull(owner.getResourceAsStream("/fuzz/" + name + ".zip")))) {
      for (ZipEntry entry = inputs.getNextEntry(); entry != null; entry = inputs.getNextEntry()) {
        try {
          target.run(inputs.readAllBytes());
        } catch (IOException | RuntimeException | AssertionError e) {
          throw new AssertionError(name + " fails on " + entry.getName(), e);
        }
        count++;
      }
    }
    assertThat(count).isGreaterThan(20);
  }
}
