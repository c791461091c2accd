package docfile.simulator;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The model of a file: its entries by path. The root has the empty path. */
record Contents(NavigableMap<String, Item> items) {
  /** A stream, or with no bytes a storage. */
  record Item(ByteBuffer bytes, int stateBits) {
    static final Item STORAGE = new Item(null, 0);

    boolean isStream() {
      return bytes != null;
    }
  }

  Contents() {
    this(new TreeMap<>());
  }

  /** What Docfile reads. */
  static Contents of(CompoundFile file) throws IOException {
    Contents contents = new Contents();
    for (Entry entry : file.root().walk().toList()) {
      ByteBuffer bytes =
          entry instanceof StreamEntry stream ? ByteBuffer.wrap(stream.readAllBytes()) : null;
      String path = entry.parent().isEmpty() ? "" : entry.path();
      contents.items.put(path, new Item(bytes, entry.stateBits()));
    }
    return contents;
  }

  Contents copy() {
    return new Contents(new TreeMap<>(items));
  }

  byte[] bytes(String path) {
    return items.get(path).bytes().array();
  }

  void put(String path, byte[] bytes) {
    int stateBits = items.getOrDefault(path, Item.STORAGE).stateBits();
    items.put(path, new Item(ByteBuffer.wrap(bytes), stateBits));
  }

  List<String> paths(Predicate<Item> wanted) {
    return items.keySet().stream().filter(path -> wanted.test(items.get(path))).toList();
  }

  NavigableMap<String, Item> subtree(String path) {
    NavigableMap<String, Item> subtree = new TreeMap<>(items.subMap(path + "/", path + "0"));
    subtree.put(path, items.get(path));
    return subtree;
  }

  void require(Contents found, String what) {
    if (!equals(found)) {
      List<String> paths =
          Stream.concat(items.keySet().stream(), found.items.keySet().stream())
              .filter(path -> !Objects.equals(items.get(path), found.items.get(path)))
              .distinct()
              .limit(5)
              .toList();
      throw new AssertionError(what + " differs from the model at " + paths);
    }
  }
}
