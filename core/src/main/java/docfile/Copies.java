package docfile;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException.Reason;
import docfile.internal.audit.Ownership;
import docfile.internal.device.IoAction;
import docfile.internal.directory.Node;
import docfile.internal.record.Clsids;
import docfile.internal.write.Drafts;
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
    Drafts drafts = target.file.transaction().drafts;
    // Built apart and linked last, so that a failure leaves nothing and a copy into itself ends.
    Node top;
    Map<Node, Node> streams = new LinkedHashMap<>();
    synchronized (source.store) {
      top = new Node(name, source.node.isStorage(), source.node.metadata());
      Map<Node, Node> storages = new HashMap<>();
      for (Node node : verified(source)) {
        Node copy = top;
        if (!node.equals(source.node)) {
          copy = new Node(node.name(), node.isStorage(), node.metadata());
          requireNonNull(storages.get(node.parent())).add(copy);
        }
        (node.isStorage() ? storages : streams).put(node, copy);
      }
    }
    IoAction<Node> requireRoom =
        draft -> {
          target.changing();
          target.requireRoomFor(name, draft);
        };
    drafts.build(
        top,
        requireRoom,
        draft -> {
          for (Map.Entry<Node, Node> stream : streams.entrySet()) {
            drafts.append(
                draft,
                stream.getValue(),
                new StreamEntry(source.file, stream.getKey()).newInputStream());
          }
        },
        target.node::add);
    return Entry.of(target.file, top);
  }

  static void pack(StorageEntry source, OutputStream output, Version version) throws IOException {
    // An editable source must not change meanwhile. A read-only one stays open to other threads.
    if (source.file.isEditable()) {
      synchronized (source.store) {
        packStable(source, output, version);
      }
    } else {
      packStable(source, output, version);
    }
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
    source.store.requireUsable(source.node);
    List<Node> nodes = source.node.subtree();
    if (source.file.isEditable()) {
      source.file.transaction().drainOutputs();
      return nodes;
    }
    Ownership ownership = source.file.ownership();
    for (Node node : nodes) {
      if (!node.isStorage() && ownership.sharesSectors(node.id())) {
        source.store.confirm();
        throw new CompoundFileException(
            Reason.CROSS_LINK, "it shares sectors with something else", -1, node.path());
      }
      Entry.of(source.file, node).verify();
    }
    return nodes;
  }
}
