package docfile.ole.internal.bytes;

import docfile.CompoundFileException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Bytes with some ranges replaced. They are read as a stream, so only the new bytes are in memory.
 */
public final class Patches {
  private final Slice original;
  private final NavigableMap<Long, Patch> patches = new TreeMap<>();
  private long size;

  private record Patch(long oldLength, Slice bytes) {}

  public Patches(Slice original) {
    this.original = original;
    size = original.size();
  }

  /** Fails if the range is outside the bytes, or meets another. */
  public void replace(long offset, long length, Slice bytes) throws CompoundFileException {
    original.slice(offset, length);
    Map.Entry<Long, Patch> before = patches.floorEntry(offset + Math.max(0, length - 1));
    if (before != null
        && (before.getKey() == offset || before.getKey() + before.getValue().oldLength > offset)) {
      throw ByteReader.bad("its records overlap at offset " + offset);
    }
    patches.put(offset, new Patch(length, bytes));
    size += bytes.size() - length;
  }

  public void overwrite(long offset, byte[] bytes) throws CompoundFileException {
    replace(offset, bytes.length, Slice.of(bytes, bytes.length));
  }

  /** With some bytes, and zeros after them. */
  public void overwrite(long offset, long length, byte[] start) throws CompoundFileException {
    replace(offset, length, padded(start, length));
  }

  public static Slice padded(byte[] start, long length) {
    return new Slice(
        (position, target) -> {
          int count = target.remaining();
          for (long at = position; at < position + count; at++) {
            target.put(at < start.length ? start[(int) at] : 0);
          }
          return count;
        },
        length);
  }

  public boolean isEmpty() {
    return patches.isEmpty();
  }

  public long size() {
    return size;
  }

  public InputStream open() throws CompoundFileException {
    List<InputStream> parts = new ArrayList<>();
    long at = 0;
    for (Map.Entry<Long, Patch> patch : patches.entrySet()) {
      parts.add(original.slice(at, patch.getKey() - at).newInputStream());
      parts.add(patch.getValue().bytes.newInputStream());
      at = patch.getKey() + patch.getValue().oldLength;
    }
    parts.add(original.from(at).newInputStream());
    return new SequenceInputStream(Collections.enumeration(parts));
  }
}
