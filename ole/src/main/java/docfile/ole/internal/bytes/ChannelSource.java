package docfile.ole.internal.bytes;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** A channel, with a window for the many small fields that would each take two system calls. */
final class ChannelSource implements Slice.Source {
  private static final int WINDOW = 4096;

  /** The JDK keeps a native buffer of this size for the thread, and a larger one can be slow. */
  private static final int MOST_PER_FILE_CALL = 64 * 1024;

  private final SeekableByteChannel channel;
  private final ByteBuffer window = ByteBuffer.allocate(WINDOW).limit(0);
  private final Slice.Source throughWindow = this::readThroughWindow;
  private long windowStart;

  ChannelSource(SeekableByteChannel channel) {
    this.channel = channel;
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    int limit = target.limit();
    if (channel instanceof FileChannel) {
      target.limit(target.position() + Math.min(MOST_PER_FILE_CALL, target.remaining()));
    }
    try {
      return channel.position(position).read(target);
    } finally {
      target.limit(limit);
    }
  }

  @Override
  public Slice.Source forShortReads() {
    return throughWindow;
  }

  private int readThroughWindow(long position, ByteBuffer target) throws IOException {
    if (target.remaining() >= WINDOW) {
      return read(position, target);
    }
    if (position < windowStart || position - windowStart >= window.limit()) {
      ByteBuffer next = window.limit(0).duplicate().clear();
      if (read(position, next) < 0) {
        return -1;
      }
      window.limit(next.position());
      windowStart = position;
    }
    int offset = (int) (position - windowStart);
    int count = Math.min(target.remaining(), window.limit() - offset);
    target.put(window.slice(offset, count));
    return count;
  }
}
