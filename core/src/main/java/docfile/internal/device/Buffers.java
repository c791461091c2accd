package docfile.internal.device;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** Small jobs on buffers and devices that every layer has. */
public final class Buffers {
  /** The size of the pieces in which long ranges are copied. */
  public static final int CHUNK = 64 * 1024;

  private static final ByteBuffer ZEROS = ByteBuffer.allocate(CHUNK).asReadOnlyBuffer();

  private Buffers() {}

  /** One read or write of at most what remains in a buffer; negative at the end of the bytes. */
  interface Transfer {
    int at(long position) throws IOException;
  }

  /**
   * Repeats a transfer until the buffer is done. Each gets at most {@code most} bytes, because the
   * JDK copies a heap buffer through a native one of the same size, and keeps that for the thread.
   * One of 128 KiB or more starts 16 bytes into a page, to which some processors copy five times
   * slower.
   */
  static int transfer(long position, ByteBuffer buffer, int most, Transfer transfer)
      throws IOException {
    int start = buffer.position();
    int limit = buffer.limit();
    try {
      while (buffer.position() < limit) {
        if (!buffer.isDirect()) {
          buffer.limit(buffer.position() + Math.min(most, limit - buffer.position()));
        }
        if (transfer.at(position + buffer.position() - start) < 0) {
          break;
        }
      }
    } finally {
      buffer.limit(limit);
    }
    return buffer.position() - start;
  }

  /** Reads a range into a new buffer, whose limit says how many of the bytes exist. */
  public static ByteBuffer read(Device device, long position, int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    device.read(position, buffer);
    return buffer.flip();
  }

  public static ByteBuffer zeros(int length) {
    return ZEROS.slice(0, length);
  }

  public static void writeZeros(Device device, long from, long to) throws IOException {
    for (long at = from; at < to; at += CHUNK) {
      device.write(at, zeros((int) Math.min(CHUNK, to - at)));
    }
  }

  /** Whether the remaining bytes, at most a chunk of them, are all zero. */
  public static boolean isZero(ByteBuffer buffer) {
    return buffer.mismatch(zeros(buffer.remaining())) < 0;
  }

  /** Whether a range of a device is all zero. */
  public static boolean isZero(Device device, long from, long to) throws IOException {
    for (long at = from; at < to; at += CHUNK) {
      if (!isZero(read(device, at, (int) Math.min(CHUNK, to - at)))) {
        return false;
      }
    }
    return true;
  }

  /** Closes a resource without hiding the failure that made it useless. */
  public static void closeAfter(Throwable failure, Closeable resource) {
    try {
      resource.close();
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /** Makes something that takes over a resource, and closes the resource if that fails. */
  public static <T> T owning(Closeable resource, IoCall<T> making) throws IOException {
    try {
      return making.call();
    } catch (IOException | RuntimeException | Error e) {
      closeAfter(e, resource);
      throw e;
    }
  }
}
