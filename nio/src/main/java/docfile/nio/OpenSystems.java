package docfile.nio;

import java.nio.file.Path;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;

/** The file systems that are open, so that a URI can find its own. */
final class OpenSystems {
  private static final Map<String, Deque<CompoundFileSystem>> BY_HOST = new ConcurrentHashMap<>();

  private OpenSystems() {}

  /** The host's URI as it stands in ours. */
  static String nameOf(Path host) {
    return host.toAbsolutePath().toUri().toASCIIString();
  }

  static CompoundFileSystem add(CompoundFileSystem system) {
    BY_HOST.compute(
        nameOf(system.host()),
        (host, before) -> {
          Deque<CompoundFileSystem> systems =
              before != null ? before : new ConcurrentLinkedDeque<>();
          systems.push(system);
          return systems;
        });
    return system;
  }

  static void remove(CompoundFileSystem system) {
    BY_HOST.computeIfPresent(
        nameOf(system.host()),
        (host, systems) -> {
          systems.remove(system);
          return systems.isEmpty() ? null : systems;
        });
  }

  /** The one that was opened last on a host. */
  static Optional<CompoundFileSystem> find(String host) {
    return Optional.ofNullable(BY_HOST.get(host)).map(Deque::peekFirst);
  }
}
