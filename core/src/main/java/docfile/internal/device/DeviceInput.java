package docfile.internal.device;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Reads a range of a device. */
public final class DeviceInput extends InputStream {
  private final Device device;
  private final long end;
  private final Closeable onClose;
  private long position;

  /** Closing the input runs the given action, and leaves the device open. */
  public DeviceInput(Device device, long from, long to, Closeable onClose) {
    this.onClose = onClose;
    this.device = device;
    position = from;
    end = to;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
  }

  @Override
  public int read(byte[] bytes, int offset, int length) throws IOException {
    ByteBuffer target = ByteBuffer.wrap(bytes, offset, length);
    if (length == 0 || position == end) {
      return length == 0 ? 0 : -1;
    }
    int count =
        device.read(position, target.limit(offset + (int) Math.min(length, end - position)));
    if (count == 0) {
      throw new EOFException("the file was cut short while open");
    }
    position += count;
    return count;
  }

  @Override
  public void close() throws IOException {
    onClose.close();
  }
}
