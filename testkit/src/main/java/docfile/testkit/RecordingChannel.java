package docfile.testkit;

import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;

/** A file in memory that counts its calls. */
public final class RecordingChannel implements SeekableByteChannel {
  public byte[] bytes;
  public int reads;
  public long bytesRead;
  public long bytesWritten;
  public long greatestLength;

  private long position;
  private boolean open = true;

  public RecordingChannel(byte[] bytes) {
    this.bytes = bytes.clone();
  }

  @Override
  public int read(ByteBuffer target) {
    if (position >= bytes.length) {
      return -1;
    }
    int count = (int) Math.min(target.remaining(), bytes.length - position);
    target.put(bytes, (int) position, count);
    position += count;
    reads++;
    bytesRead += count;
    return count;
  }

  @Override
  public int write(ByteBuffer source) {
    int count = source.remaining();
    if (position + count > bytes.length) {
      bytes = Arrays.copyOf(bytes, (int) position + count);
    }
    source.get(bytes, (int) position, count);
    position += count;
    bytesWritten += count;
    greatestLength = Math.max(greatestLength, bytes.length);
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
    return bytes.length;
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    bytes = Arrays.copyOf(bytes, (int) Math.min(size, bytes.length));
    return this;
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() {
    open = false;
  }
}
