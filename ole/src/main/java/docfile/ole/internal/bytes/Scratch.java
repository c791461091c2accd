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

  private static final int PIECE = 64 * 1024;

  private final int mostInMemory;
  private final boolean isSecret;
  private byte[] memory = new byte[0];
  private @Nullable FileChannel file;
  private @Nullable Veil veil;
  private long size;

  /** What is secret reaches the disk only encrypted. */
  public Scratch(int mostInMemory, boolean isSecret) {
    this.mostInMemory = mostInMemory;
    this.isSecret = isSecret;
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
      veil = isSecret ? new Veil() : null;
      writeAt(file, 0, memory, 0, (int) size);
      memory = new byte[0];
    }
    if (file != null) {
      writeAt(file, size, bytes, offset, length);
    } else {
      if (size + length > memory.length) {
        memory =
            Arrays.copyOf(memory, (int) Math.min(mostInMemory, Math.max(size + length, 4 * size)));
      }
      System.arraycopy(bytes, offset, memory, (int) size, length);
    }
    size += length;
  }

  private void writeAt(FileChannel target, long position, byte[] bytes, int offset, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      int count = Math.min(length - done, PIECE);
      ByteBuffer piece =
          veil == null
              ? ByteBuffer.wrap(bytes, offset + done, count)
              : ByteBuffer.wrap(veil.apply(position + done, bytes, offset + done, count));
      while (piece.hasRemaining()) {
        done += target.write(piece, position + done);
      }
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
    return file == null
        ? Slice.of(memory, (int) size)
        : veil == null ? Slice.of(file) : unveiled(Slice.of(file), veil);
  }

  private static Slice unveiled(Slice stored, Veil veil) {
    return new Slice(
        (position, target) -> {
          int length = Math.min(target.remaining(), PIECE);
          target.put(veil.apply(position, stored.read(position, length).array(), 0, length));
          return length;
        },
        stored.size());
  }

  @Override
  public void close() throws IOException {
    if (file != null) {
      file.close();
    }
  }
}
