package docfile;

import docfile.CompoundFileException.Reason;
import docfile.internal.device.BufferDevice;
import docfile.internal.device.Buffers;
import docfile.internal.device.ChannelDevice;
import docfile.internal.device.Device;
import docfile.internal.device.HeldFile;
import docfile.internal.device.HostFiles;
import docfile.internal.device.MemoryDevice;
import docfile.internal.device.PendingFile;
import docfile.internal.device.Spool;
import docfile.internal.record.Header;
import docfile.internal.store.EditableStore;
import docfile.internal.store.ReadOnlyStore;
import docfile.internal.store.Store;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.UUID;

/**
 * An open compound file: a tree of storages and streams, reached through {@link #root()}.
 *
 * <pre>{@code
 * try (CompoundFile file = CompoundFile.edit(path)) {
 *   file.root().createStorage("Notes").putStream("today", bytes);
 *   file.commit();
 * }
 * }</pre>
 *
 * <p><b>Errors.</b> A fault of the file's bytes is a {@link CompoundFileException}; a missing or
 * taken name is the JDK's {@link NoSuchFileException} or {@link FileAlreadyExistsException}; use
 * after {@link #close()} is a {@link ClosedChannelException}. Unchecked exceptions mean a caller's
 * mistake. After a write has failed, an editable file accepts only {@link #rollback()} and {@link
 * #close()}.
 *
 * <p><b>Threads.</b> A read-only file serves any number of threads at once. An editable file is
 * thread-safe too, but serves one call at a time. An interrupted thread gets an {@link
 * java.io.InterruptedIOException} when it reads or writes a stream, and the file stays open.
 *
 * <p><b>Other writers.</b> A file has one writer at a time. If it commits while a reader has the
 * file open, the reader fails with {@link Reason#CHANGED} rather than mix versions, at the latest
 * when a stream is read to its end, or it or the file is closed.
 */
public final class CompoundFile implements Closeable {
  private final Store store;
  private final Options options;

  private CompoundFile(Store store, Options options) {
    this.store = store;
    this.options = options;
  }

  /** {@return a read-only file, as {@link #open(Path, Options)} gives with the defaults} */
  public static CompoundFile open(Path path) throws IOException {
    return open(path, Options.defaults());
  }

  /**
   * {@return a file opened for reading} It reads the header and the directory, and takes no lock.
   *
   * @throws CompoundFileException if it is no compound file, or has no readable root
   */
  public static CompoundFile open(Path path, Options options) throws IOException {
    return readOwned(HostFiles.read(path), options);
  }

  /** {@return a read-only file, as {@link #open(byte[], Options)} gives with the defaults} */
  public static CompoundFile open(byte[] bytes) throws IOException {
    return open(bytes, Options.defaults());
  }

  /**
   * {@return a read-only file over an array} It is not copied, and must not change meanwhile.
   *
   * @throws CompoundFileException if it is no compound file, or has no readable root
   */
  public static CompoundFile open(byte[] bytes, Options options) throws IOException {
    return open(ByteBuffer.wrap(bytes), options);
  }

  /** {@return a read-only file, as {@link #open(ByteBuffer, Options)} gives with the defaults} */
  public static CompoundFile open(ByteBuffer bytes) throws IOException {
    return open(bytes, Options.defaults());
  }

  /**
   * {@return a read-only file over a buffer's remaining bytes} They are not copied, and must not
   * change meanwhile. The buffer's position is left alone.
   *
   * @throws CompoundFileException if it is no compound file, or has no readable root
   */
  public static CompoundFile open(ByteBuffer bytes, Options options) throws IOException {
    return read(new BufferDevice(bytes), options);
  }

  /**
   * {@return a read-only file, as {@link #open(SeekableByteChannel, Options)} gives with the
   * defaults}
   */
  public static CompoundFile open(SeekableByteChannel channel) throws IOException {
    return open(channel, Options.defaults());
  }

  /**
   * {@return a read-only file over all of a channel} Closing the file closes the channel; if this
   * method fails, the channel stays open. The JDK closes a {@link FileChannel} when a thread is
   * interrupted in the middle of reading it, so open by path where that can happen.
   *
   * @throws CompoundFileException if it is no compound file, or has no readable root
   */
  public static CompoundFile open(SeekableByteChannel channel, Options options) throws IOException {
    return read(new ChannelDevice(channel), options);
  }

  /** {@return a read-only file, as {@link #open(InputStream, Options)} gives with the defaults} */
  public static CompoundFile open(InputStream input) throws IOException {
    return open(input, Options.defaults());
  }

  /**
   * {@return a read-only file with the rest of a stream's bytes} The stream is read to its end and
   * not closed. Beyond {@link Options#memoryLimit()} the bytes go to a temporary file, which
   * closing deletes.
   *
   * @throws CompoundFileException if it is no compound file, has no readable root, or is longer
   *     than {@link Options#spoolLimit()}
   */
  public static CompoundFile open(InputStream input, Options options) throws IOException {
    byte[] start = input.readNBytes(Header.SIZE);
    // Refuses other formats before the rest is stored.
    Header.parse(ByteBuffer.wrap(start));
    return readOwned(Spool.of(start, input, options), options);
  }

