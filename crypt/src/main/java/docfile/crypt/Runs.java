package docfile.crypt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A stream that is put together from parts, of which each encrypted one is a run of RC4. */
final class Runs extends Pieces {
  private static final int STORED = -1;
  private static final int ZEROS = -2;

  private final Stored stream;
  private final Rc4 key;
  private final Parts parts;
  private final byte[] chunk;
  private Part part = Part.zeros(0);
  private long done;

  /** A range of the locked stream with the number of its key, or else new bytes. */
  record Part(long offset, long length, int number, @Nullable ByteBuffer bytes) {
    static Part run(long offset, long length, int number) {
      return new Part(offset, length, number, null);
    }

    static Part stored(long offset, long length) {
      return run(offset, length, STORED);
    }

    static Part zeros(long length) {
      return run(0, length, ZEROS);
    }

    static Part of(ByteBuffer bytes) {
      return new Part(0, 0, STORED, bytes);
    }
  }

  interface Parts {
    /** Adds the next few, or none after the last. It may use the key. */
    void addNext(Queue<Part> queue) throws IOException;
  }

  private final Queue<Part> queue = new ArrayDeque<>();

  Runs(Stored stream, Rc4 key, Parts parts) {
    this(stream, key, parts, stream.size());
  }

  Runs(Stored stream, Rc4 key, Part only) {
    this(stream, key, more -> {}, only.length);
    queue.add(only);
  }

  private Runs(Stored stream, Rc4 key, Parts parts, long longestPart) {
    this.stream = stream;
    this.key = key;
    this.parts = parts;
    chunk = new byte[(int) Math.min(Layout.BATCH, longestPart)];
  }

  /** Goes through the parts for their faults, without reading them. */
  static void check(Parts parts) throws IOException {
    Queue<Part> queue = new ArrayDeque<>();
    do {
      queue.clear();
      parts.addNext(queue);
    } while (!queue.isEmpty());
  }

  @Override
  @Nullable ByteBuffer nextPiece() throws IOException {
    if (done == part.length) {
      if (queue.isEmpty()) {
        parts.addNext(queue);
      }
      if (queue.isEmpty()) {
        return null;
      }
      part = queue.remove();
      done = 0;
      if (part.bytes != null) {
        return part.bytes.duplicate();
      }
    }
    int length = (int) Math.min(chunk.length, part.length - done);
    if (part.number == ZEROS) {
      Arrays.fill(chunk, 0, length, (byte) 0);
    } else {
      stream.fill(part.offset + done, chunk, length);
    }
    if (part.number >= 0) {
      if (done == 0) {
        key.startRun(part.number);
      }
      key.apply(chunk, 0, length, chunk);
    }
    done += length;
    return ByteBuffer.wrap(chunk, 0, length);
  }
}
