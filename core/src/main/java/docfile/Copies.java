package docfile;

import static java.util.Objects.requireNonNull;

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
    Packer packer = new Packer();
    Metadata metadata = source.node.metadata();
    packer.root().setMetadata(whole ? metadata : metadata.withCreated(null));
    Map<Node, Node> storages = new HashMap<>(Map.of(source.node, packer.root()));
    List<Node> nodes = verified(source);
    for (Node node : nodes.subList(1, nodes.size())) {
      Node parent = requireNonNull(storages.get(node.parent()));
      if (node.isStorage()) {
        storages.put(node, packer.addStorage(parent, node.name(), node.metadata()));
      } else {
        StreamEntry stream = new StreamEntry(source.file, node);
        packer.addStream(parent, node.name(), node.metadata(), node.size(), stream::newInputStream);
      }
    }
    packer.writeTo(output, version, whole ? source.file.headerClsid() : Clsids.NONE);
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
