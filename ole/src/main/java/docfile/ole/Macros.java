package docfile.ole;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;

/** Looks for VBA projects. */
final class Macros {
  /** The records that lead from the top of a presentation to the one that tells of macros. */
  private static final int[] PATH_TO_VBA_INFO = {1000, 2000, 1023, 1024};

  private static final int RECORD_HEADER = 8;

  private Macros() {}

  static boolean isProject(StorageEntry storage) {
    return storage.child("VBA").orElse(null) instanceof StorageEntry vba
        && vba.child("dir").isPresent();
  }

  /** PowerPoint compresses its project into the document stream, where no storage shows it. */
  static boolean areInPresentation(StorageEntry storage) throws IOException {
    if (!(storage.child("PowerPoint Document").orElse(null) instanceof StreamEntry stream)) {
      return false;
    }
    try (SeekableByteChannel records = stream.newChannel()) {
      return search(records, 0, records.size(), 0);
    } catch (CompoundFileException damaged) {
      return false;
    }
  }

  private static boolean search(SeekableByteChannel records, long from, long to, int level)
      throws IOException {
    ByteBuffer start = ByteBuffer.allocate(2 * RECORD_HEADER).order(ByteOrder.LITTLE_ENDIAN);
    long at = from;
    while (at + start.capacity() <= to
        && records.position(at).read(start.clear()) == start.capacity()) {
      long end = Math.min(to, at + RECORD_HEADER + Integer.toUnsignedLong(start.getInt(4)));
      if (start.getChar(2) == PATH_TO_VBA_INFO[level]) {
        boolean found =
            level + 1 < PATH_TO_VBA_INFO.length
                ? search(records, at + RECORD_HEADER, end, level + 1)
                : start.getInt(RECORD_HEADER + 4) == 1;
        if (found) {
          return true;
        }
      }
      at = end;
    }
    return false;
  }
}
