package docfile.internal.write;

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
  private final HeldFile held;
  private final GuardedFile file;
  private final WriteBuffer device;
  private final Options options;
  private final @Nullable PendingFile pending;

  /** The directory of the version in the file. */
  private Slots slots = new Slots(Node.root());

  /** Whether the free space is known to hold nothing but what we have given up since. */
  private boolean freeSpaceClear = true;

  /** Starts as for a new file, which the first commit publishes if it is pending. */
  public CommitProtocol(HeldFile held, Options options, @Nullable PendingFile pending) {
    this.held = held;
    this.options = options;
    this.pending = pending;
    file = new GuardedFile(held, options);
    device = new WriteBuffer(file);
  }

  public Workspace blank(Node root) {
    Workspace work = new Workspace(device, header(), root);
    slots = work.slots;
    return work;
  }

  /** Starts over from what the file holds, with the given nodes for their slots. */
  public Workspace load(IntFunction<@Nullable Node> previous) throws IOException {
    Header header = Workspace.readHeader(device);
    Workspace work = Workspace.load(device, header, options, previous);
    file.adopt(
        new Seal(
            held.device(),
            header,
            work,
            work.usedWhenLoaded,
            work.regular.allocator.committed(),
            null));
    slots = work.slots;
    freeSpaceClear = false;
    return work;
  }

  public boolean isPublished() {
    return pending == null || pending.isPublished();
  }

  public void commit(Workspace work) throws IOException {
    file.resume();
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
    Header header = new ShadowWriter(work).write(header(), limit);
    device.flush();
    Sectors sectors = work.regular.sectors;
    long length = sectors.offsetOf(work.regular.allocator.end());
    UsedSpace used = new UsedSpace(length, length, sectors.size());
    file.commit(
        new Seal(held.device(), header, work, used, work.regular.allocator.live(), file.seal()));
    slots.commit();
    work.regular.allocator.commit();
  }

  /** Only now that no header reaches them can sectors be zeroed or cut off. */
  private void tidy(Workspace work) throws IOException {
    if (!freeSpaceClear || file.tail().marked()) {
      work.regular.allocator.doubtAll();
      Buffers.writeZeros(device, Header.SIZE, work.regular.sectors.origin);
      freeSpaceClear = true;
    }
    // The first move lets the FAT shrink, which can open a gap that is worth a second.
    for (int moves = 0; moves < 2 && file.canShrink(); moves++) {
      long earlierEnd = work.regular.allocator.earlierEnd();
      if (earlierEnd >= 0) {
        writeVersion(work, earlierEnd);
      }
    }
    clearUnused(work);
  }

  private void clearUnused(Workspace work) throws IOException {
    work.regular.scrub(file.restingEnd(), 0);
    device.flush();
    work.regular.allocator.markScrubbed();
    file.settle();
  }

  /** Returns the workspace of the version that the file has, and zeroes what the other wrote. */
  public Workspace rollback(Workspace abandoned) throws IOException {
    device.discard();
    boolean same = file.regain(slots::commit);
    abandoned.root.subtree().forEach(Node::detach);
    Workspace work =
        file.seal() == null
            ? blank(abandoned.root)
            : load(same ? slots::committed : slot -> slot == 0 ? abandoned.root : null);
    if (file.isTouched()) {
      work.regular.allocator.doubt(abandoned.regular.allocator);
    }
    clearUnused(work);
    return work;
  }

  public Header header() {
    Seal seal = file.seal();
    return seal != null ? seal.header : Header.blank(options.version(), Clsids.NONE);
  }

  public long length() throws IOException {
    return device.size() + file.setAside();
  }

  /** The checks of whether another writer has come in, and what follows the sectors. */
  public GuardedFile file() {
    return file;
  }

  @Override
  public void close() throws IOException {
    try (pending) {
      device.close();
    }
  }
}
