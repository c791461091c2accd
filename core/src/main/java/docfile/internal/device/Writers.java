package docfile.internal.device;

import java.io.IOException;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The files that this process writes. POSIX drops a file's lock when any descriptor of it is
 * closed, so those are kept open, and never used again, until the writer is done.
 */
final class Writers {
  /** By the key of the file. Each has its descriptor for as long as that may have the lock. */
  static final Map<Object, Optional<FileDevice>> BY_PATH = new ConcurrentHashMap<>();

  /** The locks of callers' channels, whose files have no known key. */
  static final Set<RangeLock> BY_CHANNEL = ConcurrentHashMap.newKeySet();

  private static final Map<AsynchronousFileChannel, Object> KEPT = new ConcurrentHashMap<>();
  private static final int MOST_KEPT = 16;

  private Writers() {}

  static Optional<FileDevice> descriptorOf(Object key) {
    return BY_PATH.getOrDefault(key, Optional.empty());
  }

  /** Closes a descriptor now or later. A wrong key can only keep it for longer. */
  static void close(AsynchronousFileChannel channel, Object key) throws IOException {
    if (descriptorOf(key).isPresent() || isLockedByChannel(channel)) {
      KEPT.put(channel, key);
      sweep();
    } else {
      channel.close();
    }
  }

  /** Closes the descriptors that no lock needs any more. */
  static void sweep() throws IOException {
    List<AsynchronousFileChannel> forChannels = new ArrayList<>();
    for (Map.Entry<AsynchronousFileChannel, Object> kept : KEPT.entrySet()) {
      if (descriptorOf(kept.getValue()).isEmpty()) {
        if (isLockedByChannel(kept.getKey())) {
          forChannels.add(kept.getKey());
        } else {
          discard(kept.getKey());
        }
      }
    }
    // Readers cannot share a caller's channel, so their descriptors would pile up without end.
    if (forChannels.size() > MOST_KEPT) {
      for (AsynchronousFileChannel channel : forChannels) {
        discard(channel);
      }
      BY_CHANNEL.forEach(RangeLock::renewIfHeld);
    }
  }

  private static void discard(AsynchronousFileChannel channel) throws IOException {
    KEPT.remove(channel);
    channel.close();
  }

  /** Only the JDK knows which file a channel has, and it tells by refusing an overlapping lock. */
  private static boolean isLockedByChannel(AsynchronousFileChannel channel) {
    if (HostFiles.WINDOWS || BY_CHANNEL.isEmpty()) {
      return false;
    }
    try {
      FileLock probe = channel.tryLock(RangeLock.OFFSET, RangeLock.SIZE, true);
      if (probe != null) {
        probe.release();
      }
      return false;
    } catch (OverlappingFileLockException e) {
      return true;
    } catch (IOException withoutLocks) {
      return false;
    }
  }
}
