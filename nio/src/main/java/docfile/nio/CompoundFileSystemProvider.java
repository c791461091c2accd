package docfile.nio;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.AccessMode;
import java.nio.file.CopyOption;
import java.nio.file.DirectoryStream;
import java.nio.file.FileStore;
import java.nio.file.FileSystem;
import java.nio.file.FileSystemAlreadyExistsException;
import java.nio.file.FileSystemNotFoundException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.FileAttributeView;
import java.nio.file.spi.FileSystemProvider;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The provider of the scheme {@code cfb}. Use it through {@link FileSystems} and {@link Files}, or
 * start at {@link CompoundFileSystem#open}; the methods here behave as {@link FileSystemProvider}
 * says, and are safe for use by many threads.
 *
 * <p>A URI is {@code cfb:}, the URI of the host file, {@code !} and an absolute path, as in {@code
 * cfb:file:///mail/a.msg!/}. The last {@code !/} counts, so hosts can be nested.
 */
public final class CompoundFileSystemProvider extends FileSystemProvider {
  static final String SCHEME = "cfb";

  /** For the service loader. */
  public CompoundFileSystemProvider() {}

  /** The JDK copies attributes and moves in place only between paths of one provider object. */
  static CompoundFileSystemProvider shared() {
    return Shared.INSTANCE;
  }

  private static final class Shared {
    static final CompoundFileSystemProvider INSTANCE =
        installedProviders().stream()
            .filter(CompoundFileSystemProvider.class::isInstance)
            .map(CompoundFileSystemProvider.class::cast)
            .findFirst()
            .orElseGet(CompoundFileSystemProvider::new);
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  /**
   * {@return a file system over an existing compound file}
   *
   * @throws UnsupportedOperationException if there is no file with the signature, so that the next
   *     provider is asked
   */
  @Override
  public FileSystem newFileSystem(Path host, Map<String, ?> environment) throws IOException {
    if (!Files.isRegularFile(host) || !Files.isReadable(host) || !CompoundFile.hasSignature(host)) {
      throw new UnsupportedOperationException("not a compound file: " + host);
    }
    return OpenSystems.add(new CompoundFileSystem(this, host, environment));
  }

  @Override
  public FileSystem newFileSystem(URI uri, Map<String, ?> environment) throws IOException {
    Path host = Location.of(uri).hostPath();
    if (OpenSystems.find(OpenSystems.nameOf(host)).isPresent()) {
      throw new FileSystemAlreadyExistsException(uri.toString());
    }
    return OpenSystems.add(new CompoundFileSystem(this, host, environment));
  }

  @Override
  public FileSystem getFileSystem(URI uri) {
    Location location = Location.of(uri);
    // As written first: a ZIP file system that was opened by path cannot be found by its URI.
    return OpenSystems.find(location.host)
        .or(() -> OpenSystems.find(OpenSystems.nameOf(location.hostPath())))
        .orElseThrow(() -> new FileSystemNotFoundException(uri.toString()));
  }

  @Override
  public Path getPath(URI uri) {
    return getFileSystem(uri).getPath(Location.of(uri).path);
  }

  private record Location(String host, String path) {
    Path hostPath() {
      return Path.of(URI.create(host));
    }

    static Location of(URI uri) {
      if (!SCHEME.equalsIgnoreCase(uri.getScheme())) {
        throw new IllegalArgumentException("the scheme is not cfb: " + uri);
      }
      String rest = uri.getRawSchemeSpecificPart();
      int split = rest.lastIndexOf("!/");
      return split < 0
          ? new Location(rest, "/")
          : new Location(rest.substring(0, split), PathNames.fromUri(rest.substring(split + 1)));
    }
  }

  @Override
  public SeekableByteChannel newByteChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    return newFileChannel(path, options, attributes);
  }

  @Override
  public FileChannel newFileChannel(
      Path path, Set<? extends OpenOption> options, FileAttribute<?>... attributes)
      throws IOException {
    requireNone(attributes);
    return EntryChannel.open(EntryPath.of(path), options);
  }

  /** Unlike the JDK's input over a channel, this never asks a damaged stream for its size. */
  @Override
  public InputStream newInputStream(Path path, OpenOption... options) throws IOException {
    if (Stream.of(options).allMatch(StandardOpenOption.READ::equals)
        && Lookup.of(path).entry() instanceof StreamEntry stream) {
      return stream.newInputStream();
    }
    return super.newInputStream(path, options);
  }

  private static void requireNone(FileAttribute<?>[] attributes) {
    if (attributes.length > 0) {
      throw new UnsupportedOperationException(attributes[0].name() + " cannot be set on creation");
    }
  }

  @Override
  public DirectoryStream<Path> newDirectoryStream(
      Path directory, DirectoryStream.Filter<? super Path> filter) throws IOException {
    EntryPath path = EntryPath.of(directory);
    return path.getFileSystem().turns().call(() -> new StorageListing(path, filter));
  }

  @Override
  public void createDirectory(Path directory, FileAttribute<?>... attributes) throws IOException {
    requireNone(attributes);
    CompoundFileSystem system = EntryPath.of(directory).getFileSystem();
    system
        .turns()
        .run(
            () -> {
              system.requireWritable();
              Lookup.of(directory).create(StorageEntry::createStorage);
            });
  }

  @Override
  public void delete(Path path) throws IOException {
    CompoundFileSystem system = EntryPath.of(path).getFileSystem();
    system
        .turns()
        .run(
            () -> {
              system.requireWritable();
              Lookup lookup = Lookup.of(path);
              lookup.requireDeletable();
              lookup.entry().delete();
            });
  }

  @Override
  public void copy(Path source, Path target, CopyOption... options) throws IOException {
    Transfers.copy(source, target, options);
  }

  @Override
  public void move(Path source, Path target, CopyOption... options) throws IOException {
    Transfers.move(source, target, options);
  }

  @Override
  public boolean isSameFile(Path path, Path other) throws IOException {
    return EntryPath.of(path).equals(other)
        || (other.getFileSystem().equals(path.getFileSystem())
            && Lookup.of(path).entry().equals(Lookup.of(other).entry()));
  }

  @Override
  public boolean isHidden(Path path) {
    return false;
  }

  @Override
  public FileStore getFileStore(Path path) throws IOException {
    checkAccess(path);
    return new HostStore(EntryPath.of(path).getFileSystem());
  }

  @Override
  public void checkAccess(Path path, AccessMode... modes) throws IOException {
    Entry entry = Lookup.of(path).entry();
    for (AccessMode mode : modes) {
      if ((mode == AccessMode.WRITE && path.getFileSystem().isReadOnly())
          || (mode == AccessMode.EXECUTE && entry instanceof StreamEntry)) {
        throw new AccessDeniedException(path.toString());
      }
    }
  }

  @Override
  public <V extends FileAttributeView> @Nullable V getFileAttributeView(
      Path path, Class<V> type, LinkOption... options) {
    if (type.equals(BasicFileAttributeView.class)) {
      return type.cast(new EntryView(EntryPath.of(path), EntryView.BASIC));
    }
    return type.equals(CompoundFileAttributeView.class)
        ? type.cast(new EntryView(EntryPath.of(path), EntryView.CFB))
        : null;
  }

  @Override
  public <A extends BasicFileAttributes> A readAttributes(
      Path path, Class<A> type, LinkOption... options) throws IOException {
    if (!type.isAssignableFrom(CompoundFileAttributes.class)) {
      throw new UnsupportedOperationException(type.getName() + " is not supported");
    }
    return type.cast(new EntryView(EntryPath.of(path), EntryView.CFB).readAttributes());
  }

  @Override
  public Map<String, Object> readAttributes(Path path, String attributes, LinkOption... options)
      throws IOException {
    return EntryView.named(EntryPath.of(path), attributes).read(attributes);
  }

  @Override
  public void setAttribute(Path path, String attribute, Object value, LinkOption... options)
      throws IOException {
    EntryView.named(EntryPath.of(path), attribute).set(attribute, requireNonNull(value));
  }
}
