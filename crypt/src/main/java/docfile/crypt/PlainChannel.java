package docfile.crypt;

import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Decrypts the segments that are read, and keeps the last few. */
final class PlainChannel implements SeekableByteChannel {
  private final SeekableByteChannel encrypted;
  private final Scheme.Coder coder;
  private final int blockSize;
  private final long size;
  private final BooleanSupplier isUnlocked;
  private final byte[] cipherText = new byte[Layout.BATCH];
  private final byte[] plain = new byte[Layout.BATCH];
  private long start;
  private int length;
  private long position;

  PlainChannel(StreamEntry stream, Scheme scheme, long size, BooleanSupplier isUnlocked)
      throws IOException {
    encrypted = stream.newChannel();
    coder = scheme.newDecryption();
    blockSize = scheme.blockSize();
    this.size = size;
    this.isUnlocked = isUnlocked;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    requireOpen();
    if (position >= size && target.hasRemaining()) {
      return -1;
    }
    long first = position;
    while (target.hasRemaining() && position < size) {
      if (position < start || position >= start + length) {
        load(position == start + length ? Layout.BATCH : target.remaining());
      }
      int count = (int) Math.min(target.remaining(), start + length - position);
      target.put(plain, (int) (position - start), count);
      position += count;
    }
    // Another thread's close wipes the key and the buffer, which would give wrong bytes.
    requireOpen();
    return (int) (position - first);
  }

  private void load(long wanted) throws IOException {
    length = 0;
    start = position - position % Layout.SEGMENT;
    int count =
        (int)
            Math.min(
                size - start,
                Math.min(Layout.BATCH, roundUp(position - start + wanted, Layout.SEGMENT)));
    ByteBuffer blocks = ByteBuffer.wrap(cipherText, 0, (int) roundUp(count, blockSize));
    encrypted.position(Layout.SIZE_BYTES + start);
    while (blocks.hasRemaining()) {
      if (encrypted.read(blocks) < 0) {
        throw Faults.malformed(Layout.PACKAGE, "it was cut short while open");
      }
    }
    coder.apply(start / Layout.SEGMENT, cipherText, blocks.position(), plain);
    length = count;
  }

  static long roundUp(long count, int unit) {
    return count + Math.floorMod(-count, unit);
  }

  private void requireOpen() throws ClosedChannelException {
    if (!isOpen()) {
      throw new ClosedChannelException();
    }
  }

  @Override
  public long position() throws IOException {
    requireOpen();
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) throws IOException {
    requireOpen();
    if (newPosition < 0) {
      throw new IllegalArgumentException("a position cannot be negative: " + newPosition);
    }
    position = newPosition;
    return this;
  }

  @Override
  public long size() throws IOException {
    requireOpen();
    return size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long newSize) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return encrypted.isOpen() && isUnlocked.getAsBoolean();
  }

  @Override
  public void close() throws IOException {
    // In this order, a read that meets the zeros also finds the channel closed.
    try {
      encrypted.close();
    } finally {
      Arrays.fill(plain, (byte) 0);
    }
  }
}
