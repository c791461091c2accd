package docfile.internal.write;

import docfile.internal.device.Buffers;
import docfile.internal.directory.Node;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.sector.AllocationTable;
import docfile.internal.sector.Allocator;
import docfile.internal.sector.Chain;
import docfile.internal.sector.ShadowSectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.BitSet;

/**
 * Writes what a new version changes except its header, to sectors that the last commit left free.
 */
final class ShadowWriter {
  static final long NO_LIMIT = Long.MAX_VALUE / 2;

  private final Workspace work;
  private final ShadowSectors regular;

  ShadowWriter(Workspace work) {
    this.work = work;
    regular = work.regular;
  }

  /**
   * Writes the structures and returns the header that would commit them.
   *
   * @param limit the first sector that the new version should not use
   */
  Header write(Header committed, long limit) throws IOException {
    AllocationTable fat = work.fat.table();
    for (Node stream : work.unclean) {
      if (stream.isAttached()) {
        work.truncate(stream, stream.size());
        work.areaOf(stream.size()).avoidZero(stream.chain());
      }
    }
    work.unclean.clear();
    regular.truncate(work.miniStream, work.miniSize());
    // Whole sectors of the mini stream are copied anyway.
    work.mini.scrub(Long.MAX_VALUE, regular.sectors.size() / work.mini.sectors.size() - 1);
    work.mini.allocator.markScrubbed();
    if (limit != NO_LIMIT) {
      vacateStreams(limit);
    }
    for (Node node : work.slots.settle()) {
      if (!node.isStorage()) {
        work.tableOf(node.size()).link(node.chain());
      }
    }
    writeMiniFat();
    regular.avoidZero(work.miniStream);
    regular.vacate(work.miniStream, limit);
    writeDirectory();
    for (Chain structure : work.structures()) {
      regular.avoidZero(structure);
      regular.vacate(structure, limit);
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

  /** Stops once only structures are left there. The newest streams are the likeliest to be. */
  private void vacateStreams(long limit) throws IOException {
    long left = regular.allocator.countFrom(limit) - work.fat.countFrom(limit);
    for (Chain structure : work.structures()) {
      left -= structure.countFrom(limit);
    }
    for (int slot = work.slots.count() - 1; slot > 0 && left > 0; slot--) {
      Node node = work.slots.at(slot);
      long count =
          node == null || Workspace.isMini(node.size()) ? 0 : node.chain().countFrom(limit);
      if (node != null && count > 0) {
        regular.vacate(node.chain(), limit);
        node.markChanged();
        left -= count;
      }
    }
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

  private void writeDirectory() throws IOException {
    int size = regular.sectors.size();
    int slotsEach = size / DirectoryEntry.BYTES;
    long count = Marks.unitsFor(work.slots.count(), slotsEach);
    regular.truncate(work.directory, Math.min(count, work.directory.length()) * size);
    BitSet changed = work.slots.changed();
    int slot = changed.nextSetBit(0);
    while (slot >= 0 && slot / slotsEach < count) {
      long first = slot / slotsEach;
      long end = Math.min(count, Marks.unitsFor(changed.nextClearBit(slot), slotsEach));
      for (long at = first * size; at < end * size; at += Buffers.CHUNK) {
        writeWhereDifferent(at, (int) Math.min(Buffers.CHUNK, end * size - at));
      }
      slot = changed.nextSetBit((int) end * slotsEach);
    }
    changed.clear();
  }

  private void writeWhereDifferent(long position, int count) throws IOException {
    int size = regular.sectors.size();
    ByteBuffer wanted = work.encodeDirectory(position, count);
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
