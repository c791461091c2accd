package docfile.cli.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The parts of a file that the page carries. */
final class HeldBytes {
  private static final int BLOCK = 512;
  private static final int BLOCKS_PER_PART = 2048;

  private final long length;
  private final NavigableSet<Long> blocks = new TreeSet<>();

  HeldBytes(long length) {
    this.length = length;
  }

  /** Adds a range, as far as the whole stays within a number of bytes. */
  void add(long offset, long count, long most) {
    long end = Math.min(length, offset + count);
    for (long block = Math.max(0, offset) / BLOCK;
        block * BLOCK < end && (long) blocks.size() * BLOCK < most;
        block++) {
      blocks.add(block);
    }
  }

  /** Pairs of an offset and Base64, read as they are written. */
  Stream<?> describe(FileChannel file) {
    List<long[]> parts = new ArrayList<>();
    for (long block : blocks) {
      long[] last = parts.isEmpty() ? null : parts.get(parts.size() - 1);
      if (last != null && last[0] + last[1] == block && last[1] < BLOCKS_PER_PART) {
        last[1]++;
      } else {
        parts.add(new long[] {block, 1});
      }
    }
    return parts.stream()
        .map(part -> List.of(part[0] * BLOCK, read(file, part[0] * BLOCK, (int) part[1] * BLOCK)));
  }

  private static String read(FileChannel file, long offset, int count) {
    try {
      return Base64.getEncoder()
          .encodeToString(Channels.newInputStream(file.position(offset)).readNBytes(count));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
