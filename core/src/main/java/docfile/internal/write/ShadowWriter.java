package docfile.internal.write;

import docfile.internal.device.Buffers;
import docfile.internal.device.ReadCache;
import docfile.internal.directory.DirectoryWriter;
import docfile.internal.directory.Node;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Allocator;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import docfile.internal.sector.ShadowSectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.ToLongFunction;

/** Writes all of a new version except its header, to sectors that the last commit left free. */
final class ShadowWriter {
  private final Workspace work;
  private final ShadowSectors regular;
  private final DirectoryWriter directory;

  ShadowWriter(Workspace work) {
    this.work = work;
    regular = work.regular;
    directory = new DirectoryWriter(work.root);
  }

  /** The nodes of the new version, by slot. */
  List<Node> nodes() {
    return directory.nodes();
  }

  /** Zeroes what other writers left after the ends of streams and between mini streams. */
  void clearLeftovers() throws IOException {
    Sectors mini = work.mini.sectors;
    // Only zeros are written from here on, and each range is asked about once, so a cache is safe.
    Sectors cachedMini = new Sectors(new ReadCache(mini.device), 0, mini.shift);
    for (Node node : nodes()) {
      if (!node.isStorage()) {
        Sectors view = Workspace.isMini(node.size()) ? cachedMini : regular.sectors;
        work.areaOf(node.size()).clearSlack(node.chain(), node.size(), view);
      }
    }
    work.mini.allocator.doubtAll();
  }

  /**
   * Writes the structures and returns the header that would commit them.
   *
   * @param limit the first sector that the new version should not use
   */
  Header write(Header committed, long limit) throws IOException {
    AllocationTable fat = work.fat.table();
    long miniSize = work.mini.sectors.offsetOf(work.mini.allocator.end());
    regular.truncate(work.miniStream, miniSize);
    work.mini.scrub(Long.MAX_VALUE);
    work.mini.allocator.markScrubbed();
    for (Node node : nodes()) {
      if (node.isStorage()) {
        continue;
      }
      if (Workspace.isMini(node.size())) {
        work.miniTable.link(node.chain());
      } else {
        regular.vacate(node.chain(), limit);
        fat.link(node.chain());
      }
    }
    writeMiniFat();
    regular.vacate(work.miniStream, limit);
    writeDirectory(miniSize);
    regular.vacate(work.miniFat, limit);
    regular.vacate(work.directory, limit);
    for (Chain structure : List.of(work.miniStream, work.miniFat, work.directory)) {
      fat.link(structure);
    }

    Header header = Header.blank(committed.version(), committed.clsid());
    header.set(Field.SECTOR_SHIFT, committed.sectorShift());
    header.set(Field.TRANSACTION, committed.get(Field.TRANSACTION) + 1);
    header.locateDirectory(work.directory.first(), work.directory.length());
    header.set(Field.MINI_FAT_START, work.miniFat.first());
    header.set(Field.MINI_FAT_COUNT, work.miniFat.length());
    work.fat.write(limit, header);
    return header;
  }

  private void writeMiniFat() throws IOException {
    int size = regular.sectors.size();
    Allocator allocator = work.mini.allocator;
    long count = regular.sectors.countFor((long) allocator.end() * Integer.BYTES);
    allocator.markUnused(work.miniTable, count * size / Integer.BYTES);
    regular.truncate(work.miniFat, Math.min(count, work.miniFat.length()) * size);
    for (int index = 0; index < count; index++) {
      if (index == work.miniFat.length() || work.miniTable.isChanged(index)) {
        regular.write(work.miniFat, (long) index * size, work.miniTable.encode(index));
      }
    }
    work.miniTable.markUnchanged();
  }

  /** Encodes the whole directory, and writes the sectors that differ. */
  private void writeDirectory(long miniSize) throws IOException {
    int size = regular.sectors.size();
    long length = directory.sectorCount(size) * size;
    regular.truncate(work.directory, Math.min(length, work.directory.length() * size));
    ToLongFunction<Node> starts =
        node -> (node.isStorage() ? work.miniStream : node.chain()).first();
    for (long position = 0; position < length; position += Buffers.CHUNK) {
      int count = (int) Math.min(Buffers.CHUNK, length - position);
      ByteBuffer wanted = directory.encode(position, count, starts, miniSize);
      ByteBuffer found = Buffers.read(regular.view(work.directory), position, count);
      int known = found.limit() / size * size;
      for (int at = 0; at < known; at += size) {
        if (!wanted.slice(at, size).equals(found.slice(at, size))) {
          regular.write(work.directory, position + at, wanted.slice(at, size));
        }
      }
      regular.write(work.directory, position + known, wanted.slice(known, count - known));
    }
  }
}
