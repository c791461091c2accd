package docfile.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulatorTest {
  @TempDir Path folder;

  @Test
  void noHistoryLosesAByte() throws IOException {
    long first = Long.getLong("simulator.seed", 0);
    long count = Long.getLong("simulator.histories", 3000);
    Simulator simulator = new Simulator(folder);
    for (long seed = first; seed < first + count; seed++) {
      simulator.play(seed);
    }
    System.out.println("simulator: " + simulator.counts);
  }

  @Test
  void aSeedReplaysItsHistory() throws IOException {
    Simulator first = new Simulator(folder);
    Simulator second = new Simulator(folder);
    for (long seed = -100; seed < 0; seed++) {
      assertThat(second.play(seed)).isEqualTo(first.play(seed));
    }
    assertThat(first.counts.commits).isGreaterThan(100);
    assertThat(first.counts.crashImages).isGreaterThan(100);
    assertThat(first.counts.failures).isGreaterThan(20);
  }
}
