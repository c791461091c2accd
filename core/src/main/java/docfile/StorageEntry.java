package docfile;

import docfile.CompoundFileException.Reason;
import docfile.internal.device.IoAction;
import docfile.internal.directory.Node;
import docfile.internal.record.Names;
import docfile.internal.store.Transaction;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.RandomAccess;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A storage: a folder of streams and other storages. See {@link Entry} for errors and names.
 *
 * <p>A path is relative to this storage, has {@code /} between names, may start with one, and
 * matches without regard to case.
 */
public final class StorageEntry extends Entry {
  StorageEntry(CompoundFile file, Node node) {
    super(file, node);
  }

  /**
   * {@return an unmodifiable snapshot of the children} Shorter names come first, and names of one
   * length are ordered by {@link Entry#foldCase}, whatever their order in the file.
   *
   * <p>In a damaged file these are the ones that survive; {@link #verify()} tells whether that is
   * all.
   */
  public List<Entry> children() {
    List<Node> nodes = store.look(() -> attached().children());
    return new Children(file, nodes);
  }

  /** Makes each handle when it is asked for, so that a long list takes no memory. */
  private static final class Children extends AbstractList<Entry> implements RandomAccess {
    private final CompoundFile file;
    private final List<Node> nodes;

    Children(CompoundFile file, List<Node> nodes) {
      this.file = file;
      this.nodes = nodes;
    }

    @Override
    public Entry get(int index) {
      return Entry.of(file, nodes.get(index));
    }

    @Override
    public int size() {
      return nodes.size();
    }
  }

  /** {@return a snapshot of this storage and all below it, each storage before its children} */
  public Stream<Entry> walk() {
    return store.look(() -> attached().depthFirst()).stream().map(below -> Entry.of(file, below));
  }

  /** {@return the child with a name, even one that is empty or holds a {@code /}} */
  public Optional<Entry> child(String name) {
    return store.look(
        () -> {
          Node child = attached().child(name);
          return child == null ? Optional.empty() : Optional.of(Entry.of(file, child));
        });
  }

  /** {@return the entry at a path, if there is one} The empty path is this storage. */
  public Optional<Entry> find(String path) {
    return store.look(
        () ->
            Optional.ofNullable(follow(attached(), path, deadEnd -> {}))
                .map(found -> Entry.of(file, found)));
  }

  /**
   * {@return the stream at a path}
   *
   * @throws NoSuchFileException if there is no such entry, or it is a storage
   * @throws CompoundFileException if there is none, and the storage that would hold it is damaged
   */
  public StreamEntry stream(String path) throws IOException {
    Node found = existing(path);
    if (found.isStorage()) {
      throw new NoSuchFileException(found.path(), null, "it is a storage, not a stream");
    }
    return new StreamEntry(file, found);
  }

  /**
   * {@return the storage at a path}
   *
   * @throws NoSuchFileException if there is no such entry, or it is a stream
   * @throws CompoundFileException if there is none, and the storage that would hold it is damaged
   */
  public StorageEntry storage(String path) throws IOException {
    Node found = existing(path);
    if (!found.isStorage()) {
      throw new NoSuchFileException(found.path(), null, "it is a stream, not a storage");
    }
    return new StorageEntry(file, found);
  }

  private Node existing(String path) throws IOException {
    return store.use(
        node,
        () -> {
          Deque<Node> deadEnd = new ArrayDeque<>(1);
          Node found = follow(node, path, deadEnd::add);
          if (found == null) {
            store.verifyChildren(deadEnd.remove());
            throw new NoSuchFileException(node.pathOf(path));
          }
          return found;
        });
  }

  /** The node at a path; or null, after telling where the path ends. */
  private static @Nullable Node follow(Node from, String path, Consumer<Node> deadEnd) {
    Node at = from;
    int start = path.startsWith("/") ? 1 : 0;
    while (start < path.length()) {
      int slash = path.indexOf('/', start);
      int end = slash < 0 ? path.length() : slash;
      Node child = at.child(path.substring(start, end));
      // A doubled slash means nothing, unless a storage there has the empty name.
      if (child != null) {
        at = child;
      } else if (end > start) {
        deadEnd.accept(at);
        return null;
      }
      start = end + 1;
    }
    return at;
  }

  @Override
  public void verify() throws IOException {
    store.verifyChildren(node);
  }

  /**
   * {@return a new, empty storage in this one}
   *
   * @throws FileAlreadyExistsException if the name is taken
   * @throws CompoundFileException if it would be nested deeper than {@link Options#maxDepth()}
   */
  public StorageEntry createStorage(String name) throws IOException {
    return new StorageEntry(file, create(name, true));
  }

