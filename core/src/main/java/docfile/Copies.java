package docfile;

import static java.util.Objects.requireNonNull;

import docfile.internal.directory.DirectoryWriter;
import docfile.internal.directory.Node;
import docfile.internal.record.Clsids;
import docfile.internal.store.Drafts;
import docfile.internal.write.Packer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Copies entries, into a storage or into a file of their own. */
final class Copies {
  private Copies() {}

  static Entry copy(Entry source, StorageEntry target, String name) throws IOException {
    Drafts drafts = target.file.editable().drafts();
    Map<Node, Node> streams = new LinkedHashMap<>();
    // Built apart and linked last, so that a failure leaves nothing and a copy into itself ends.
    Node top = source.store.use(source.node, () -> draft(source, name, streams));
    drafts.build(
        top,
        transaction -> {
          transaction.requireUsable(target.node);
          target.requireRoomFor(name, top);
        },
        () -> {
          for (Map.Entry<Node, Node> stream : streams.entrySet()) {
            drafts.append(
                top,
                stream.getValue(),
                new StreamEntry(source.file, stream.getKey()).newInputStream());
          }
        },
        transaction -> target.node.add(top));
    return Entry.of(target.file, top);
  }

  /** The tree of the copy, with empty streams, which the map pairs with their sources. */
  private static Node draft(Entry source, String name, Map<Node, Node> streams) throws IOException {
    Node top = new Node(name, source.node.isStorage(), source.node.metadata());
    Map<Node, Node> storages = new HashMap<>();
    for (Node node : verified(source)) {
      Node copy = top;
      if (!node.equals(source.node)) {
        copy = new Node(node.name(), node.isStorage(), node.metadata());
        requireNonNull(storages.get(node.parent())).add(copy);
      }
      (node.isStorage() ? storages : streams).put(node, copy);
    }
    return top;
  }

  static void pack(StorageEntry source, OutputStream output, Version version) throws IOException {
    source.store.use(
        source.node,
        () -> {
          packStable(source, output, version);
          return output;
        });
  }

  private static void packStable(StorageEntry source, OutputStream output, Version version)
      throws IOException {
    boolean whole = source.node.parent() == null;
    Metadata metadata = source.node.metadata();
    verified(source);
    Packer.write(
        new DirectoryWriter(source.node, whole ? metadata : metadata.withCreated(null)),
        node -> new StreamEntry(source.file, node).newInputStream(),
        output,
        version,
        whole ? source.file.headerClsid() : Clsids.NONE);
  }

  /** The nodes to copy, parents first, once it is sure that the copy will hide no damage. */
  private static List<Node> verified(Entry source) throws IOException {
    List<Node> nodes = source.node.subtree();
    for (Node node : nodes) {
      source.store.prepareCopy(node);
    }
    return nodes;
  }
}
