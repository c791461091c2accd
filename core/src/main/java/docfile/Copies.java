package docfile;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException.Reason;
import docfile.internal.device.IoCall;
import docfile.internal.directory.Node;
import docfile.internal.record.Clsids;
import docfile.internal.write.Packer;
import docfile.internal.write.Transaction;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Copies entries, into a storage or into a file of their own. */
final class Copies {
  /** Two threads that copy between two files in opposite directions take this first. */
  private static final Object TWO_EDITABLE_FILES = new Object();

  private Copies() {}

  /** Keeps an editable source from changing. A read-only one stays open to other threads. */
  private static <T> T holding(Entry source, IoCall<T> job) throws IOException {
    if (!source.file.isEditable()) {
      return job.call();
    }
    synchronized (source.store) {
      source.changing().drainOutputs();
      return job.call();
    }
  }

  static Entry copy(Entry source, StorageEntry target, String name) throws IOException {
    boolean twoLocks = source.file.isEditable() && !source.store.equals(target.store);
    synchronized (twoLocks ? TWO_EDITABLE_FILES : target.store) {
      synchronized (target.store) {
        return holding(source, () -> copyHeld(source, target, name));
      }
    }
  }

  private static Entry copyHeld(Entry source, StorageEntry target, String name) throws IOException {
    Transaction transaction = target.changing();
    target.requireRoomFor(name, source.node);
    List<Node> nodes = verified(source);
    // Built apart and linked last, so that a failure leaves nothing and a copy into itself ends.
    Node top = new Node(name, source.node.isStorage(), source.node.metadata());
    Map<Node, Node> storages = new HashMap<>();
    try {
      for (Node node : nodes) {
        Node copy = top;
        if (!node.equals(source.node)) {
          copy = new Node(node.name(), node.isStorage(), node.metadata());
          requireNonNull(storages.get(node.parent())).add(copy);
        }
        if (node.isStorage()) {
          storages.put(node, copy);
        } else {
          transaction.append(copy, new StreamEntry(source.file, node).newInputStream());
        }
      }
    } catch (IOException | RuntimeException | Error e) {
      transaction.discard(top);
      throw e;
    }
    target.node.add(top);
    transaction.touch();
    return Entry.of(target.file, top);
  }

  static void pack(StorageEntry source, OutputStream output, Version version) throws IOException {
    holding(
        source,
        () -> {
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
              packer.addStream(
                  parent, node.name(), node.metadata(), node.size(), stream::newInputStream);
            }
          }
          packer.writeTo(output, version, whole ? source.file.headerClsid() : Clsids.NONE);
          return output;
        });
  }

  /** The nodes to copy, parents first, once it is sure that the copy will lose nothing. */
  private static List<Node> verified(Entry source) throws IOException {
    List<Node> nodes = source.node.subtree();
    long room = source.file.length();
    for (Node node : nodes) {
      Entry.of(source.file, node).verify();
      room -= node.size();
      if (room < 0) {
        throw new CompoundFileException(
            Reason.CROSS_LINK,
            "the streams add up to more bytes than the file has, so they share sectors",
            -1,
            node.path());
      }
    }
    return nodes;
  }
}
