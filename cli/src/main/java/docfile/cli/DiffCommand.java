package docfile.cli;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
    description =
        "List the entries that were added, removed or changed, whatever the layout of the files.",
    footer = "  docfile diff before.doc after.doc")
final class DiffCommand extends Subcommand {
  private static final int CHUNK = 64 * 1024;

  @Parameters(index = "0", paramLabel = "A", description = "The older file.")
  Path first = Path.of("");

  @Parameters(index = "1", paramLabel = "B", description = "The newer file.")
  Path second = Path.of("");

  private int status = Status.DONE;

  /** One of the two files. */
  private record Side(Path path, EntryPaths paths) {}

  @Override
  int run(Console console) throws IOException {
    return Inputs.one(
        console,
        first,
        unused -> {
          try (CompoundFile a = Inputs.open(console, first)) {
            return Inputs.one(console, second, alsoUnused -> compareWith(console, a));
          }
        });
  }

  private int compareWith(Console console, CompoundFile a) throws IOException {
    try (CompoundFile b = Inputs.open(console, second)) {
      console.progress.startBytes("Comparing", a.length());
      Side older = new Side(first, new EntryPaths(a.root()));
      Side newer = new Side(second, new EntryPaths(b.root()));
      if (!a.headerClsid().equals(b.headerClsid())) {
        report(console, "changed  /  header CLSID");
      }
      new Comparison(console, older, newer, new Budget(a.length())).entries(a.root(), b.root());
      return status;
    }
  }

  private void report(Console console, String line) {
    console.println(line);
    status = Status.FOUND;
  }

  private final class Comparison {
    private final Console console;
    private final Side older;
    private final Side newer;
    private final Budget budget;

    Comparison(Console console, Side older, Side newer, Budget budget) {
      this.console = console;
      this.older = older;
      this.newer = newer;
      this.budget = budget;
    }

    void entries(Entry a, Entry b) throws IOException {
      boolean soundA = isSound(older, a);
      boolean sound = isSound(newer, b) && soundA;
      List<String> changes = new ArrayList<>();
      if (!a.name().equals(b.name())) {
        changes.add("case of the name");
      }
      if (a instanceof StreamEntry x && b instanceof StreamEntry y) {
        if (x.size() != y.size()) {
          changes.add("contents (" + x.size() + " -> " + y.size() + " bytes)");
        } else if (sound && !sameBytes(x, y)) {
          changes.add("contents");
        }
      }
      Map<String, Object> before = SideFile.describe(a.metadata());
      Map<String, Object> after = SideFile.describe(b.metadata());
      Stream.of("clsid", "stateBits", "created", "modified")
          .filter(key -> !Objects.equals(before.get(key), after.get(key)))
          .forEach(changes::add);
      if (!changes.isEmpty()) {
        report(console, "changed  " + newer.paths.shown(b) + "  " + String.join(", ", changes));
      }
      if (a instanceof StorageEntry x && b instanceof StorageEntry y) {
        children(x, y);
      }
    }

    private void children(StorageEntry a, StorageEntry b) throws IOException {
      Set<Entry> added = new LinkedHashSet<>(b.children());
      for (Entry child : a.children()) {
        Optional<Entry> other =
            b.child(child.name()).filter(found -> found.getClass().equals(child.getClass()));
        if (other.isPresent() && added.remove(other.get())) {
          entries(child, other.get());
        } else {
          whole("removed  ", older, child);
        }
      }
      added.forEach(child -> whole("added    ", newer, child));
    }

    private void whole(String change, Side side, Entry top) {
      (top instanceof StorageEntry storage ? storage.walk() : Stream.of(top))
          .forEach(entry -> report(console, change + side.paths.shown(entry)));
    }

    private boolean isSound(Side side, Entry entry) throws IOException {
      Optional<CompoundFileException> damage = Budget.damageOf(entry);
      damage.ifPresent(fault -> status = console.fail(side.path, fault));
      return damage.isEmpty();
    }

    private boolean sameBytes(StreamEntry a, StreamEntry b) throws IOException {
      budget.charge(a.size());
      try (InputStream x = a.newInputStream();
          InputStream y = b.newInputStream()) {
        for (long left = a.size(); left > 0; left -= CHUNK) {
          int count = (int) Math.min(CHUNK, left);
          console.progress.advance(count);
          if (!Arrays.equals(x.readNBytes(count), y.readNBytes(count))) {
            return false;
          }
        }
        return true;
      }
    }
  }
}
