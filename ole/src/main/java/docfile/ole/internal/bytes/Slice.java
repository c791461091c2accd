package docfile.ole.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Options;
import docfile.StreamEntry;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A range of bytes that can be read at any position, by one thread at a time. It owns nothing. */
public final class Slice {
  private final Source source;
  private final long start;
  private final long size;

  /** Reads at least one byte, or returns -1. */
  public interface Source {
    int read(long position, ByteBuffer target) throws IOException;

    /** What serves the reads of a few bytes. It may keep some, and so miss a change of the file. */
    default Source forShortReads() {
      return this;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Sources are never compared.
  private record Held(byte[] bytes) implements Source {
    @Override
    public int read(long position, ByteBuffer target) {
      int count = target.remaining();
      target.put(bytes, (int) position, count);
      return count;
    }
  }

  public Slice(Source source, long size) {
    this(source, 0, size);
  }

  private Slice(Source source, long start, long size) {
    this.source = source;
    this.start = start;
    this.size = size;
  }

  public static Slice of(SeekableByteChannel channel) throws IOException {
    return new Slice(new ChannelSource(channel), channel.size());
  }

  public static Slice of(StreamEntry stream) throws IOException {
    // It has a window of its own.
    SeekableByteChannel channel = stream.newChannel();
    return new Slice((position, target) -> channel.position(position).read(target), channel.size());
  }

  public static Slice of(byte[] bytes, int length) {
    return new Slice(new Held(bytes), length);
  }

  public long size() {
    return size;
  }

  public Slice slice(long offset, long length) throws CompoundFileException {
    requireWithin(offset, length);
    return new Slice(source, start + offset, length);
  }

  private void requireWithin(long offset, long length) throws CompoundFileException {
    if (offset < 0 || length < 0 || length > size - offset) {
      throw ByteReader.bad(
          length
              + " bytes at offset "
              + offset
              + " do not lie within the "
              + size
              + " that there are");
    }
  }

  public Slice from(long offset) throws CompoundFileException {
    return slice(offset, Math.max(0, size - offset));
  }

  /** A range that is known to be short, as little-endian bytes. */
  public ByteBuffer read(long offset, int length) throws IOException {
    requireWithin(offset, length);
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    readFully(source.forShortReads(), start + offset, bytes);
    return bytes.flip();
  }

  public long u32(long offset) throws IOException {
    return Integer.toUnsignedLong(read(offset, 4).getInt());
  }

  /** At most so many of the first bytes, as Latin-1. */
  public String start(int most) throws IOException {
    return new String(read(0, (int) Math.min(most, size)).array(), ISO_8859_1);
  }

  /** Whether some bytes, given as Latin-1, are anywhere in it. */
  public boolean contains(String bytes) throws IOException {
    int step = 64 * 1024;
    for (long at = 0; at < size; at += step) {
      if (from(at).start(step + bytes.length()).contains(bytes)) {
        return true;
      }
    }
    return false;
  }

  public boolean isCompoundFile() throws IOException {
    return CompoundFile.hasSignature(read(0, (int) Math.min(Long.BYTES, size)).array());
  }

  /** Reads as much as fits and is there, or returns -1 at the end. */
  public int fill(long position, ByteBuffer target) throws IOException {
    if (position >= size && target.hasRemaining()) {
      return -1;
    }
    ByteBuffer part =
        target.slice(
            target.position(), (int) Math.max(0, Math.min(target.remaining(), size - position)));
    readFully(source, start + position, part);
    target.position(target.position() + part.position());
    return part.position();
  }

  private static void readFully(Source from, long position, ByteBuffer empty) throws IOException {
    while (empty.hasRemaining()) {
      if (from.read(position + empty.position(), empty) < 0) {
        throw new EOFException("the file was cut short while open");
      }
    }
  }

  /** Opens the bytes as a compound file, where they are. */
  public CompoundFile open(Options options) throws IOException {
    return source instanceof Held held
        ? CompoundFile.open(ByteBuffer.wrap(held.bytes, (int) start, (int) size), options)
        : CompoundFile.open(newChannel(), options);
  }

  public void writeTo(OutputStream output) throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate((int) Math.min(size, 64 * 1024));
    for (long at = 0; at < size; at += chunk.position()) {
      // What exists of a damaged stream is written before its fault is thrown.
      chunk.clear().limit((int) Math.min(chunk.capacity(), size - at));
      if (source.read(start + at, chunk) < 0) {
        throw new EOFException("the file was cut short while open");
      }
      output.write(chunk.array(), 0, chunk.position());
    }
  }

  public InputStream newInputStream() {
    return Channels.newInputStream(newChannel());
  }

  public SeekableByteChannel newChannel() {
    return new SeekableByteChannel() {
      private long position;
      private boolean open = true;

      @Override
      public int read(ByteBuffer target) throws IOException {
        int count = fill(position, target);
        position += Math.max(0, count);
        return count;
      }

      @Override
      public long position() {
        return position;
      }

      @Override
      public SeekableByteChannel position(long newPosition) {
        position = newPosition;
        return this;
      }

      @Override
      public long size() {
        return size;
      }

      @Override
      public int write(ByteBuffer bytes) {
        throw new NonWritableChannelException();
      }

      @Override
      public SeekableByteChannel truncate(long newSize) {
        throw new NonWritableChannelException();
      }

      @Override
      public boolean isOpen() {
        return open;
      }

      @Override
      public void close() {
        open = false;
      }
    };
  }
}
