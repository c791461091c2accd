package docfile.inspect;

import static java.util.Objects.requireNonNull;

import docfile.Metadata;
import docfile.inspect.Repair.Outcome;
import docfile.inspect.Repair.Status;
import docfile.internal.audit.Claims;
import docfile.internal.audit.Tail;
import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Device;
import docfile.internal.device.DeviceInput;
import docfile.internal.directory.Directory;
import docfile.internal.directory.Node;
import docfile.internal.directory.TreeFault;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.read.Losses;
import docfile.internal.read.Snapshot;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.record.Names;
import docfile.internal.salvage.Reading;
import docfile.internal.sector.Chain;
import docfile.internal.write.Packer;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Decides what goes into a repaired file, and under which names. */
final class RepairPlanner {
  private static final String RECOVERED = "Recovered";

  private final Reading reading;
  private final Image image;
  private final Directory directory;
  private final int maxDepth;
  private final Packer packer = new Packer();
  private final List<Outcome> outcomes = new ArrayList<>();
  private final Map<Node, Node> storages = new HashMap<>();
  private int renamed;

  /** Streams that share sectors are each copied whole, but only until they add up to the file. */
  private long sharedBytesLeft;

  RepairPlanner(Reading reading, int maxDepth) {
    this.reading = reading;
    this.maxDepth = maxDepth;
    image = reading.image();
    directory = image.directory();
    sharedBytesLeft = image.regular().length;
  }

  Repair plan(Snapshot file) throws IOException {
    List<Node> nodes = directory.root().subtree();
    packer.root().setMetadata(directory.root().metadata());
    storages.put(directory.root(), packer.root());
    for (Node node : nodes.subList(1, nodes.size())) {
      copy(node, requireNonNull(storages.get(node.parent())), false);
    }
    adoptOrphans();

    Set<Node> bereft = new LinkedHashSet<>();

    for (TreeFault fault : directory.faults()) {
      if (Losses.namesLostEntry(image, fault)) {
        bereft.add(storages.getOrDefault(fault.storage(), packer.root()));
      }
    }
    if (reading.isRootLost()) {
      bereft.add(packer.root());
    }
    bereft.forEach(storage -> outcomes.add(new Outcome(Status.LOST, storage, 0)));
    long trailing = Tail.of(file, UsedSpace.of(image, reading.ownership())).trailerLength();
    return new Repair(packer, reading, outcomes, file, trailing);
  }

  private void adoptOrphans() throws IOException {
    boolean linksBroken =
        reading.isRootLost()
            || directory.faults().stream().anyMatch(f -> f.rule() != Rule.TREE_ORDER);
    Node recovered = null;
    for (int slot : orphansTopFirst()) {
      if (!directory.isOrphan(slot) || (!linksBroken && isDeleted(slot))) {
        continue;
      }
      if (recovered == null) {
        recovered =
            packer.addStorage(packer.root(), freeName(packer.root(), RECOVERED), Metadata.NONE);
      }
      // What lies deeper than the limit stays an orphan, and gets its own turn.
      directory.link(slot, directory.root(), Math.max(0, maxDepth - 3));
      Node top = requireNonNull(directory.node(slot));
      for (Node node : top.subtree()) {
        copy(
            node, node.equals(top) ? recovered : requireNonNull(storages.get(node.parent())), true);
      }
    }
  }

  /** In a file with sound links, an unreachable stream whose sectors are free was deleted. */
  private boolean isDeleted(int slot) throws IOException {
    DirectoryEntry entry = directory.entry(slot);
    return entry.type() == DirectoryEntry.STREAM
        && entry.size() > 0
        && !reading.ownership().isOrphanWithData(slot);
  }

  /** The orphans that no orphaned storage holds, and then all of them. */
  private int[] orphansTopFirst() {
    BitSet held = new BitSet();
    Deque<Long> links = new ArrayDeque<>();
    int[] orphans = IntStream.range(0, directory.size()).filter(directory::isOrphan).toArray();
    for (int slot : orphans) {
      if (directory.entry(slot).type() == DirectoryEntry.STORAGE) {
        links.push(directory.entry(slot).child());
      }
    }
    while (!links.isEmpty()) {
      long link = links.pop();
      if (link < directory.size() && directory.isOrphan((int) link) && !held.get((int) link)) {
        held.set((int) link);
        links.push(directory.entry((int) link).left());
        links.push(directory.entry((int) link).right());
      }
    }
    return IntStream.concat(
            Arrays.stream(orphans).filter(slot -> !held.get(slot)), Arrays.stream(orphans))
        .toArray();
  }

  private void copy(Node node, Node parent, boolean orphan) throws IOException {
    String name = freeName(parent, node.name());
    if (node.isStorage()) {
      storages.put(node, packer.addStorage(parent, name, node.metadata()));
      return;
    }
    Area area = image.areaOf(node.size());
    Chain chain = orphan ? unownedChain(node, area) : chainOf(node);
    long size = Math.min(node.size(), area.sectors.bytesPresent(chain, area.length));
    Device bytes = area.sectors.view(chain);
    Node copy =
        packer.addStream(
            parent, name, node.metadata(), size, () -> new DeviceInput(bytes, 0, size, () -> {}));
    Status status;
    if (size == 0 && node.size() > 0) {
      copy.unlink();
      status = Status.LOST;
    } else if (size > 0
        && (reading.isGuessed(node.id(), chain) || (orphan && isFreed(area, chain)))) {
      status = Status.GUESSED;
    } else if (size < node.size()) {
      status = Status.CUT;
    } else {
      status = orphan ? Status.RECOVERED : Status.KEPT;
    }
    outcomes.add(new Outcome(status, copy, node.size()));
  }

  private static boolean isFreed(Area area, Chain chain) throws IOException {
    return area.table.next(chain.last()) == Marks.FREE;
  }

  private Chain chainOf(Node stream) throws IOException {
    if (!reading.ownership().sharesSectors(stream.id()) || sharedBytesLeft <= 0) {
      return reading.ownership().chainOf(stream);
    }
    Chain chain = image.walk(directory.entry(stream.id())).chain();
    sharedBytesLeft -= chain.length() * image.areaOf(stream.size()).sectors.size();
    return chain;
  }

  private Chain unownedChain(Node orphan, Area area) throws IOException {
    BitSet taken = claimsOf(area).taken();
    long start = directory.entry(orphan.id()).start();
    Chain chain = image.walk(area, start, area.sectors.countFor(orphan.size()), taken).chain();
    chain.addTo(taken);
    return chain;
  }

  private Claims claimsOf(Area area) {
    return area.mini ? reading.ownership().mini() : reading.ownership().regular();
  }

  private String freeName(Node parent, String name) {
    String free = name;
    while (parent.child(free) != null) {
      String suffix = "~" + ++renamed;
      free =
          name.substring(0, Math.min(name.length(), Names.MOST_UNITS - suffix.length())) + suffix;
    }
    if (!free.equals(name)) {
      reading.notes().add("a second \"" + name + "\" is now named \"" + free + "\"");
    }
    return free;
  }
}
