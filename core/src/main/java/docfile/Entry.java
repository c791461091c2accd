package docfile;

import docfile.internal.directory.Node;
import docfile.internal.record.Clsids;
import docfile.internal.record.Names;
import docfile.internal.store.Store;
import docfile.internal.store.Transaction;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A storage or a stream of an open {@link CompoundFile}, whose rules on errors and threads apply.
 *
 * <p>An entry is a handle: it follows renames and moves within its file, and equals other handles
 * to the same thing. Once that is deleted or rolled back, methods that declare {@code IOException}
 * throw {@link NoSuchFileException} and the others {@link IllegalStateException}; only the name and
 * the path remain. Changing a read-only file is an {@code IllegalStateException} too.
 *
 * <p>A new name has 1 to 31 UTF-16 units and none of {@code / \ : !} or NUL, or else it is an
 * {@link IllegalArgumentException}. Names that differ only in case are the same name.
 */
public abstract sealed class Entry permits StorageEntry, StreamEntry {
  final CompoundFile file;
  final Store store;
  final Node node;

  Entry(CompoundFile file, Node node) {
    this.file = file;
    this.node = node;
    store = file.store();
  }

  static Entry of(CompoundFile file, Node node) {
    return node.isStorage() ? new StorageEntry(file, node) : new StreamEntry(file, node);
  }

  /**
   * {@return a name in the upper case of the format, which is not that of {@link String}} Two names
   * are the same if these are equal, and siblings are ordered by length and then by these.
   */
  public static String foldCase(String name) {
    char[] units = name.toCharArray();
    for (int i = 0; i < units.length; i++) {
      units[i] = Names.upper(units[i]);
    }
    return new String(units);
  }

  /**
   * Checks a name for a new entry.
   *
   * @throws IllegalArgumentException with the cause, if the format forbids it
   */
  public static void requireLegalName(String name) {
    Names.requireLegal(name);
  }

  /** {@return the name as stored} That of the root is always {@code Root Entry}. */
  public final String name() {
    return store.look(node::name);
  }

  /** {@return the names from the root down, as in {@code /Notes/today}} The root is {@code /}. */
  public final String path() {
    return store.look(node::path);
  }

  /** {@return the storage that holds this entry, or nothing for the root} */
  public final Optional<StorageEntry> parent() {
    return store.look(
        () -> Optional.ofNullable(attached().parent()).map(above -> new StorageEntry(file, above)));
  }

  /** {@return the CLSID, state bits and times} A stream should have none, but some do. */
  public final Metadata metadata() {
    return store.look(() -> attached().metadata());
  }

  /** {@return the CLSID, which is all zeros if there is none} */
  public final UUID clsid() {
    return metadata().clsid();
  }

  /**
   * {@return the 16 bytes of the CLSID as they lie in the directory} An installer's signature
   * covers these. They are not in the order of the {@link #clsid() UUID}.
   */
  public final byte[] clsidBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(16).order(store.header().order());
    Clsids.write(bytes, 0, clsid());
    return bytes.array();
  }

  /** {@return the state bits} */
  public final int stateBits() {
    return metadata().stateBits();
  }

  /** {@return the creation time, if one is recorded} */
  public final Optional<Instant> created() {
    return metadata().created();
  }

  /** {@return the modification time, if one is recorded} Docfile never sets it unasked. */
  public final Optional<Instant> modified() {
    return metadata().modified();
  }

  /**
   * Checks that nothing of this entry is lost, without reading stream data: that a stream has all
   * its bytes, or that a storage has all its direct children and no two with one name.
   *
   * @throws CompoundFileException if it is damaged
   */
  public abstract void verify() throws IOException;

  /**
   * Deletes this entry, and for a storage all that it holds.
   *
   * @throws FileSystemException if this is the root
   */
  public final void delete() throws IOException {
    file.editable()
        .change(
            node,
            transaction -> {
              requireNotRoot("deleted");
              node.unlink();
              transaction.discard(node);
              transaction.touch();
            });
  }

  /**
   * Gives this entry another name, or the same name in another case.
   *
   * @throws FileAlreadyExistsException if a sibling has the name
   * @throws FileSystemException if this is the root
   */
  public final void rename(String name) throws IOException {
    file.editable()
        .change(
            node, transaction -> moveTo(new StorageEntry(file, requireNotRoot("renamed")), name));
  }

  /** {@return this entry after {@link #moveTo(StorageEntry, String)} with the name that it has} */
  public final Entry moveTo(StorageEntry target) throws IOException {
    return move(target, name());
  }

  /**
   * {@return this entry in its new place, in a storage of any editable file} Within a file no data
   * moves. To another file the entry is copied and then deleted; commit that file first.
   *
   * @throws FileAlreadyExistsException if the target has an entry with the name
   * @throws FileSystemException if this is the root, or the target is this entry or lies within it
   */
  public final Entry moveTo(StorageEntry target, String name) throws IOException {
    Names.requireLegal(name);
    return move(target, name);
  }

  private Entry move(StorageEntry target, String name) throws IOException {
    if (target.store.equals(store)) {
      file.editable().change(node, transaction -> moveWithin(transaction, target, name));
      return this;
    }
    file.editable().change(node, transaction -> requireNotRoot("moved"));
    Entry copy = Copies.copy(this, target, name);
    delete();
    return copy;
  }

  private void moveWithin(Transaction transaction, StorageEntry target, String name)
      throws IOException {
    requireNotRoot("moved");
    transaction.requireUsable(target.node);
    if (target.node.isWithin(node)) {
      throw new FileSystemException(path(), target.path(), "cannot move a storage into itself");
    }
    if (!node.equals(target.node.child(name))) {
      target.requireRoomFor(name, node);
    }
    node.unlink();
    node.setName(name);
    target.node.add(node);
    transaction.touch();
  }

  /** {@return the copy that {@link #copyTo(StorageEntry, String)} makes with this entry's name} */
  public final Entry copyTo(StorageEntry target) throws IOException {
    return Copies.copy(this, target, name());
  }

  /**
   * {@return a copy of this entry, with its metadata and all that it holds, in a storage of any
   * editable file} If this fails, no part of the copy remains.
   *
   * @throws FileAlreadyExistsException if the target has an entry with the name
   * @throws CompoundFileException if something to be copied is damaged
   */
  public final Entry copyTo(StorageEntry target, String name) throws IOException {
    Names.requireLegal(name);
    return Copies.copy(this, target, name);
  }

  final Node attached() {
    if (!node.isAttached()) {
      throw new IllegalStateException(Names.printable(node.path()) + " was deleted or rolled back");
    }
    return node;
  }

  private Node requireNotRoot(String done) throws FileSystemException {
    Node parent = node.parent();
    if (parent == null) {
      throw new FileSystemException("/", null, "the root cannot be " + done);
    }
    return parent;
  }

  /** {@return whether the other is a handle to the same entry of the same open file} */
  @Override
  public final boolean equals(@Nullable Object other) {
    return other instanceof Entry entry && entry.node.equals(node);
  }

  /** {@return a hash code that stays the same through renames and moves} */
  @Override
  public final int hashCode() {
    return node.hashCode();
  }

  /** {@return the path, with control characters written as {@code \x05}} */
  @Override
  public final String toString() {
    return Names.printable(path());
  }
}
