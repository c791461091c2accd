package docfile.internal.device;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A growing file on the heap, in pages so that growth copies nothing and may pass 2 GB. */
public final class MemoryDevice implements Device {
  private static final int PAGE = 16 * 1024;

  private final List<byte[]> pages = new ArrayList<>();
  private long size;

  @Override
  public int read(long position, ByteBuffer target) {
    long end = Math.min(size, position + target.remaining());
    long at = position;
    while (at < end) {
      int offset = (int) (at % PAGE);
      int count = (int) Math.min(PAGE - offset, end - at);
      target.put(pages.get((int) (at / PAGE)), offset, count);
      at += count;
    }
    return (int) (at - position);
  }

  @Override
  public void write(long position, ByteBuffer source) {
    long at = position;
    while (source.hasRemaining()) {
      while (pages.size() <= at / PAGE) {
        pages.add(new byte[PAGE]);
      }
      int offset = (int) (at % PAGE);
      int count = Math.min(PAGE - offset, source.remaining());
      source.get(pages.get((int) (at / PAGE)), offset, count);
      at += count;
      size = Math.max(size, at);
    }
  }

  @Override
  public boolean fillsGaps() {
    return true;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public void truncate(long newSize) {
    if (newSize < size) {
      int last = (int) (newSize / PAGE);
      pages.subList(last + 1, pages.size()).clear();
      Arrays.fill(pages.get(last), (int) (newSize % PAGE), PAGE, (byte) 0);
      size = newSize;
    }
  }
}
