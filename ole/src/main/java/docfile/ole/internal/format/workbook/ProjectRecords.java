package docfile.ole.internal.format.workbook;

import static java.util.Objects.requireNonNull;

import docfile.StreamEntry;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Patches;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Revision;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Cuts out the records that tell of a workbook's project, and lowers the offsets of all that moves.
 */
@SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and have no offset.
final class ProjectRecords {
  private static final int HEADER = 4;
  private static final int EOF = 0x000A;
  private static final int BOUNDSHEET = 0x0085;
  private static final int HAS_PROJECT = 0x00D3;
  private static final int EXTSST = 0x00FF;
  private static final int PROJECT_HAS_NO_CODE = 0x01BD;
  private static final int INDEX = 0x020B;
  private static final int BYTES_OF_A_PATCH = 300;

  private final StreamEntry stream;
  private final Slice records;
  private final Revision revision;
  private final Patches patches;

  /** For the offset of each cut, how many bytes are cut up to and with it. */
  private final NavigableMap<Long, Long> cuts = new TreeMap<>(Map.of(-1L, 0L));

  private boolean hasProject;

  private interface Visitor {
    void visit(int type, long offset, int length) throws IOException;
  }

  ProjectRecords(StreamEntry stream, Revision revision) throws IOException {
    this.stream = stream;
    this.revision = revision;
    records = Slice.of(stream);
    patches = new Patches(records);
  }

  /** New source keeps the first record, and loses the second. */
  void cut() throws IOException {
    long globalsEnd = walk(true, this::cutIfOfProject);
    if (revision.request.imports() && !hasProject) {
      throw revision.refusal(
          stream.path(),
          "it does not say that it has a VBA project, so Excel would not load the modules");
    }
    if (patches.isEmpty()) {
      return;
    }
    walk(
        false,
        (type, offset, length) -> {
          if (type == BOUNDSHEET && offset < globalsEnd) {
            lower(offset, Math.min(4, length), 0, 4);
          } else if (type == EXTSST && offset < globalsEnd) {
            lower(offset, length, 2, 8);
          } else if (type == INDEX) {
            lower(offset, length, 12, 4);
          }
        });
    // The stream keeps its length, which also keeps it out of the mini stream.
    patches.replace(records.size(), 0, Patches.padded(new byte[0], cuts.lastEntry().getValue()));
    revision.storages.patch(stream, patches);
  }

  private void cutIfOfProject(int type, long offset, int length) throws IOException {
    hasProject |= type == HAS_PROJECT;
    if (type == PROJECT_HAS_NO_CODE || (type == HAS_PROJECT && revision.request.stripsMacros())) {
      revision.memory().hold(BYTES_OF_A_PATCH, "the list of its changes");
      patches.replace(offset, HEADER + length, Patches.padded(new byte[0], 0));
      cuts.put(offset, cuts.lastEntry().getValue() + HEADER + length);
    }
  }

  private void lower(long record, int length, int first, int step) throws IOException {
    revision.memory().hold(BYTES_OF_A_PATCH + length, "the list of its changes");
    ByteBuffer data = records.read(record + HEADER, length);
    for (int at = first; at + 4 <= length; at += step) {
      long offset = Integer.toUnsignedLong(data.getInt(at));
      data.putInt(at, (int) (offset - requireNonNull(cuts.lowerEntry(offset)).getValue()));
    }
    patches.overwrite(record + HEADER, data.array());
  }

  /** Gives where it ended. Junk may follow the last sheet, but the first part must be whole. */
  private long walk(boolean onlyGlobals, Visitor visitor) throws IOException {
    InputStream input = new BufferedInputStream(records.newInputStream(), 64 * 1024);
    long at = 0;
    while (at + HEADER <= records.size()) {
      int type = input.read() | (input.read() << 8);
      int length = input.read() | (input.read() << 8);
      if (at + HEADER + length > records.size()) {
        break;
      }
      if (onlyGlobals && type == EOF) {
        return at;
      }
      visitor.visit(type, at, length);
      input.skipNBytes(length);
      at += HEADER + length;
    }
    if (onlyGlobals) {
      throw ByteReader.in(stream, ByteReader.bad("its records are cut short"));
    }
    return at;
  }
}