  /**
   * {@return a new, empty stream in this storage}
   *
   * @throws FileAlreadyExistsException if the name is taken
   */
  public StreamEntry createStream(String name) throws IOException {
    return new StreamEntry(file, create(name, false));
  }

  private Node create(String name, boolean storage) throws IOException {
    return file.editable()
        .changeAndGet(
            node,
            transaction -> {
              Names.requireLegal(name);
              Node child = new Node(name, storage, Metadata.NONE);
              requireRoomFor(name, child);
              node.add(child);
              transaction.touch();
              return child;
            });
  }

  /**
   * {@return the stream with a name, created or replaced to hold a copy of some bytes}
   *
   * @throws FileAlreadyExistsException if a storage has the name
   */
  public StreamEntry putStream(String name, byte[] contents) throws IOException {
    return put(
        name, draft -> file.editable().drafts().append(draft, draft, ByteBuffer.wrap(contents)));
  }

  /**
   * {@return the stream with a name, created or replaced to hold the rest of an input} The input is
   * not closed. If reading it fails, an existing stream keeps its contents, though the file may
   * still need a commit or rollback.
   *
   * @throws FileAlreadyExistsException if a storage has the name
   */
  public StreamEntry putStream(String name, InputStream contents) throws IOException {
    return put(name, draft -> file.editable().drafts().append(draft, draft, contents));
  }

  private StreamEntry put(String name, IoAction<Node> fill) throws IOException {
    StreamCursor.requireNotInterrupted();
    Node draft = new Node(name, false, Metadata.NONE);
    Node[] stream = {draft};
    IoAction<Transaction> check =
        transaction -> {
          transaction.requireUsable(node);
          stream[0] = Objects.requireNonNullElse(node.child(name), draft);
          if (stream[0].equals(draft)) {
            Names.requireLegal(name);
          } else if (stream[0].isStorage()) {
            throw new FileAlreadyExistsException(stream[0].path(), null, "it is a storage");
          }
        };
    IoAction<Transaction> link =
        transaction -> {
          if (stream[0].equals(draft)) {
            node.add(draft);
          } else {
            transaction.replaceContents(stream[0], draft);
          }
        };
    file.editable().drafts().build(draft, check, () -> fill.accept(draft), link);
    return new StreamEntry(file, stream[0]);
  }

  /** Fails if a name is taken, or if a subtree under it would nest too deeply. */
  void requireRoomFor(String name, Node subtree) throws IOException {
    Node existing = node.child(name);
    if (existing != null) {
      throw new FileAlreadyExistsException(existing.path());
    }
    int limit = file.options().maxDepth();
    if (subtree.isStorage() && node.depth() + subtree.storageLevels() > limit) {
      throw new CompoundFileException(
          Reason.LIMIT_EXCEEDED, "storages would nest deeper than the limit of " + limit, -1, null);
    }
  }

  /** Sets the CLSID; all zeros means none. */
  public void setClsid(UUID clsid) throws IOException {
    update(metadata -> metadata.withClsid(clsid));
  }

  /** Sets the state bits. */
  public void setStateBits(int stateBits) throws IOException {
    update(metadata -> metadata.withStateBits(stateBits));
  }

  /**
   * Sets the creation time, cut to 100 ns, or for null clears it.
   *
   * @throws IllegalArgumentException if the time is out of range, or if this is the root, where the
   *     format forbids one
   */
  public void setCreated(@Nullable Instant time) throws IOException {
    if (time != null && node.parent() == null) {
      throw new IllegalArgumentException("the root cannot have a creation time");
    }
    update(metadata -> metadata.withCreated(time));
  }

  /**
   * Sets the modification time, cut to 100 ns, or for null clears it.
   *
   * @throws IllegalArgumentException if the time is out of range
   */
  public void setModified(@Nullable Instant time) throws IOException {
    update(metadata -> metadata.withModified(time));
  }

  private void update(UnaryOperator<Metadata> change) throws IOException {
    file.editable()
        .change(
            node,
            transaction -> {
              node.setMetadata(change.apply(node.metadata()));
              transaction.touch();
            });
  }

  /**
   * Writes this storage as a compound file of its own, as {@link CompoundFile#writeTo} does. It
   * becomes the root, with its CLSID, and without the creation time that a root cannot have.
   *
   * @throws CompoundFileException before any byte is written, if something in it is damaged
   */
  public void writeTo(OutputStream output) throws IOException {
    Copies.pack(this, output, file.version());
  }
}
