package docfile.internal.device;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;

/** Bytes at positions. A device is read-only unless it overrides the writing methods. */
public interface Device extends Closeable {
  /** Fills the target, or as much of it as there are bytes for, and returns the count. */
  int read(long position, ByteBuffer target) throws IOException;

  long size() throws IOException;

  /** Writes all that remains in the source. A gap before the position reads as zeros. */
  default void write(long position, ByteBuffer source) throws IOException {
    throw new NonWritableChannelException();
  }

  /** Whether a call may be a round trip over a network. */
  default boolean isRemote() {
    return false;
  }

  /** Whether a gap costs as much as writing it. */
  default boolean fillsGaps() {
    return false;
  }

  default void truncate(long size) throws IOException {
    throw new NonWritableChannelException();
  }

  /** Returns once all earlier writes would survive a power cut. */
  default void force() throws IOException {}

  @Override
  default void close() throws IOException {}
}
