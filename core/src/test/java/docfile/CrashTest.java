package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The simulator makes up crashes; these are real. */
class CrashTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(ints = {0, 300_001})
  void aKilledProcessLeavesAWholeVersion(int trailerLength) throws IOException {
    byte[] trailer = Bytes.random(trailerLength);
    Path path =
        Files.write(
            folder.resolve("file"), Bytes.join(Samples.bytes(new CompoundFileBuilder()), trailer));
    Random random = new Random(3);
    for (int kill = 0; kill < 12; kill++) {
      Process process =
          Run.java("64m", EndlessWriter.class, path).redirectErrorStream(true).start();
      BufferedReader commits = process.inputReader();
      int acknowledged = 0;
      for (int lines = 1 + random.nextInt(20); lines > 0; lines--) {
        acknowledged = Integer.parseInt(commits.readLine());
      }
      LockSupport.parkNanos(random.nextInt(5_000_000));
      process.destroyForcibly().onExit().join();

      try (CompoundFile file = CompoundFile.open(path, Options.defaults().withStrict(true))) {
        int generation = file.root().stateBits();
        assertThat(generation).isGreaterThanOrEqualTo(acknowledged);
        assertThat(Samples.listing(file))
            .isEqualTo(Samples.listing(EndlessWriter.contents(generation)));
        assertThat(InteropTest.readWithPoi(path)).isEqualTo(Samples.listing(file));
      }
    }
    try (CompoundFile file = CompoundFile.edit(path)) {
      file.root().setStateBits(0);
      file.commit();
    }
    Outside.assertConforming(
        List.of(Files.write(path, Samples.without(trailer, Files.readAllBytes(path)))));
  }
}
