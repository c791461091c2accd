package docfile.internal.write;

import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.ReadCache;
import docfile.internal.directory.Node;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteBuffer;

/**
 * Finds where a file differs from what Docfile would have written, so that the first commit mends
 * the habits of other writers without a case for each, and need not look at the rest.
 */
final class Habits {
  private Habits() {}

  static void find(Workspace work) throws IOException {
    Sectors mini = work.mini.sectors;
    Sectors cachedMini = new Sectors(new ReadCache(mini.device), 0, mini.shift);
    for (Node stream : work.slots.streams().toList()) {
      work.tableOf(stream.size()).link(stream.chain());
      Sectors view = Workspace.isMini(stream.size()) ? cachedMini : work.regular.sectors;
      if (!view.isSlackZero(stream.chain(), stream.size())
          || stream.chain().lastIndexOf(0, Long.MAX_VALUE) > 0) {
        work.unclean.add(stream);
      }
    }
    work.mini.allocator.doubtAll();
    // The commit that zeroes these must see that they are still free, as it does for what it
    // replaces.
    work.mini.allocator.stale().stream().forEach(work.miniTable::markChanged);
    compareDirectory(work);
  }

  private static void compareDirectory(Workspace work) throws IOException {
    Device stored = work.regular.view(work.directory);
    for (long position = 0; position < stored.size(); position += Buffers.CHUNK) {
      int count = (int) Math.min(Buffers.CHUNK, stored.size() - position);
      ByteBuffer found = Buffers.read(stored, position, count);
      int same = found.mismatch(work.encodeDirectory(position, count));
      if (same >= 0) {
        work.slots
            .changed()
            .set(
                (int) ((position + same) / DirectoryEntry.BYTES),
                (int) ((position + count) / DirectoryEntry.BYTES));
      }
    }
  }
}
