package docfile.simulator;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.Samples;
import docfile.inspect.Rule;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** What one seed has made happen so far, and the judgements that all kinds of history share. */
final class History {
  final Random random;
  final Path folder;
  final Counts counts;
  final Start start;
  final List<String> events = new ArrayList<>();

  private final Set<Rule> lastingRules;

  /** How much a run has tried. */
  static final class Counts {
    long histories;
    long commits;
    long crashImages;
    long failures;

    @Override
    public String toString() {
      return "%,d histories, %,d commits, %,d crash images, %,d failed calls"
          .formatted(histories, commits, crashImages, failures);
    }
  }

  /** A reader, and the version that the file had when it was opened. */
  record Reader(CompoundFile file, Contents version) {
    void finish() throws IOException {
      try (file) {
        version.require(Contents.of(file), "what a reader got");
      } catch (CompoundFileException e) {
        assertThat(e.reason()).isEqualTo(Reason.CHANGED);
      }
    }
  }

  History(Random random, List<List<Start>> starts, Path folder, Counts counts) throws IOException {
    this.random = random;
    this.folder = folder;
    this.counts = counts;
    start = Start.pick(starts, random);
    lastingRules = start.lastingRules();
    log("start from " + start.name());
  }

  void log(String event) {
    events.add(event);
  }

  boolean chance(int oneIn) {
    return random.nextInt(oneIn) == 0;
  }

  static Options options(boolean sync, Appendix appendix) {
    return Options.defaults().withSync(sync).withWarnings(appendix::warn);
  }

  /** What must hold of a file after a commit that nothing disturbed. */
  void requireTidy(byte[] file, Contents expected, Appendix appendix) throws IOException {
    Stored version = Stored.of(file);
    expected.require(version.contents, "the committed file");
    assertThat(version.leadsOnToZero).as("a chain leads on to sector 0").isFalse();
    assertThat(Samples.rules(appendix.requireAfterSectors(file, version))).isSubsetOf(lastingRules);
  }
}
