package docfile.crypt;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Stream;

/** How a plain document differs from the locked one. Everything else is copied as it is. */
final class PlainCopy {
  final StorageEntry root;
  final List<String> problems = new ArrayList<>();

  private final Map<Entry, Contents> replaced = new HashMap<>();
  private final Set<Entry> dropped = new HashSet<>();
  private final Map<String, Contents> addedStreams = new LinkedHashMap<>();
  private final Map<String, StorageEntry> addedStorages = new LinkedHashMap<>();

  private record Contents(long size, CompoundFileBuilder.Source source) {}

  PlainCopy(StorageEntry root) {
    this.root = root;
  }

  void replace(Stored stream, long size, CompoundFileBuilder.Source source) {
    replaced.put(stream.entry, new Contents(size, source));
  }

  boolean isReplaced(Entry entry) {
    return replaced.containsKey(entry);
  }

  void drop(Entry entry) {
    dropped.add(entry);
  }

  /** Into the root, over any placeholder. */
  void add(String name, long size, CompoundFileBuilder.Source source) {
    root.child(name).ifPresent(this::drop);
    addedStreams.put(name, new Contents(size, source));
  }

  void add(String name, StorageEntry storage) {
    root.child(name).ifPresent(this::drop);
    addedStorages.put(name, storage);
  }

  /** Adds the document at a path, whose storages it makes. */
  void addTo(CompoundFileBuilder builder, List<String> top) throws IOException {
    addTree(builder, root, top);
    for (Map.Entry<String, Contents> stream : addedStreams.entrySet()) {
      builder.restoreStream(
          below(top, stream.getKey()),
          Metadata.NONE,
          stream.getValue().size,
          stream.getValue().source);
    }
    for (Map.Entry<String, StorageEntry> storage : addedStorages.entrySet()) {
      addTree(builder, storage.getValue(), below(top, storage.getKey()));
    }
  }

  private void addTree(CompoundFileBuilder builder, StorageEntry tree, List<String> top)
      throws IOException {
    record Pending(Entry entry, List<String> names) {}
    Queue<Pending> pending = new ArrayDeque<>(List.of(new Pending(tree, top)));
    while (!pending.isEmpty()) {
      Pending next = pending.remove();
      next.entry.verify();
      Metadata metadata = next.entry.metadata();
      if (next.entry instanceof StreamEntry stream) {
        Contents contents =
            replaced.getOrDefault(stream, new Contents(stream.size(), stream::newInputStream));
        builder.restoreStream(next.names, metadata, contents.size, contents.source);
      } else if (next.entry instanceof StorageEntry storage) {
        builder.restoreStorage(next.names, metadata);
        for (Entry child : storage.children()) {
          if (!dropped.contains(child)) {
            pending.add(new Pending(child, below(next.names, child.name())));
          }
        }
      }
    }
  }

  private static List<String> below(List<String> names, String name) {
    return Stream.concat(names.stream(), Stream.of(name)).toList();
  }
}