  /** {@return an editable file, as {@link #edit(Path, Options)} gives with the defaults} */
  public static CompoundFile edit(Path path) throws IOException {
    return edit(path, Options.defaults());
  }

  /**
   * {@return an existing file opened for editing} It stays locked against other writers until it is
   * closed. A refusal changes no byte.
   *
   * <p>POSIX drops the lock when this process closes a descriptor of the file, as after copying it.
   * The next commit takes it again, or the first write after the last one. If another writer has
   * come in meanwhile, or a program that takes no lock has edited the file, that one wins, and
   * calls here fail with {@link FileLockedException} or {@link Reason#CHANGED} until a rollback.
   *
   * @throws FileLockedException if another writer has the file
   * @throws CompoundFileException if the file is damaged, or is a variant that cannot be edited
   */
  public static CompoundFile edit(Path path, Options options) throws IOException {
    HeldFile file = HostFiles.write(path, options.locking());
    return Buffers.owning(file, () -> edit(file, options.naming(path)));
  }

  static CompoundFile edit(Device device, Options options) throws IOException {
    return edit(HeldFile.unshared(device), options);
  }

  private static CompoundFile edit(HeldFile file, Options options) throws IOException {
    return new CompoundFile(EditableStore.edit(file, options), options);
  }

  /**
   * {@return an editable file, as {@link #edit(SeekableByteChannel, Options)} gives with the
   * defaults}
   */
  public static CompoundFile edit(SeekableByteChannel channel) throws IOException {
    return edit(channel, Options.defaults());
  }

  /**
   * {@return the existing file in a readable and writable channel, opened for editing} Only a
   * {@link FileChannel} can be locked and synced. Closing the file closes the channel; if this
   * method fails, the channel stays open.
   *
   * @throws FileLockedException if another writer has the file
   * @throws CompoundFileException if the file is damaged, or is a variant that cannot be edited
   * @throws IOException if the channel is read-only
   */
  public static CompoundFile edit(SeekableByteChannel channel, Options options) throws IOException {
    return HostFiles.write(channel, options.locking(), file -> edit(file, options));
  }

  /** {@return a new file, as {@link #create(Path, Options)} gives with the defaults} */
  public static CompoundFile create(Path path) throws IOException {
    return create(path, Options.defaults());
  }

  /**
   * {@return a new, empty, editable file} It appears at the path with its first commit, and until
   * then has a temporary name in the same folder.
   *
   * @throws FileAlreadyExistsException if the path is taken; the first commit checks that again
   */
  public static CompoundFile create(Path path, Options options) throws IOException {
    if (Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      throw new FileAlreadyExistsException(path.toString());
    }
    PendingFile pending = new PendingFile(path);
    return Buffers.owning(
        pending,
        () ->
            new CompoundFile(
                EditableStore.create(pending.openAcrossRename(options.locking()), options, pending),
                options));
  }

  /** {@return a file on the heap, as {@link #inMemory(Options)} gives with the defaults} */
  public static CompoundFile inMemory() {
    return inMemory(Options.defaults());
  }

  /**
   * {@return a new, empty, editable file on the heap} It needs no commit: {@link #writeTo} gives
   * its bytes.
   */
  public static CompoundFile inMemory(Options options) {
    return new CompoundFile(
        EditableStore.create(HeldFile.unshared(new MemoryDevice()), options, null), options);
  }

  /** {@return a file on the heap, as {@link #inMemory(byte[], Options)} gives with the defaults} */
  public static CompoundFile inMemory(byte[] file) throws IOException {
    return inMemory(file, Options.defaults());
  }

  /**
   * {@return an editable copy of an existing file, on the heap} It needs no commit either.
   *
   * @throws CompoundFileException if the file is damaged, or is a variant that cannot be edited
   */
  public static CompoundFile inMemory(byte[] file, Options options) throws IOException {
    Device memory = new MemoryDevice();
    memory.write(0, ByteBuffer.wrap(file));
    return edit(memory, options);
  }

  /** {@return whether a file starts with the 8 bytes that mark a compound file} */
  public static boolean hasSignature(Path path) throws IOException {
    try (Device device = HostFiles.read(path)) {
      return Header.hasSignature(Buffers.read(device, 0, Long.BYTES));
    }
  }

  /** {@return whether an array starts with the 8 bytes that mark a compound file} */
  public static boolean hasSignature(byte[] start) {
    return Header.hasSignature(ByteBuffer.wrap(start));
  }

  /** Compacts a file as {@link #compact(Path, Options)} does with the defaults. */
  public static void compact(Path path) throws IOException {
    compact(path, Options.defaults());
  }

  /** Compacts a file as {@link #compact(Path, Version, Options)} does, and keeps its version. */
  public static void compact(Path path, Options options) throws IOException {
    Compaction.inPlace(path, options).warn(path, options);
  }

