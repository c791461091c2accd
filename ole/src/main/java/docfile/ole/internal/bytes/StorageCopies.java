package docfile.ole.internal.bytes;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Parts for writing a storage, with one stream changed, as a file of its own. */
public final class StorageCopies {
  private StorageCopies() {}

  public static InputStream joined(Slice before, byte[] middle, Slice after) {
    return new SequenceInputStream(
        Collections.enumeration(
            List.of(
                before.newInputStream(),
                new ByteArrayInputStream(middle),
                after.newInputStream())));
  }

  public static CompoundFileBuilder allBut(
      @Nullable StreamEntry left, StorageEntry storage, UUID clsid) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    builder.addStorage("/", storage.metadata().withClsid(clsid).withCreated(null));
    storage.verify();
    for (Entry child : storage.children()) {
      child.verify();
      if (!child.equals(left)) {
        add(builder, child);
      }
    }
    return builder;
  }

  public static void add(CompoundFileBuilder builder, Entry top) throws IOException {
    Map<Entry, List<String>> paths = new HashMap<>();
    for (Entry entry : top instanceof StorageEntry tree ? tree.walk().toList() : List.of(top)) {
      entry.verify();
      List<String> names =
          new ArrayList<>(paths.getOrDefault(entry.parent().orElseThrow(), List.of()));
      names.add(entry.name());
      if (entry instanceof StreamEntry stream) {
        builder.restoreStream(names, stream.metadata(), stream.size(), stream::newInputStream);
      } else {
        builder.restoreStorage(names, entry.metadata());
        paths.put(entry, names);
      }
    }
  }
}
