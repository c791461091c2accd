package docfile.internal.audit;

import docfile.Metadata;
import docfile.inspect.Rule;
import docfile.internal.device.Buffers;
import docfile.internal.directory.Directory;
import docfile.internal.read.Image;
import docfile.internal.record.DirectoryEntry;
import docfile.internal.record.Marks;
import docfile.internal.record.Names;
import java.io.IOException;
import java.nio.ByteBuffer;

/** The rules on single directory slots. */
final class EntryAudit {
  private static final ByteBuffer FREE_SLOT = freeSlot();

  private final Image image;
  private final Findings findings;

  EntryAudit(Image image, Findings findings) {
    this.image = image;
    this.findings = findings;
  }

  private static ByteBuffer freeSlot() {
    ByteBuffer bytes = ByteBuffer.allocate(DirectoryEntry.BYTES);
    DirectoryEntry.FREE.write(bytes, 0);
    return bytes.asReadOnlyBuffer();
  }

  void run() throws IOException {
    Directory directory = image.directory();

    for (int slot = 0; slot < directory.size(); slot++) {
      ByteBuffer raw = image.rawSlot(slot);
      DirectoryEntry entry = directory.entry(slot);
      if (directory.node(slot) != null) {
        common(slot, entry, raw);
        if (slot == 0) {
          root(entry);
        } else if (entry.type() == DirectoryEntry.STREAM) {
          stream(slot, entry);
        } else if (entry.start() != 0 || raw.getLong(DirectoryEntry.SIZE_OFFSET) != 0) {
          report(
              Rule.STORAGE_EXTENT, slot, DirectoryEntry.START_OFFSET, "it has a start or a size");
        }
      } else if (directory.isReached(slot)) {
        report(
            Rule.OBSOLETE_TYPE,
            slot,
            DirectoryEntry.TYPE_OFFSET,
            "entry " + slot + " has the obsolete type " + entry.type());
      } else if (directory.isOrphan(slot)) {
        report(
            Rule.ORPHAN_ENTRY, slot, 0, "no storage links to the entry \"" + entry.name() + "\"");
      } else if (!raw.equals(FREE_SLOT)) {
        report(Rule.FREE_ENTRY, slot, 0, "the unused entry " + slot + " is not blank");
      }
    }
  }

  private void common(int slot, DirectoryEntry entry, ByteBuffer raw) throws IOException {
    int used = 2 * entry.name().length();
    if (!DirectoryEntry.hasSoundName(raw, 0)) {
      report(
          Rule.NAME_LENGTH,
          slot,
          DirectoryEntry.NAME_LENGTH_OFFSET,
          "the name's length field is wrong, or its terminator is missing");
    } else if (!Buffers.isZero(raw.slice(used, DirectoryEntry.NAME_LENGTH_OFFSET - used))) {
      report(Rule.NAME_PADDING, slot, used, "there are bytes after the end of the name");
    }
    String fault = slot == 0 ? null : Names.fault(entry.name());
    if (fault != null) {
      report(Rule.NAME_ILLEGAL, slot, 0, fault);
    }
    if (entry.colour() > DirectoryEntry.BLACK) {
      report(
          Rule.COLOUR_VALUE, slot, DirectoryEntry.COLOUR_OFFSET, "its colour is " + entry.colour());
    }
    if (entry.type() != DirectoryEntry.STORAGE || slot == 0) {
      int high = DirectoryEntry.SIZE_OFFSET + Integer.BYTES;
      if (!image.hasWideSizes() && raw.getInt(high) != 0) {
        report(Rule.SIZE_HIGH_HALF, slot, high, "the high half of its size holds junk");
      }
      if (entry.size() == 0 && entry.start() != Marks.END_OF_CHAIN) {
        report(
            Rule.EMPTY_START,
            slot,
            DirectoryEntry.START_OFFSET,
            "it is empty, but its start is not ENDOFCHAIN");
      }
    }
  }

  private void root(DirectoryEntry root) throws IOException {
    if (root.type() != DirectoryEntry.ROOT) {
      report(Rule.ROOT_TYPE, 0, DirectoryEntry.TYPE_OFFSET, "the root has the type of a storage");
    }
    if (!root.name().equals(Names.ROOT)) {
      report(Rule.ROOT_NAME, 0, 0, "the root is named \"" + root.name() + "\"");
    }
    if (root.left() != Marks.NO_ENTRY || root.right() != Marks.NO_ENTRY) {
      report(Rule.ROOT_SIBLINGS, 0, DirectoryEntry.LEFT_OFFSET, "the root has a sibling link");
    }
    if (root.metadata().created().isPresent()) {
      report(Rule.ROOT_CREATED, 0, DirectoryEntry.CREATED_OFFSET, "the root has a creation time");
    }
  }

  private void stream(int slot, DirectoryEntry stream) throws IOException {
    if (stream.child() != Marks.NO_ENTRY) {
      report(Rule.STREAM_CHILD, slot, DirectoryEntry.CHILD_OFFSET, "a stream has a child link");
    }
    if (!stream.metadata().equals(Metadata.NONE)) {
      report(
          Rule.STREAM_METADATA,
          slot,
          DirectoryEntry.CLSID_OFFSET,
          "a stream has a CLSID, state bits or times");
    }
  }

  private void report(Rule rule, int slot, int field, String message) throws IOException {
    findings.report(rule, image.slotOffset(slot) + field, image.directory().node(slot), message);
  }
}
