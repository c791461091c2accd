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
 * reader to use, until the writer is done. No I/O happens under this lock.
 */
final class Writers {
  /** The keys of files, and the channels of callers. */
  private static final Set<Object> WRITTEN = new HashSet<>();

  private static final Map<AsynchronousFileChannel, Object> PARKED = new HashMap<>();

  private static final Turns TURNS = new Turns();

  private Writers() {}

  static boolean any() {
    return TURNS.get(() -> !WRITTEN.isEmpty());
  }

  /** Whether a file is written whose key is unknown. */
  static boolean anyByChannel() {
    return TURNS.get(() -> WRITTEN.stream().anyMatch(FileChannel.class::isInstance));
  }

  static boolean has(Object key) {
    return TURNS.get(() -> WRITTEN.contains(key));
  }

  static boolean add(Object key) {
    return TURNS.get(() -> WRITTEN.add(key));
  }

  /** Returns the descriptors that may now be closed, with their keys. */
  static Map<AsynchronousFileChannel, Object> remove(Object key) {
    return TURNS.get(
        () -> {
          WRITTEN.remove(key);
          Map<AsynchronousFileChannel, Object> free = new HashMap<>(PARKED);
          free.values().removeIf(parked -> !parked.equals(key) && !(key instanceof FileChannel));
          PARKED.keySet().removeAll(free.keySet());
          return free;
        });
  }

  /** Parks a descriptor, unless every writer that it could harm has gone meanwhile. */
  static boolean park(AsynchronousFileChannel channel, Object key) {
    return TURNS.get(
        () -> {
          boolean needed = has(key) || anyByChannel();
          if (needed) {
            PARKED.put(channel, key);
          }
          return needed;
        });
  }

  static @Nullable AsynchronousFileChannel unpark(Object key) {
    return TURNS.get(
        () -> {
          for (AsynchronousFileChannel channel : List.copyOf(PARKED.keySet())) {
            if (PARKED.remove(channel, key)) {
              return channel;
            }
          }
          return null;
        });
  }
}
