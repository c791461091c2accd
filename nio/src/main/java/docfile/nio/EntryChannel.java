package docfile.nio;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.TRUNCATE_EXISTING;
import static java.nio.file.StandardOpenOption.WRITE;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.internal.device.Turns;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.NonReadableChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;

/** An open stream. It is a full file channel, since many libraries ask for one. */
final class EntryChannel extends FileChannel {
  private static final int CHUNK = 64 * 1024;

  private final CompoundFileSystem system;
  private final StreamEntry stream;
  private final SeekableByteChannel bytes;
  private final boolean readable;
  private final boolean writable;
  private final boolean append;
  private final boolean deleteOnClose;

  /** Appending must not race with other writers; readers need only guard their own position. */
  private final Turns turns;

  private long position;
  private volatile boolean verified;

  private EntryChannel(CompoundFileSystem system, StreamEntry stream, Set<OpenOption> options)
      throws IOException {
    this.system = system;
    this.stream = stream;
    bytes = stream.newChannel();
    append = options.contains(APPEND);
    writable = append || options.contains(WRITE);
    readable = !writable || options.contains(READ);
    deleteOnClose = options.contains(DELETE_ON_CLOSE);
    turns = system.isReadOnly() ? new Turns() : system.turns();
  }

  static EntryChannel open(EntryPath path, Set<? extends OpenOption> given) throws IOException {
    Set<OpenOption> options = Set.copyOf(given);
    for (OpenOption option : options) {
      if (!(option instanceof StandardOpenOption || option instanceof LinkOption)) {
        throw new UnsupportedOperationException("the option " + option + " is not supported");
      }
    }
    if (options.contains(APPEND)
        && (options.contains(READ) || options.contains(TRUNCATE_EXISTING))) {
      throw new IllegalArgumentException("APPEND goes with neither READ nor TRUNCATE_EXISTING");
    }
    boolean writing = options.contains(WRITE) || options.contains(APPEND);
    CompoundFileSystem system = path.getFileSystem();
    return system
        .turns()
        .call(
            () -> {
              if (writing || options.contains(DELETE_ON_CLOSE)) {
                system.requireWritable();
              }
              Lookup lookup = Lookup.of(path);
              boolean create =
                  options.contains(CREATE_NEW)
                      || (options.contains(CREATE) && lookup.found().isEmpty());
              Entry entry =
                  writing && create ? lookup.create(StorageEntry::createStream) : lookup.entry();
              if (!(entry instanceof StreamEntry stream)) {
                throw new FileSystemException(path.toString(), null, "Is a directory");
              }
              EntryChannel channel = new EntryChannel(system, stream, options);
              if (writing && options.contains(TRUNCATE_EXISTING)) {
                channel.truncate(0);
              }
              system.channels().add(channel);
              return channel;
            });
  }

  private void requireOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
  }

  private void requireReadable() throws ClosedChannelException {
    requireOpen();
    if (!readable) {
      throw new NonReadableChannelException();
    }
  }

  private void requireWritable() throws ClosedChannelException {
    requireOpen();
    if (!writable) {
      throw new NonWritableChannelException();
    }
  }

  private static void requireNotNegative(long value) {
    if (value < 0) {
      throw new IllegalArgumentException("a position or count cannot be negative: " + value);
    }
  }

  @Override
  public int read(ByteBuffer target, long at) throws IOException {
    return turns.call(
        () -> {
          requireReadable();
          return bytes.position(at).read(target);
        });
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    return turns.call(
        () -> {
          int count = read(target, position);
          position += Math.max(0, count);
          return count;
        });
  }

  @Override
  public long read(ByteBuffer[] targets, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, targets.length);
    return turns.call(
        () -> {
          long total = 0;
          for (int i = offset; i < offset + length; i++) {
            while (targets[i].hasRemaining()) {
              int count = read(targets[i]);
              if (count < 0) {
                return total == 0 ? -1 : total;
              }
              total += count;
            }
          }
          return total;
        });
  }

  @Override
  public int write(ByteBuffer source, long at) throws IOException {
    return turns.call(
        () -> {
          requireWritable();
          return bytes.position(at).write(source);
        });
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    return turns.call(
        () -> {
          long at = position();
          int count = write(source, at);
          position = at + count;
          return count;
        });
  }

  @Override
  public long write(ByteBuffer[] sources, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, sources.length);
    return turns.call(
        () -> {
          long total = 0;
          for (int i = offset; i < offset + length; i++) {
            total += write(sources[i]);
          }
          return total;
        });
  }

  @Override
  public long position() throws IOException {
    return turns.call(
        () -> {
          requireOpen();
          return append ? size() : position;
        });
  }

  @Override
  public FileChannel position(long newPosition) throws IOException {
    requireNotNegative(newPosition);
    return turns.call(
        () -> {
          requireOpen();
          position = newPosition;
          return this;
        });
  }

  @Override
  public long size() throws IOException {
    requireOpen();
    // Files.readAllBytes allocates by this, so the size of a damaged stream must not get out.
    if (!verified) {
      stream.verify();
      verified = true;
    }
    return bytes.size();
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    return turns.call(
        () -> {
          requireWritable();
          bytes.truncate(size);
          position = Math.min(position, size);
          return this;
        });
  }

  /** Only a commit of the file system makes anything last. */
  @Override
  public void force(boolean metadata) throws IOException {
    requireOpen();
  }

  @Override
  public long transferTo(long from, long count, WritableByteChannel target) throws IOException {
    requireReadable();
    requireNotNegative(from | count);
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
    long total = 0;
    while (read(chunk.clear().limit((int) Math.min(CHUNK, count - total)), from + total) > 0) {
      total += target.write(chunk.flip());
      if (chunk.hasRemaining()) {
        break;
      }
    }
    return total;
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long at, long count) throws IOException {
    requireWritable();
    requireNotNegative(at | count);
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK);
    long total = 0;
    while (at <= size()
        && source.read(chunk.clear().limit((int) Math.min(CHUNK, count - total))) > 0) {
      total += write(chunk.flip(), at + total);
    }
    return total;
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long at, long size) {
    throw new UnsupportedOperationException("a stream of a compound file cannot be mapped");
  }

  @Override
  public FileLock lock(long at, long size, boolean shared) throws IOException {
    return tryLock(at, size, shared);
  }

  /** Always granted: the lock on the host already keeps other processes from writing. */
  @Override
  public FileLock tryLock(long at, long size, boolean shared) throws IOException {
    if (shared) {
      requireReadable();
    } else {
      requireWritable();
    }
    return new FileLock(this, at, size, shared) {
      private volatile boolean released;

      @Override
      public boolean isValid() {
        return !released && isOpen();
      }

      @Override
      public void release() {
        released = true;
      }
    };
  }

  @Override
  protected void implCloseChannel() throws IOException {
    system.turns().run(this::leave);
  }

  /** Does nothing the second time. The file system calls it too, and never waits for a close. */
  void leave() throws IOException {
    if (!system.channels().remove(this)) {
      return;
    }
    bytes.close();
    if (deleteOnClose) {
      try {
        stream.delete();
      } catch (NoSuchFileException ignored) {
        // Someone else has deleted it already.
      }
    }
  }
}
