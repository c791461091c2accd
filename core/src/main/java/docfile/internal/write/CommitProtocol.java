package docfile.internal.write;

import static java.util.Objects.requireNonNull;

import docfile.CleanupFailedException;
import docfile.Options;
import docfile.internal.audit.UsedSpace;
import docfile.internal.device.Buffers;
import docfile.internal.device.HeldFile;
import docfile.internal.device.PendingFile;
import docfile.internal.device.WriteBuffer;
import docfile.internal.directory.Node;
import docfile.internal.directory.Slots;
import docfile.internal.record.Clsids;
import docfile.internal.record.Header;
import docfile.internal.sector.Sectors;
import java.io.Closeable;
import java.io.IOException;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Takes a file from one version to the next, or back to the one that it has. */
public final class CommitProtocol implements Closeable {
  private final GuardedFile file;
  private final WriteBuffer device;
  private final Options options;
  private final @Nullable PendingFile pending;
  private Committed committed;

  /** A version whose header may or may not have reached the file. */
  private @Nullable Committed inDoubt;

  private boolean leftoversCleared;

  /** A version on the device. It has no slots before the first commit of a new file. */
  private record Committed(Header header, @Nullable Slots slots, UsedSpace used) {
    boolean isBlank() {
      return slots == null;
    }

    @Nullable Node node(int slot) {
      return slots == null ? null : slots.committed(slot);
    }
  }

  /** Starts as for a new file, which the first commit publishes if it is pending. */
  public CommitProtocol(HeldFile held, Options options, @Nullable PendingFile pending) {
    file = new GuardedFile(held, options.sync());
    device = new WriteBuffer(file);
    this.options = options;
    this.pending = pending;
    committed =
        new Committed(
            Header.blank(options.version(), Clsids.NONE), null, new UsedSpace(0, 0, Header.SIZE));
    leftoversCleared = true;
  }

  public Workspace blank(Node root) {
    return new Workspace(device, committed.header, root);
  }

  /** Starts over from what the file holds, with the given nodes for their slots. */
  public Workspace load(IntFunction<@Nullable Node> previous) throws IOException {
    Header header = Workspace.readHeader(device);
    Workspace work = Workspace.load(device, header, options, previous);
    committed = new Committed(header, work.slots, work.usedWhenLoaded);
    file.adopt(header, committed.used);
    leftoversCleared = false;
    return work;
  }

  public boolean isPublished() {
    return pending == null || pending.isPublished();
  }

  public void commit(Workspace work) throws IOException {
    file.requireOwn();
    writeVersion(work, ShadowWriter.NO_LIMIT);
    if (pending != null) {
      pending.publish(options.sync());
    }
    try {
      tidy(work);
    } catch (IOException e) {
      throw new CleanupFailedException(e);
    }
  }

  private void writeVersion(Workspace work, long limit) throws IOException {
    Header header = new ShadowWriter(work).write(committed.header, limit);
    Sectors sectors = work.regular.sectors;
    long length = sectors.offsetOf(work.regular.allocator.end());
    Committed next =
        new Committed(header, work.slots, new UsedSpace(length, length, sectors.size()));
    device.flush();
    if (committed.isBlank()) {
      file.cutNew(next.used);
    }
    file.sync();
    file.requireNamed();
    inDoubt = next;
    file.writeHeader(header);
    file.sync();
    accept(next);
    work.regular.allocator.commit();
  }

  private void accept(Committed version) {
    inDoubt = null;
    committed = version;
    requireNonNull(version.slots).commit();
    file.expect(version.header);
    file.endAt(version.used);
  }

  /** Only now that no header reaches them can sectors be zeroed or cut off. */
  private void tidy(Workspace work) throws IOException {
    if (!leftoversCleared) {
      work.regular.allocator.doubtAll();
      Buffers.writeZeros(device, Header.SIZE, work.regular.sectors.origin);
      leftoversCleared = true;
    }
    // The first move lets the FAT shrink, which can open a gap that is worth a second.
    for (int moves = 0; moves < 2; moves++) {
      long earlierEnd = work.regular.allocator.earlierEnd();
      if (earlierEnd >= 0) {
        writeVersion(work, earlierEnd);
      }
    }
    clearUnused(work);
  }

  private void clearUnused(Workspace work) throws IOException {
    work.regular.scrub(file.restingEnd());
    device.flush();
    work.regular.allocator.markScrubbed();
    file.settle();
  }

  public boolean isIntact() throws IOException {
    return file.isIntact();
  }

  /** Returns the workspace of the version that the file has, and zeroes what the other wrote. */
  public Workspace rollback(Workspace abandoned) throws IOException {
    device.discard();
    boolean intact = file.regain();
    abandoned.root.subtree().forEach(Node::detach);
    Workspace work;
    if (intact) {
      resolveDoubt();
      work =
          committed.isBlank()
              ? blank(abandoned.root)
              : Workspace.load(device, committed.header, options, committed::node);
    } else {
      inDoubt = null;
      work =
          load(
              committed.header.isOn(device)
                  ? committed::node
                  : slot -> slot == 0 ? abandoned.root : null);
    }
    work.regular.allocator.doubt(abandoned.regular.allocator);
    clearUnused(work);
    return work;
  }

  /** Learns which version the file holds, and makes sure of it before the other is zeroed. */
  private void resolveDoubt() throws IOException {
    if (inDoubt != null) {
      boolean landed = inDoubt.header.isOn(device);
      // A force that has failed may have dropped the write, so forcing again is not enough.
      file.writeHeader(landed ? inDoubt.header : committed.header);
      file.sync();
      if (landed) {
        accept(inDoubt);
      } else if (!committed.isBlank()) {
        file.expect(committed.header);
      }
      inDoubt = null;
    }
  }

  public Header header() {
    return committed.header;
  }

  public long length() throws IOException {
    return device.size() + (file.isMarked() ? file.trailerLength() : 0);
  }

  public long trailingBytes() throws IOException {
    return file.trailerLength();
  }

  public void requireIntact() throws IOException {
    file.requireIntact();
  }

  /** Whether a call has found that another writer came in. */
  public boolean isLost() {
    return file.isLost();
  }

  @Override
  public void close() throws IOException {
    try (pending) {
      device.close();
    }
  }
}
