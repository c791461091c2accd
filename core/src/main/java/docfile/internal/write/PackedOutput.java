package docfile.internal.write;

import docfile.internal.device.Buffers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Buffers the bytes of a packed file, and slips in the empty range lock sector. */
final class PackedOutput {
  private final OutputStream target;
  private final int sectorSize;
  private final long rangeLockOffset;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(Buffers.CHUNK).order(ByteOrder.LITTLE_ENDIAN);
  private long written;

  PackedOutput(OutputStream target, PackedLayout layout) {
    this.target = target;
    sectorSize = layout.sectorSize;
    rangeLockOffset = (layout.rangeLockSector + 1) * sectorSize;
  }

  void putInt(long value) throws IOException {
    makeRoom();
    buffer.putInt((int) value);
  }

  void put(ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      makeRoom();
      int count = Math.min(bytes.remaining(), buffer.remaining());
      buffer.put(bytes.slice(bytes.position(), count));
      bytes.position(bytes.position() + count);
    }
  }

  /** Fills up to a multiple of a unit. The buffer's size is one, so the filling always fits. */
  void pad(int unit, int filler) {
    int end = buffer.position() + (-buffer.position() & (unit - 1));
    Arrays.fill(buffer.array(), buffer.position(), end, (byte) filler);
    buffer.position(end);
  }

  /** Copies at most so many bytes, and returns how many there were. */
  long copy(InputStream input, long size) throws IOException {
    long copied = 0;
    while (copied < size) {
      makeRoom();
      int most = (int) Math.min(buffer.remaining(), size - copied);
      int count = input.read(buffer.array(), buffer.position(), most);
      if (count < 0) {
        break;
      }
      buffer.position(buffer.position() + count);
      copied += count;
    }
    return copied;
  }

  private void makeRoom() throws IOException {
    if (!buffer.hasRemaining()) {
      drain();
    }
  }

  private void drain() throws IOException {
    int count = buffer.position();
    long beforeLock = rangeLockOffset - written;
    if (beforeLock >= 0 && beforeLock < count) {
      target.write(buffer.array(), 0, (int) beforeLock);
      target.write(new byte[sectorSize]);
      target.write(buffer.array(), (int) beforeLock, count - (int) beforeLock);
    } else {
      target.write(buffer.array(), 0, count);
    }
    written += count;
    buffer.clear();
  }

  void finish() throws IOException {
    drain();
    target.flush();
  }
}
