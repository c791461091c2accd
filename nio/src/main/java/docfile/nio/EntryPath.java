package docfile.nio;

import static java.util.Objects.requireNonNull;

import docfile.Entry;
import java.io.IOException;
import java.net.URI;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.ProviderMismatchException;
import java.nio.file.WatchEvent;
import java.nio.file.WatchKey;
import java.nio.file.WatchService;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A path in a compound file. The working directory is the root. */
final class EntryPath implements Path {
  private final CompoundFileSystem system;
  private final boolean absolute;

  /** The names as a path writes them. The empty path has none. */
  private final List<String> segments;

  private EntryPath(CompoundFileSystem system, boolean absolute, List<String> segments) {
    this.system = system;
    this.absolute = absolute;
    this.segments = segments;
  }

  static EntryPath parse(CompoundFileSystem system, String text) {
    List<String> segments =
        Stream.of(text.split("/", -1))
            .filter(part -> !part.isEmpty())
            .map(PathNames::canonical)
            .toList();
    return new EntryPath(system, text.startsWith("/"), segments);
  }

  static EntryPath of(Path path) {
    if (requireNonNull(path) instanceof EntryPath ours) {
      return ours;
    }
    throw new ProviderMismatchException();
  }

  private EntryPath with(boolean isAbsolute, List<String> newSegments) {
    return new EntryPath(system, isAbsolute, newSegments);
  }

  /** The stored names from the root down. */
  List<String> names() {
    return toAbsolutePath().normalize().segments.stream().map(PathNames::nameOf).toList();
  }

  EntryPath child(String name) {
    return resolve(with(false, List.of(PathNames.segmentOf(name))));
  }

  private boolean isEmpty() {
    return !absolute && segments.isEmpty();
  }

  @Override
  public CompoundFileSystem getFileSystem() {
    return system;
  }

  @Override
  public boolean isAbsolute() {
    return absolute;
  }

  @Override
  public @Nullable Path getRoot() {
    return absolute ? with(true, List.of()) : null;
  }

  @Override
  public @Nullable Path getFileName() {
    return getNameCount() == 0 ? null : getName(getNameCount() - 1);
  }

  @Override
  public @Nullable Path getParent() {
    return segments.size() <= (absolute ? 0 : 1)
        ? null
        : with(absolute, segments.subList(0, segments.size() - 1));
  }

  @Override
  public int getNameCount() {
    return isEmpty() ? 1 : segments.size();
  }

  @Override
  public Path getName(int index) {
    return subpath(index, index + 1);
  }

  @Override
  public Path subpath(int from, int to) {
    if (from < 0 || to <= from || to > getNameCount()) {
      throw new IllegalArgumentException("no names from " + from + " to " + to + " in " + this);
    }
    return isEmpty() ? this : with(false, segments.subList(from, to));
  }

  private int commonLength(EntryPath other) {
    int length = 0;
    while (length < Math.min(segments.size(), other.segments.size())
        && Entry.foldCase(segments.get(length))
            .equals(Entry.foldCase(other.segments.get(length)))) {
      length++;
    }
    return length;
  }

  @Override
  public boolean startsWith(Path other) {
    return requireNonNull(other) instanceof EntryPath start
        && start.system.equals(system)
        && start.absolute == absolute
        && start.isEmpty() == isEmpty()
        && commonLength(start) == start.segments.size();
  }

  @Override
  public boolean endsWith(Path other) {
    if (!(requireNonNull(other) instanceof EntryPath end) || end.absolute || end.isEmpty()) {
      return equals(other);
    }
    int from = segments.size() - end.segments.size();
    return from >= 0 && subpath(from, segments.size()).equals(end);
  }

  @Override
  public EntryPath normalize() {
    List<String> kept = new ArrayList<>();
    for (String segment : segments) {
      boolean up = segment.equals("..");
      if (up && !kept.isEmpty() && !kept.get(kept.size() - 1).equals("..")) {
        kept.remove(kept.size() - 1);
      } else if (!segment.equals(".") && !(up && absolute)) {
        kept.add(segment);
      }
    }
    return with(absolute, kept);
  }

  @Override
  public EntryPath resolve(Path other) {
    EntryPath tail = of(other);
    return tail.absolute
        ? tail
        : with(absolute, Stream.concat(segments.stream(), tail.segments.stream()).toList());
  }

  @Override
  public Path relativize(Path other) {
    EntryPath from = normalize();
    EntryPath to = of(other).normalize();
    if (isEmpty() && !to.absolute) {
      return other;
    }
    int common = from.commonLength(to);
    List<String> rest = from.segments.subList(common, from.segments.size());
    if (absolute != to.absolute || !system.equals(to.system) || rest.contains("..")) {
      throw new IllegalArgumentException("no relative path leads from " + this + " to " + other);
    }
    List<String> steps = new ArrayList<>(Collections.nCopies(rest.size(), ".."));
    steps.addAll(to.segments.subList(common, to.segments.size()));
    return with(false, steps);
  }

  @Override
  public URI toUri() {
    return URI.create(
        CompoundFileSystemProvider.SCHEME
            + ":"
            + OpenSystems.nameOf(system.host())
            + "!"
            + PathNames.toUri(toAbsolutePath().toString()));
  }

  @Override
  public EntryPath toAbsolutePath() {
    return with(true, segments);
  }

  @Override
  public Path toRealPath(LinkOption... options) throws IOException {
    Deque<String> stored = new ArrayDeque<>();
    Entry entry = Lookup.of(this).entry();
    while (entry.parent().isPresent()) {
      stored.push(PathNames.segmentOf(entry.name()));
      entry = entry.parent().get();
    }
    return with(true, List.copyOf(stored));
  }

  @Override
  public WatchKey register(
      WatchService watcher, WatchEvent.Kind<?>[] events, WatchEvent.Modifier... modifiers) {
    requireNonNull(watcher);
    throw new ProviderMismatchException("a compound file cannot be watched");
  }

  private String folded() {
    return Entry.foldCase(toString());
  }

  @Override
  public int compareTo(Path other) {
    return folded().compareTo(((EntryPath) other).folded());
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof EntryPath path && path.system.equals(system) && compareTo(path) == 0;
  }

  @Override
  public int hashCode() {
    return folded().hashCode();
  }

  @Override
  public String toString() {
    return (absolute ? "/" : "") + String.join("/", segments);
  }
}