  /**
   * Replaces a file by its minimal copy, as {@link Compaction#inPlace(Path, Version, Options)}
   * does. Where that returns the number of trailing bytes left out, this {@linkplain
   * Options#withWarnings warns}.
   */
  public static void compact(Path path, Version version, Options options) throws IOException {
    Compaction.inPlace(path, version, options).warn(path, options);
  }

  private static CompoundFile readOwned(Device device, Options options) throws IOException {
    return Buffers.owning(device, () -> read(device, options));
  }

  static CompoundFile read(Device device, Options options) throws IOException {
    return new CompoundFile(ReadOnlyStore.open(device, options), options);
  }

  /** {@return the root storage} */
  public StorageEntry root() {
    return new StorageEntry(this, store.root());
  }

  /** {@return the version that the header states} */
  public Version version() {
    return store.header().version();
  }

  /**
   * {@return the size of a sector in bytes} A few real files have one that is not their version's.
   */
  public int sectorSize() {
    return 1 << store.header().sectorShift();
  }

  /** {@return the CLSID in the header} It is all zeros but in AAF and a few other formats. */
  public UUID headerClsid() {
    return store.header().clsid();
  }

  /** {@return the length of the whole file in bytes, uncommitted data included} */
  public long length() throws IOException {
    return store.length();
  }

  /**
   * {@return how many bytes another program has put after the last sector} Edits keep them, and
   * copies leave them out. They count if they make the length uneven, or start or end as a known
   * format does; padding and {@linkplain #leftoverBytes() leftovers} do not. This reads the whole
   * FAT.
   */
  public long trailingBytes() throws IOException {
    return store.tail().trailerLength();
  }

  /**
   * {@return how many bytes after the last sector in use are whole sectors of no known format} Many
   * writers leave stale sectors there, but they may be another program's data. A commit or a
   * compaction drops them, with a {@linkplain Options#withWarnings warning}. This reads the whole
   * FAT.
   */
  public long leftoverBytes() throws IOException {
    return store.tail().leftoverLength();
  }

  /**
   * {@return how many bytes are in streams to which no link leads} No listing shows those, and
   * copies leave them out; {@link docfile.inspect.Inspection#repair()} brings them back. An
   * editable file has none. This reads the whole FAT.
   */
  public long unlinkedBytes() throws IOException {
    return store.unlinkedBytes();
  }

  /**
   * {@return for how many entries the stored directory has room, used or not} This is what {@link
   * Options#withMaxEntries} limits.
   */
  public int directorySize() {
    return store.directorySize();
  }

  /** {@return whether there are changes that a commit would store} */
  public boolean hasChanges() {
    return isEditable() && editable().hasChanges();
  }

  /**
   * Makes all changes part of the file, as one: after a crash at any moment, every reader sees the
   * old version or the new one. Bytes written to streams that are still open are included. Unused
   * space is then zeroed, a free tail is cut off, and {@linkplain #trailingBytes() trailing bytes}
   * end the file again. Without changes, this does nothing.
   *
   * @throws CleanupFailedException if the changes are committed, and only what follows failed
   * @throws CompoundFileException if another writer has changed or replaced the file
   * @throws IOException if writing fails; {@link #rollback()} then shows which version the file has
   * @throws IllegalStateException if the file is read-only
   */
  public void commit() throws IOException {
    editable().commit();
  }

  /**
   * Discards and zeroes all changes since the last commit. Entries that the commit has stay usable;
   * others, and output streams that are open, fail from now on.
   *
   * @throws IllegalStateException if the file is read-only
   */
  public void rollback() throws IOException {
    editable().rollback();
  }

  /** Writes a copy as {@link #writeTo(OutputStream, Version)} does, in this file's version. */
  public void writeTo(OutputStream output) throws IOException {
    writeTo(output, version());
  }

  /**
   * Writes a minimal, conforming copy in one pass, uncommitted changes included. It keeps the
   * header's CLSID and every entry's name and metadata, and the same contents always give the same
   * bytes. The output is flushed, and not closed.
   *
   * @throws CompoundFileException before any byte is written, if an entry is damaged or the
   *     contents do not fit the version
   */
  public void writeTo(OutputStream output, Version version) throws IOException {
    Copies.pack(root(), output, version);
  }

  /**
   * Releases the file. It never commits, and closing again does nothing.
   *
   * @throws CompoundFileException if bytes that were read may be wrong, because another writer
   *     committed, and no call has said so yet
   * @throws IllegalStateException if there were changes that were neither committed nor rolled
   *     back; they are discarded and the file is released all the same. A file in memory is exempt.
   */
  @Override
  public void close() throws IOException {
    store.close();
  }

  Store store() {
    return store;
  }

  Options options() {
    return options;
  }

  boolean isEditable() {
    return store instanceof EditableStore;
  }

  EditableStore editable() {
    if (store instanceof EditableStore editable) {
      return editable;
    }
    throw new IllegalStateException("the file is read-only; open it with CompoundFile.edit");
  }
}
