package docfile.nio;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** The file systems that are open, so that a URI can find its own. */
final class OpenSystems {
  private static final Map<String, Deque<CompoundFileSystem>> BY_HOST = new HashMap<>();

  private OpenSystems() {}

  /** The host's URI as it stands in ours. */
  static String nameOf(Path host) {
    return host.toAbsolutePath().toUri().toASCIIString();
  }

  static synchronized CompoundFileSystem add(CompoundFileSystem system) {
    BY_HOST.computeIfAbsent(nameOf(system.host()), host -> new ArrayDeque<>()).push(system);
    return system;
  }

  static synchronized void remove(CompoundFileSystem system) {
    BY_HOST.computeIfPresent(
        nameOf(system.host()),
        (host, systems) -> {
          systems.remove(system);
          return systems.isEmpty() ? null : systems;
        });
  }

  /** The one that was opened last on a host. */
  static synchronized Optional<CompoundFileSystem> find(String host) {
    return Optional.ofNullable(BY_HOST.get(host)).map(Deque::getFirst);
  }
}
