package docfile.cli.compare;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.cli.compare.Difference.Kind;
import docfile.cli.io.Budget;
import docfile.cli.io.Progress;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.MetadataView;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Compares the entries of two files, whatever their layout. */
public final class Comparison {
  private static final int CHUNK = 64 * 1024;

  private final Side older;
  private final Side newer;
  private final Progress progress;
  private final Budget budget;
  private final List<Difference> differences = new ArrayList<>();

  private record Side(EntryPaths paths, List<CompoundFileException> damage) {
    boolean isSound(Entry entry) throws IOException {
      Optional<CompoundFileException> fault = Budget.damageOf(entry);
      fault.ifPresent(damage::add);
      return fault.isEmpty();
    }
  }

  public Comparison(CompoundFile a, CompoundFile b, Progress progress) throws IOException {
    this.progress = progress;
    older = new Side(new EntryPaths(a.root()), new ArrayList<>());
    newer = new Side(new EntryPaths(b.root()), new ArrayList<>());
    budget = new Budget(a.length());
    if (!a.headerClsid().equals(b.headerClsid())) {
      differences.add(new Difference(Kind.CHANGED, b.root(), newer.paths, List.of("header CLSID")));
    }
    compare(a.root(), b.root());
  }

  public List<Difference> differences() {
    return differences;
  }

  public List<CompoundFileException> olderDamage() {
    return older.damage;
  }

  public List<CompoundFileException> newerDamage() {
    return newer.damage;
  }

  private void compare(Entry a, Entry b) throws IOException {
    boolean soundA = older.isSound(a);
    boolean sound = newer.isSound(b) && soundA;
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
    Map<String, Object> before = MetadataView.describe(a.metadata());
    Map<String, Object> after = MetadataView.describe(b.metadata());
    Stream.of("clsid", "stateBits", "created", "modified")
        .filter(key -> !Objects.equals(before.get(key), after.get(key)))
        .forEach(changes::add);
    if (!changes.isEmpty()) {
      differences.add(new Difference(Kind.CHANGED, b, newer.paths, changes));
    }
    if (a instanceof StorageEntry x && b instanceof StorageEntry y) {
      compareChildren(x, y);
    }
  }

  private void compareChildren(StorageEntry a, StorageEntry b) throws IOException {
    for (Entry child : a.children()) {
      Optional<Entry> other = partner(child, a, b);
      if (other.isPresent()) {
        compare(child, other.get());
      } else {
        whole(Kind.REMOVED, older, child);
      }
    }
    for (Entry child : b.children()) {
      if (partner(child, b, a).isEmpty()) {
        whole(Kind.ADDED, newer, child);
      }
    }
  }

  /** A damaged storage may have a name twice, and only one of the two is paired. */
  private static Optional<Entry> partner(Entry child, StorageEntry own, StorageEntry other) {
    return other
        .child(child.name())
        .filter(found -> found.getClass().equals(child.getClass()))
        .filter(found -> own.child(found.name()).equals(Optional.of(child)));
  }

  private void whole(Kind kind, Side side, Entry top) {
    (top instanceof StorageEntry storage ? storage.walk() : Stream.of(top))
        .forEach(entry -> differences.add(new Difference(kind, entry, side.paths, List.of())));
  }

  private boolean sameBytes(StreamEntry a, StreamEntry b) throws IOException {
    budget.charge(a.size());
    try (InputStream x = a.newInputStream();
        InputStream y = b.newInputStream()) {
      for (long left = a.size(); left > 0; left -= CHUNK) {
        int count = (int) Math.min(CHUNK, left);
        progress.advance(count);
        if (!Arrays.equals(x.readNBytes(count), y.readNBytes(count))) {
          return false;
        }
      }
      return true;
    }
  }
}
