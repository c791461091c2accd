package docfile.internal.device;

import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileChannel;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The files that this process writes, and the descriptors that must stay open for their sake.
 *
 * <p>Closing any descriptor of a file would drop its POSIX lock, so those are parked, for the next
 * reader to use, until the writer is done. No I/O happens under this monitor.
 */
final class Writers {
  /** The keys of files, and the channels of callers. */
  private static final Set<Object> WRITTEN = new HashSet<>();

  private static final Map<AsynchronousFileChannel, Object> PARKED = new HashMap<>();

  private Writers() {}

  static synchronized boolean any() {
    return !WRITTEN.isEmpty();
  }

  /** Whether a file is written whose key is unknown. */
  static synchronized boolean anyByChannel() {
    return WRITTEN.stream().anyMatch(FileChannel.class::isInstance);
  }

  static synchronized boolean has(Object key) {
    return WRITTEN.contains(key);
  }

  static synchronized boolean add(Object key) {
    return WRITTEN.add(key);
  }

  /** Returns the descriptors that may now be closed, with their keys. */
  static synchronized Map<AsynchronousFileChannel, Object> remove(Object key) {
    WRITTEN.remove(key);
    Map<AsynchronousFileChannel, Object> free = new HashMap<>(PARKED);
    free.values().removeIf(parked -> !parked.equals(key) && !(key instanceof FileChannel));
    PARKED.keySet().removeAll(free.keySet());
    return free;
  }

  /** Parks a descriptor, unless every writer that it could harm has gone meanwhile. */
  static synchronized boolean park(AsynchronousFileChannel channel, Object key) {
    boolean needed = has(key) || anyByChannel();
    if (needed) {
      PARKED.put(channel, key);
    }
    return needed;
  }

  static synchronized boolean hasParked(Object key) {
    return PARKED.containsValue(key);
  }

  static synchronized @Nullable AsynchronousFileChannel unpark(Object key) {
    for (AsynchronousFileChannel channel : List.copyOf(PARKED.keySet())) {
      if (PARKED.remove(channel, key)) {
        return channel;
      }
    }
    return null;
  }
}
