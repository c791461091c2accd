package docfile.ole.internal.search;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.Metadata;
import docfile.Options;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.Patches;
import docfile.ole.internal.bytes.Streams;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** How the copy of a compound file differs from it. Everything else is copied as it is. */
public final class StorageEdits {
  private final Set<Entry> dropped = new HashSet<>();
  private final Map<Entry, String> names = new HashMap<>();
  private final Map<Entry, Contents> replaced = new HashMap<>();
  private final Map<Entry, Map<String, byte[]>> added = new HashMap<>();

  private record Contents(long size, CompoundFileBuilder.Source source) {}

  public void drop(Entry entry) {
    dropped.add(entry);
  }

  boolean isDropped(Entry entry) {
    return dropped.contains(entry);
  }

  public void rename(Entry entry, String name) {
    names.put(entry, name);
  }

  public void patch(StreamEntry stream, Patches patches) {
    replaced.put(stream, new Contents(patches.size(), patches::open));
  }

  /** Adds a stream, or replaces one. */
  public void put(StorageEntry storage, String name, byte[] bytes) {
    StreamEntry old = Streams.child(storage, name);
    if (old != null) {
      replaced.put(old, new Contents(bytes.length, () -> new ByteArrayInputStream(bytes)));
    } else {
      added.computeIfAbsent(storage, unused -> new LinkedHashMap<>()).put(name, bytes);
    }
  }

  /** A new container has nothing in its free sectors. */
  void write(CompoundFile file, OutputStream output) throws IOException {
    CompoundFileBuilder builder =
        new CompoundFileBuilder(Options.defaults().withVersion(file.version()))
            .headerClsid(file.headerClsid());
    Map<Entry, List<String>> paths = new HashMap<>();
    for (Entry entry : (Iterable<Entry>) file.root().walk()::iterator) {
      List<String> above = entry.parent().map(paths::get).orElse(null);
      if (entry.parent().isEmpty() || (above != null && !dropped.contains(entry))) {
        List<String> path =
            above == null ? List.of() : with(above, names.getOrDefault(entry, entry.name()));
        entry.verify();
        if (entry instanceof StreamEntry stream) {
          Contents contents =
              replaced.getOrDefault(stream, new Contents(stream.size(), stream::newInputStream));
          builder.restoreStream(path, stream.metadata(), contents.size, contents.source);
        } else {
          paths.put(entry, path);
          addStorage(builder, entry, path);
        }
      }
    }
    builder.writeTo(output);
  }

  private void addStorage(CompoundFileBuilder builder, Entry storage, List<String> path)
      throws IOException {
    builder.restoreStorage(path, storage.metadata());
    for (Map.Entry<String, byte[]> stream : added.getOrDefault(storage, Map.of()).entrySet()) {
      builder.restoreStream(
          with(path, stream.getKey()),
          Metadata.NONE,
          stream.getValue().length,
          () -> new ByteArrayInputStream(stream.getValue()));
    }
  }

  private static List<String> with(List<String> path, String name) {
    return Stream.concat(path.stream(), Stream.of(name)).toList();
  }
}
