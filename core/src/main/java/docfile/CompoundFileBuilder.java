package docfile;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException.Reason;
import docfile.internal.device.IoCall;
import docfile.internal.directory.Node;
import docfile.internal.record.Clsids;
import docfile.internal.record.Names;
import docfile.internal.write.Packer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.FileAlreadyExistsException;
import java.util.List;
import java.util.UUID;

/**
 * Declares the storages and streams of a new file, and writes it in one pass to any output.
 *
 * <pre>{@code
 * new CompoundFileBuilder()
 *     .addStream("Notes/today", bytes)
 *     .addStream("Video", Files.size(video), () -> Files.newInputStream(video))
 *     .writeTo(output);
 * }</pre>
 *
 * <p>A path has {@code /} between names, and may start with one. Storages on the way are added as
 * needed. An illegal name (see {@link Entry}) is an {@link IllegalArgumentException}, and a call
 * that fails adds nothing. A builder is for one thread at a time.
 */
public final class CompoundFileBuilder {
  private final Options options;
  private final Packer packer = new Packer();
  private UUID headerClsid = Clsids.NONE;

  /** Supplies the bytes of a stream. */
  @FunctionalInterface
  public interface Source {
    /** {@return the bytes, once for each {@code writeTo}, which also closes them} */
    InputStream open() throws IOException;
  }

  /** Starts an empty version 3 file. */
  public CompoundFileBuilder() {
    this(Options.defaults());
  }

  /** Starts an empty file with the version and the depth limit of some options. */
  public CompoundFileBuilder(Options options) {
    this.options = options;
  }

  /**
   * {@return this builder, with a storage at a path} It may be there already.
   *
   * @throws FileAlreadyExistsException if a stream is in the way
   */
  public CompoundFileBuilder addStorage(String path) throws IOException {
    storage(legalNames(path));
    return this;
  }

  /**
   * {@return this builder, with a storage that has some metadata} The path {@code /} is the root.
   *
   * @throws FileAlreadyExistsException if a stream is in the way
   * @throws IllegalArgumentException if the root would have a creation time
   */
  public CompoundFileBuilder addStorage(String path, Metadata metadata) throws IOException {
    List<String> names = legalNames(path);
    if (names.isEmpty() && metadata.created().isPresent()) {
      throw new IllegalArgumentException("the root cannot have a creation time");
    }
    return restoreStorage(names, metadata);
  }

  /**
   * {@return this builder, with a stream} The array is not copied, and must not change meanwhile.
   *
   * @throws FileAlreadyExistsException if the path is taken, or a stream is in the way
   */
  public CompoundFileBuilder addStream(String path, byte[] contents) throws IOException {
    return addStream(path, contents.length, () -> new ByteArrayInputStream(contents));
  }

  /**
   * {@return this builder, with a stream whose source is opened while the file is written}
   *
   * @throws FileAlreadyExistsException if the path is taken, or a stream is in the way
   */
  public CompoundFileBuilder addStream(String path, long size, Source source) throws IOException {
    return restoreStream(legalNames(path), Metadata.NONE, size, source);
  }

  /**
   * {@return this builder, with a storage exactly as another file had it} Unlike {@link
   * #addStorage(String, Metadata)} this accepts what the format forbids but real files have: any
   * name of up to 31 units, and a creation time on the root.
   *
   * @param names the names from the root down; none for the root
   * @throws FileAlreadyExistsException if a stream is in the way
   */
  public CompoundFileBuilder restoreStorage(List<String> names, Metadata metadata)
      throws IOException {
    requireNonNull(metadata);
    requireFitting(names);
    storage(names).setMetadata(metadata);
    return this;
  }

  /**
   * {@return this builder, with a stream exactly as another file had it} Unlike {@link
   * #addStream(String, long, Source)} this accepts what the format forbids but real files have: any
   * name of up to 31 units, and metadata on a stream.
   *
   * @param names the names from the root down
   * @throws FileAlreadyExistsException if the path is taken, or a stream is in the way
   */
  public CompoundFileBuilder restoreStream(
      List<String> names, Metadata metadata, long size, Source source) throws IOException {
    requireNonNull(metadata);
    IoCall<InputStream> opener = source::open;
    requireFitting(names);
    if (names.isEmpty() || size < 0) {
      throw new IllegalArgumentException(
          size < 0 ? "a size cannot be negative: " + size : "a name cannot be empty");
    }
    Node parent = storage(names.subList(0, names.size() - 1));
    String name = names.get(names.size() - 1);
    Node existing = parent.child(name);
    if (existing != null) {
      throw new FileAlreadyExistsException(existing.path());
    }
    packer.addStream(parent, name, metadata, size, opener);
    return this;
  }

  /** {@return this builder, with a CLSID in the header} Only formats such as AAF want one. */
  public CompoundFileBuilder headerClsid(UUID clsid) {
    headerClsid = requireNonNull(clsid);
    return this;
  }

  /**
   * Writes the file. Streams are contiguous, memory does not depend on their sizes, and the same
   * declarations give the same bytes. The output is flushed, and not closed.
   *
   * @throws CompoundFileException before any byte is written, if the contents outgrow the version
   * @throws IOException if a source gives more or fewer bytes than declared
   */
  public void writeTo(OutputStream output) throws IOException {
    packer.writeTo(output, options.version(), headerClsid);
  }

  private Node storage(List<String> names) throws IOException {
    if (names.size() > options.maxDepth()) {
      throw new CompoundFileException(
          Reason.LIMIT_EXCEEDED,
          "storages would nest deeper than the limit of " + options.maxDepth(),
          -1,
          null);
    }
    Node at = packer.root();
    for (String name : names) {
      Node child = at.child(name);
      if (child != null && !child.isStorage()) {
        throw new FileAlreadyExistsException(child.path(), null, "it is a stream");
      }
      at = child != null ? child : packer.addStorage(at, name, Metadata.NONE);
    }
    return at;
  }

  private static List<String> legalNames(String path) {
    String relative = path.startsWith("/") ? path.substring(1) : path;
    List<String> names = relative.isEmpty() ? List.of() : List.of(relative.split("/", -1));
    names.forEach(Names::requireLegal);
    return names;
  }

  private static void requireFitting(List<String> names) {
    for (String name : names) {
      if (name.length() > Names.MOST_UNITS) {
        Names.requireLegal(name);
      }
    }
  }
}
