package docfile.internal.device;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;

/** Writes to a device from its start. Closing it leaves the device open. */
public final class DeviceOutput extends OutputStream {
  private final Device device;
  private long position;

  public DeviceOutput(Device device) {
    this.device = device;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    device.write(position, ByteBuffer.wrap(bytes, offset, length));
    position += length;
  }
}
