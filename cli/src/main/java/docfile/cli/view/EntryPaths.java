package docfile.cli.view;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.internal.text.Escapes;
import docfile.internal.text.Spelling;
import docfile.ole.MsiNames;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Paths of entries as people read and type them. */
public final class EntryPaths {
  private static final String EMPTY = "\\e";

  private static final String ABSENT = "no such entry";

  private final StorageEntry root;
  private final boolean installer;

  public EntryPaths(StorageEntry root) {
    this.root = root;
    installer = MsiNames.appliesTo(root);
  }

  public boolean isInstaller() {
    return installer;
  }

  public String displayName(Entry entry) {
    return installer ? MsiNames.decode(entry.name()) : entry.name();
  }

  /** The path with an installer's names decoded. */
  public String displayPath(Entry entry) {
    return join(entry, false);
  }

  /** The path as it can be typed again, once control characters are escaped too. */
  public String shown(Entry entry) {
    return join(entry, true);
  }

  private String join(Entry entry, boolean escaped) {
    Deque<String> names = new ArrayDeque<>();
    for (Entry at = entry; !at.equals(root); at = at.parent().orElseThrow()) {
      String name = displayName(at);
      String typed = name.isEmpty() ? EMPTY : name.replace("\\", "\\x5c").replace("/", "\\x2f");
      names.push(escaped ? typed : name);
    }
    return "/" + String.join("/", names);
  }

  private static List<String> namesIn(String typed) {
    String relative = typed.startsWith("/") ? typed.substring(1) : typed;
    List<String> names = new ArrayList<>();
    String[] parts = relative.split("/", -1);
    for (int i = 0; i < parts.length; i++) {
      // JSON writes the empty name of a storage as a doubled slash. Final slashes mean nothing.
      if (!parts[i].isEmpty() || Stream.of(parts).skip(i).anyMatch(part -> !part.isEmpty())) {
        names.add(parts[i].equals(EMPTY) ? "" : Escapes.BACKSLASH.decode(parts[i]));
      }
    }
    return names;
  }

  public Entry find(String typed) throws IOException {
    return follow(namesIn(typed), typed);
  }

  public boolean hasOrSuggests(String typed) {
    try {
      find(typed);
      return true;
    } catch (IOException e) {
      return e instanceof NoSuchFileException missing && !ABSENT.equals(missing.getReason());
    }
  }

  public StreamEntry stream(String typed) throws IOException {
    if (find(typed) instanceof StreamEntry stream) {
      return stream;
    }
    throw new FileSystemException(typed, null, "it is a storage, not a stream");
  }

  private Entry follow(List<String> names, String typed) throws IOException {
    Entry at = root;
    for (String name : names) {
      StorageEntry storage = asStorage(at);
      Optional<Entry> child = exact(storage, name).or(() -> withoutPrefix(storage, name));
      if (child.isEmpty() && (!name.isEmpty() || typed.contains(EMPTY))) {
        storage.verify();
        throw new NoSuchFileException(typed, null, ABSENT + suggestion(typed, storage, name));
      }
      at = child.orElse(at);
    }
    return at;
  }

  private String suggestion(String typed, StorageEntry storage, String name) {
    Optional<String> meant =
        elsewhere(typed.replace('\\', '/'), name)
            .or(
                () ->
                    Spelling.nearest(name, storage.children().stream().map(this::displayName))
                        .flatMap(near -> exact(storage, near))
                        .map(this::shown));
    return meant.map(path -> "; did you mean '" + path + "'?").orElse("");
  }

  /** The same path with slashes, or else the same name in another storage. */
  private Optional<String> elsewhere(String withSlashes, String name) {
    return root.find(withSlashes)
        .or(
            () ->
                root.walk().filter(entry -> displayName(entry).equalsIgnoreCase(name)).findFirst())
        .map(this::shown);
  }

  private StorageEntry asStorage(Entry entry) throws FileSystemException {
    if (entry instanceof StorageEntry storage) {
      return storage;
    }
    throw new FileSystemException(shown(entry), null, "it is a stream, not a storage");
  }

  private Optional<Entry> exact(StorageEntry storage, String name) {
    Optional<Entry> stored = storage.child(name);
    if (stored.isPresent() || !installer) {
      return stored;
    }
    return storage
        .child(MsiNames.encode(name))
        .or(() -> only(storage, child -> displayName(child).equalsIgnoreCase(name)));
  }

  private static Optional<Entry> withoutPrefix(StorageEntry storage, String name) {
    String wanted = Entry.foldCase(name);
    return only(
        storage,
        child ->
            !name.isEmpty()
                && child.name().length() == name.length() + 1
                && Character.isISOControl(child.name().charAt(0))
                && Entry.foldCase(child.name()).endsWith(wanted));
  }

  private static Optional<Entry> only(StorageEntry storage, Predicate<Entry> test) {
    List<Entry> matches = storage.children().stream().filter(test).toList();
    return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
  }

  /**
   * Where a new entry would go.
   *
   * @param name the name to store
   * @param existing what is there already
   */
  public record Place(StorageEntry storage, String name, Optional<Entry> existing) {}

  /** The last name must be exact, so that a new {@code Ole} never replaces {@code \x01Ole}. */
  public Place place(String typed, boolean forStream, boolean createParents) throws IOException {
    List<String> names = namesIn(typed);
    if (names.isEmpty()) {
      return new Place(root, "", Optional.of(root));
    }
    String name = names.remove(names.size() - 1);
    StorageEntry storage = root;
    if (createParents) {
      for (String parent : names) {
        Optional<Entry> found = exact(storage, parent);
        storage = found.isPresent() ? asStorage(found.get()) : storage.createStorage(parent);
      }
    } else {
      storage = asStorage(follow(names, "/" + String.join("/", names)));
    }
    // The installer packs the names of streams only.
    return new Place(
        storage, installer && forStream ? MsiNames.encode(name) : name, exact(storage, name));
  }
}
