package docfile;

import docfile.CompoundFileException.Reason;
import docfile.internal.device.Turns;
import docfile.internal.directory.Node;
import docfile.internal.store.Store;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.Objects;

/** A position in a stream, with a window that serves small reads. */
final class StreamCursor {
  private static final int FIRST_WINDOW = 512;
  private static final int WINDOW = 8192;
  private static final int DIRECT_FROM = 4096;

  private static final ByteBuffer NO_WINDOW = ByteBuffer.allocate(0);

  private final Store store;
  private final Node node;

  private final Turns turns;

  private final Store.Content content;
  private ByteBuffer window = NO_WINDOW;
  private long windowStart;
  private long windowRevision;
  private long position;
  private volatile boolean closed;

  StreamCursor(StreamEntry stream) throws IOException {
    store = stream.store;
    node = stream.node;
    turns = store.turnsForCursor();
    store.requireUsable(node);
    content = store.open(node);
  }

  static void requireNotInterrupted() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("the thread is interrupted");
    }
  }

  void requireOpen() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    store.requireUsable(node);
  }

  boolean isWhole() throws IOException {
    try {
      content.verify();
      return true;
    } catch (CompoundFileException e) {
      return false;
    }
  }

  byte[] readAll(int most) throws IOException {
    return turns.call(() -> readAllInTurn(most));
  }

  private byte[] readAllInTurn(int most) throws IOException {
    requireOpen();
    // The size field is believed only once the chain has been seen.
    content.verify();
    if (node.size() > most) {
      throw new CompoundFileException(
          Reason.LIMIT_EXCEEDED,
          "its " + node.size() + " bytes do not fit an array; use newInputStream()",
          -1,
          node.path());
    }
    ByteBuffer bytes = ByteBuffer.allocate((int) node.size());
    while (bytes.hasRemaining()) {
      fetch(bytes.position(), bytes);
    }
    return bytes.array();
  }

  // The reads are too frequent to make a lambda for each.
  int read() throws IOException {
    turns.lock();
    try {
      requireOpen();
      if (!isInWindow()) {
        if (isAtEnd()) {
          return -1;
        }
        moveWindow(1);
      }
      return Byte.toUnsignedInt(window.get((int) (position++ - windowStart)));
    } finally {
      turns.unlock();
    }
  }

  int read(ByteBuffer target) throws IOException {
    turns.lock();
    try {
      requireOpen();
      return !target.hasRemaining() ? 0 : isAtEnd() ? -1 : fill(target);
    } finally {
      turns.unlock();
    }
  }

  int read(byte[] bytes, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    turns.lock();
    try {
      requireOpen();
      return length == 0 ? 0 : isAtEnd() ? -1 : fill(ByteBuffer.wrap(bytes, offset, length));
    } finally {
      turns.unlock();
    }
  }

  /** The end is announced only once all that was read is known to be of one version. */
  private boolean isAtEnd() throws IOException {
    if (position < node.size()) {
      return false;
    }
    store.confirm();
    return true;
  }

  private int fill(ByteBuffer target) throws IOException {
    long left = node.size() - position;
    int wanted = (int) Math.min(left, target.remaining());
    int start = target.position();
    int limit = target.limit();
    try {
      target.limit(start + wanted);
      if (wanted >= DIRECT_FROM || (wanted == left && !isInWindow())) {
        fetch(position, target);
      } else {
        fillFromWindow(target);
      }
    } catch (IOException | RuntimeException e) {
      target.position(start);
      throw e;
    } finally {
      target.limit(limit);
    }
    position += target.position() - start;
    return target.position() - start;
  }

  private void fillFromWindow(ByteBuffer part) throws IOException {
    if (!isInWindow()) {
      moveWindow(part.remaining());
    }
    int offset = (int) (position - windowStart);
    // Callers of a file's stream expect a full read, so one that the window cannot serve goes past.
    if (window.limit() - offset < part.remaining()) {
      fetch(position, part);
    } else {
      part.put(window.slice(offset, part.remaining()));
    }
  }

  private boolean isInWindow() {
    return position >= windowStart
        && position - windowStart < window.limit()
        && windowRevision == store.revision();
  }

  private void moveWindow(int wanted) throws IOException {
    // Many callers look only at the start of a stream.
    int most = window.capacity() == 0 && wanted <= FIRST_WINDOW ? FIRST_WINDOW : WINDOW;
    int length = (int) Math.min(most, node.size() - position);
    ByteBuffer next = window.capacity() < length ? ByteBuffer.allocate(length) : window.duplicate();
    window.limit(0);
    fetch(position, next.clear().limit(length));
    window = next.flip();
    windowStart = position;
    windowRevision = store.revision();
  }

  private void fetch(long at, ByteBuffer target) throws IOException {
    requireNotInterrupted();
    if (at + content.read(at, target) == node.size()) {
      store.confirm();
    }
  }

  long position() throws IOException {
    return turns.call(
        () -> {
          requireOpen();
          return position;
        });
  }

  long lastPosition() {
    return turns.get(() -> position);
  }

  void seek(long newPosition) throws IOException {
    turns.run(
        () -> {
          requireOpen();
          position = newPosition;
        });
  }

  long size() throws IOException {
    return turns.call(
        () -> {
          requireOpen();
          return node.size();
        });
  }

  boolean isOpen() {
    return !closed;
  }

  void close() throws IOException {
    turns.run(
        () -> {
          if (!closed) {
            closed = true;
            store.confirm();
          }
        });
  }
}
