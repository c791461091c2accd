package docfile.simulator;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Habit;
import docfile.Options;
import docfile.Samples;
import docfile.Version;
import docfile.inspect.Rule;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** A file that a history starts from. */
record Start(String name, byte[] bytes) {
  private static final int LARGEST_REAL_FILE = 150_000;

  /** The kinds of file, each of which is chosen equally often. */
  static List<List<Start>> all() throws IOException {
    List<Start> habits = new ArrayList<>();
    for (Habit habit : Habit.values()) {
      if (habit.isEditable()) {
        habits.add(new Start(habit.name(), habit.file()));
      }
    }
    List<Start> real = new ArrayList<>();
    for (Path path : Corpus.files()) {
      if (Corpus.isReal(path) && Files.size(path) < LARGEST_REAL_FILE && hasPlainPaths(path)) {
        real.add(new Start(path.getFileName().toString(), Files.readAllBytes(path)));
      }
    }
    List<Start> empty = List.of(built(Version.V3, 0), built(Version.V3, 1), built(Version.V4, 0));
    List<Start> crowded =
        List.of(built(Version.V3, 40), built(Version.V3, 700), built(Version.V4, 700));
    return List.of(empty, empty, habits, real, crowded);
  }

  private static boolean hasPlainPaths(Path path) throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return file.root().walk().allMatch(entry -> entry.name().matches("[^/]+"));
    }
  }

  /** Edited and not packed, so that it has gaps. */
  private static Start built(Version version, int streams) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder(Options.defaults().withVersion(version));
    for (int i = 0; i < streams; i++) {
      builder.addStream("s" + i, Bytes.random(i % 25 == 7 ? 9000 : i * 37 % 200, i));
    }
    Disk disk = new Disk(Samples.bytes(builder), false);
    try (CompoundFile file = CompoundFile.edit(new Handle(disk, new Handle.Fate() {}))) {
      for (int i = 7; i < streams; i += 10) {
        file.root().stream("s" + i).delete();
      }
      file.commit();
    }
    return new Start(version + " from " + streams + " streams", disk.bytes());
  }

  static Start pick(List<List<Start>> kinds, Random random) {
    List<Start> kind = kinds.get(random.nextInt(kinds.size()));
    return kind.get(random.nextInt(kind.size()));
  }

  /** The findings that no edit mends: the geometry, and what a copy keeps too. */
  Set<Rule> lastingRules() throws IOException {
    Set<Rule> rules = EnumSet.of(Rule.SECTOR_SIZE, Rule.SECTOR_ORIGIN);
    rules.addAll(Samples.rules(Samples.copy(CompoundFile.open(bytes))));
    return rules;
  }
}
