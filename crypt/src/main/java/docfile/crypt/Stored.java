package docfile.crypt;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A stream as it is in the locked file. Offsets and lengths come from that file, so each is
 * checked.
 */
final class Stored {
  final StreamEntry entry;
  private final SeekableByteChannel channel;

  Stored(StreamEntry entry) throws IOException {
    this.entry = entry;
    channel = entry.newChannel();
  }

  static @Nullable Stored find(StorageEntry storage, String name) throws IOException {
    return storage.child(name).orElse(null) instanceof StreamEntry stream
        ? new Stored(stream)
        : null;
  }

  static Stored require(StorageEntry storage, String name) throws IOException {
    Stored stream = find(storage, name);
    if (stream == null) {
      throw Faults.malformed(storage, "the stream " + name + " is missing");
    }
    return stream;
  }

  long size() {
    return entry.size();
  }

  void requireRange(long offset, long length) throws CompoundFileException {
    if (length < 0 || length > size() - offset) {
      throw malformed(length + " bytes at offset " + offset + " do not lie within its " + size());
    }
  }

  /** A range that is known to be short. */
  ByteBuffer read(long offset, int length) throws IOException {
    requireRange(offset, length);
    byte[] bytes = new byte[length];
    fill(offset, bytes, length);
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  long u32(long offset) throws IOException {
    return Integer.toUnsignedLong(read(offset, Integer.BYTES).getInt());
  }

  void fill(long offset, byte[] bytes, int length) throws IOException {
    ByteBuffer target = ByteBuffer.wrap(bytes, 0, length);
    channel.position(offset);
    while (target.hasRemaining()) {
      if (channel.read(target) < 0) {
        throw malformed("it was cut short while open");
      }
    }
  }

  boolean isZero(long from, long to) throws IOException {
    for (long at = from; at < to; at += Layout.SEGMENT) {
      int length = (int) Math.min(Layout.SEGMENT, to - at);
      if (!Arrays.equals(read(at, length).array(), new byte[length])) {
        return false;
      }
    }
    return true;
  }

  CompoundFileException malformed(String problem) {
    return Faults.malformed(entry, problem);
  }
}
