package docfile.ole.internal.bytes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Makes bytes seekable: on the heap while they are few, then in a temporary file. */
public final class Scratch extends OutputStream {
  public static final int MOST_IN_MEMORY = 2 << 20;

  private final int mostInMemory;
  private byte[] memory = new byte[0];
  private @Nullable FileChannel file;
  private long size;

  public Scratch(int mostInMemory) {
    this.mostInMemory = mostInMemory;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (file == null && size + length > mostInMemory) {
      file =
          FileChannel.open(
              Files.createTempFile("docfile-", ".tmp"),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE);
      writeFully(file, ByteBuffer.wrap(memory, 0, (int) size));
      memory = new byte[0];
    }
    if (file != null) {
      writeFully(file, ByteBuffer.wrap(bytes, offset, length));
    } else {
      if (size + length > memory.length) {
        memory =
            Arrays.copyOf(memory, (int) Math.min(mostInMemory, Math.max(size + length, 4 * size)));
      }
      System.arraycopy(bytes, offset, memory, (int) size, length);
    }
    size += length;
  }

  private static void writeFully(FileChannel file, ByteBuffer bytes) throws IOException {
    while (bytes.hasRemaining()) {
      file.write(bytes);
    }
  }

  public long size() {
    return size;
  }

  public int heapBytes() {
    return memory.length;
  }

  /** What has been written, until this is closed. */
  public Slice slice() throws IOException {
    return file != null ? Slice.of(file) : Slice.of(memory, (int) size);
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
