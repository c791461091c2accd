package docfile.nio;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Options;
import docfile.Version;
import docfile.internal.device.Turns;
import docfile.internal.text.Spelling;
import java.io.IOException;
import java.nio.file.ClosedFileSystemException;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.nio.file.ReadOnlyFileSystemException;
import java.nio.file.WatchService;
import java.nio.file.attribute.UserPrincipalLookupService;
import java.nio.file.spi.FileSystemProvider;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A compound file seen as a file system: storages are directories, and streams are files.
 *
 * <pre>{@code
 * try (FileSystem mail = CompoundFileSystem.open(path, Map.of("writable", true))) {
 *   Files.writeString(mail.getPath("/note"), "seen");
 * }
 * }</pre>
 *
 * <p>The environment takes {@code writable}, {@code create}, {@code sync} and {@code locking} as
 * booleans, and {@code version} as 3, 4 or a {@link Version}; each also as a string. A key that is
 * one letter off these is refused, and others are ignored as another provider's.
 *
 * <p>Unlike a {@link CompoundFile}, and like the ZIP file system, this commits when it is closed.
 * It is safe for use by many threads.
 */
public final class CompoundFileSystem extends FileSystem {
  private static final List<String> KEYS =
      List.of("writable", "create", "sync", "locking", "version");

  private final CompoundFileSystemProvider provider;
  private final Path host;
  private final CompoundFile file;
  private final boolean writable;
  private final Set<EntryChannel> channels = ConcurrentHashMap.newKeySet();
  private final Turns turns = new Turns();
  private volatile boolean open = true;

  CompoundFileSystem(CompoundFileSystemProvider provider, Path host, Map<String, ?> environment)
      throws IOException {
    this.provider = provider;
    this.host = host.toAbsolutePath();
    refuseNearMisses(environment);
    boolean create = flag(environment, "create", false);
    writable = create || flag(environment, "writable", false);
    Options options =
        Options.defaults()
            .withSync(flag(environment, "sync", true))
            .withLocking(flag(environment, "locking", true))
            .withVersion(version(environment));
    if (create && Files.notExists(host)) {
      file = CompoundFile.create(host, options);
    } else {
      file = writable ? CompoundFile.edit(host, options) : CompoundFile.open(host, options);
    }
  }

  private static void refuseNearMisses(Map<String, ?> environment) {
    for (String key : environment.keySet()) {
      Optional<String> meant = Spelling.nearest(String.valueOf(key), KEYS.stream(), 1);
      if (meant.isPresent() && !meant.get().equals(key)) {
        throw new IllegalArgumentException(
            "the key '" + key + "' is unknown; did you mean '" + meant.get() + "'?");
      }
    }
  }

  private static boolean flag(Map<String, ?> environment, String key, boolean absent) {
    Object value = environment.get(key);
    return switch (String.valueOf(value == null ? absent : value)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new IllegalArgumentException(key + " must be true or false, not " + value);
    };
  }

  private static Version version(Map<String, ?> environment) {
    Object value = environment.get("version");
    return switch (String.valueOf(value == null ? Version.V3 : value)) {
      case "3", "V3" -> Version.V3;
      case "4", "V4" -> Version.V4;
      default -> throw new IllegalArgumentException("version must be 3 or 4, not " + value);
    };
  }

  /** {@return a read-only file system over a compound file, which is neither changed nor locked} */
  public static CompoundFileSystem open(Path host) throws IOException {
    return open(host, Map.of());
  }

  /**
   * {@return a file system over a compound file} Unlike {@link FileSystems#newFileSystem(Path,
   * Map)}, this can create the file, and says why it refuses one.
   *
   * @throws CompoundFileException if it is no compound file, or is to be written but damaged
   * @throws IllegalArgumentException if the environment has a bad value
   */
  public static CompoundFileSystem open(Path host, Map<String, ?> environment) throws IOException {
    return OpenSystems.add(
        new CompoundFileSystem(CompoundFileSystemProvider.shared(), host, environment));
  }

  /**
   * Makes all changes so far part of the host file, atomically, as {@link CompoundFile#commit()}.
   *
   * @throws ReadOnlyFileSystemException if this file system is read-only
   */
  public void commit() throws IOException {
    turns.run(() -> writableFile().commit());
  }

