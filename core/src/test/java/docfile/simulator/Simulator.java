package docfile.simulator;

import docfile.simulator.History.Counts;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Plays made-up histories of a file under edit. A seed decides all of one. */
final class Simulator {
  final Counts counts = new Counts();

  private final List<List<Start>> starts = Start.all();
  private final Path folder;

  Simulator(Path folder) throws IOException {
    this.folder = folder;
  }

  /** Returns what happened, or fails with it. */
  List<String> play(long seed) throws IOException {
    // Random gives neighbouring seeds nearly the same first numbers.
    Random random = new Random(new SplittableRandom(seed).nextLong());
    History history = new History(random, starts, folder, counts);
    try {
      if (history.chance(6)) {
        new InFolder(history).run();
      } else {
        new OnDisk(history).run();
      }
    } catch (IOException | RuntimeException | AssertionError e) {
      throw new AssertionError(
          "%s%nReplay it with -Dsimulator.seed=%d -Dsimulator.histories=1%n%s"
              .formatted(e, seed, String.join("\n", history.events)),
          e);
    }
    counts.histories++;
    return history.events;
  }
}