  /**
   * Discards all changes since the last commit.
   *
   * @throws ReadOnlyFileSystemException if this file system is read-only
   */
  public void rollback() throws IOException {
    turns.run(() -> writableFile().rollback());
  }

  /**
   * Closes the open channels, commits, and releases the host file. If a write has failed and was
   * not rolled back, or the commit fails, this throws and the host keeps its last commit.
   */
  @Override
  public void close() throws IOException {
    List<EntryChannel> left = new ArrayList<>();
    try {
      turns.run(() -> closeInTurn(left));
    } finally {
      // Closing takes a lock of the JDK's, which another thread may hold as it waits for its turn.
      for (EntryChannel channel : left) {
        channel.close();
      }
    }
  }

  private void closeInTurn(List<EntryChannel> left) throws IOException {
    if (!open) {
      return;
    }
    left.addAll(channels);
    try (file) {
      for (EntryChannel channel : left) {
        channel.leave();
      }
      if (writable) {
        file.commit();
      }
    } finally {
      open = false;
      channels.clear();
      OpenSystems.remove(this);
    }
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public boolean isReadOnly() {
    return !writable;
  }

  @Override
  public FileSystemProvider provider() {
    return provider;
  }

  @Override
  public String getSeparator() {
    return "/";
  }

  @Override
  public Iterable<Path> getRootDirectories() {
    return List.of(getPath("/"));
  }

  @Override
  public Iterable<FileStore> getFileStores() {
    return List.of(new HostStore(this));
  }

  @Override
  public Set<String> supportedFileAttributeViews() {
    return Set.of(EntryView.BASIC, EntryView.CFB);
  }

  /**
   * {@return a path} Names match without regard to case. A backslash starts an escape: {@code \x2f}
   * is any unit below 256 and {@code \e} the empty name, so that odd names can be written too.
   *
   * @throws InvalidPathException if an escape is malformed
   */
  @Override
  public Path getPath(String first, String... more) {
    return EntryPath.parse(
        this,
        Stream.concat(Stream.of(first), Stream.of(more))
            .filter(part -> !part.isEmpty())
            .collect(Collectors.joining("/")));
  }

  /** {@return a {@code glob:} or {@code regex:} matcher, which ignores case as the paths do} */
  @Override
  public PathMatcher getPathMatcher(String syntaxAndPattern) {
    int colon = syntaxAndPattern.indexOf(':');
    if (colon <= 0) {
      throw new IllegalArgumentException("expected syntax:pattern, not " + syntaxAndPattern);
    }
    String syntax = syntaxAndPattern.substring(0, colon);
    String pattern = syntaxAndPattern.substring(colon + 1);
    if (syntax.equalsIgnoreCase("glob")) {
      Pattern glob = Glob.compile(pattern);
      return path -> glob.matcher(path.toString()).matches();
    }
    if (syntax.equalsIgnoreCase("regex")) {
      Pattern regex = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE);
      return path -> regex.matcher(path.toString()).matches();
    }
    throw new UnsupportedOperationException("the syntax " + syntax + " is unknown");
  }

  /** Always throws {@link UnsupportedOperationException}: entries have no owners. */
  @Override
  public UserPrincipalLookupService getUserPrincipalLookupService() {
    throw new UnsupportedOperationException("entries have no owners");
  }

  /** Always throws {@link UnsupportedOperationException}. */
  @Override
  public WatchService newWatchService() {
    throw new UnsupportedOperationException("a compound file cannot be watched");
  }

  /** {@return the path of the host file} */
  @Override
  public String toString() {
    return host.toString();
  }

  /** The one lock of a file system. */
  Turns turns() {
    return turns;
  }

  private CompoundFile writableFile() {
    requireWritable();
    return file;
  }

  Path host() {
    return host;
  }

  Set<EntryChannel> channels() {
    return channels;
  }

  CompoundFile file() {
    if (!open) {
      throw new ClosedFileSystemException();
    }
    return file;
  }

  void requireWritable() {
    file();
    if (!writable) {
      throw new ReadOnlyFileSystemException();
    }
  }
}
