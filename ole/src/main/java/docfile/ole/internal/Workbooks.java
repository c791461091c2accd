package docfile.ole.internal;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.SeekableByteChannel;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The few records of an .xls that tell of a password, macro sheets and a hidden window. */
public final class Workbooks {
  private static final int EOF = 0x000A;
  private static final int FILEPASS = 0x002F;
  private static final int WINDOW1 = 0x003D;
  private static final int BOUNDSHEET = 0x0085;
  private static final int BOF = 0x0809;
  private static final int MACRO_SHEET = 1;
  private static final int MACRO_BOF = 0x0040;
  private static final int HEADER = 4;
  private static final int LONGEST_NEED = HEADER + 10;
  private static final int MOST_XML_BYTES = 4 << 20;
  private static final Pattern VIEW = Pattern.compile("<(\\w{1,40}:)?workbookView\\b[^<>]*+");
  private static final Pattern HIDDEN = Pattern.compile("visibility=.(veryH|h)idden");

  private Workbooks() {}

  /**
   * What a workbook says.
   *
   * @param hiddenWindow the offset of the flags of the first window if all are hidden, or else -1
   */
  public record Facts(boolean encrypted, boolean macroSheets, long hiddenWindow) {}

  public static @Nullable StreamEntry streamIn(StorageEntry storage) {
    StreamEntry stream = Streams.child(storage, "Workbook");
    return stream != null ? stream : Streams.child(storage, "Book");
  }

  /** Whether a file is an OOXML workbook, all of whose windows are hidden. */
  public static boolean isHiddenPackage(Slice bytes) throws IOException {
    if (!ZipArchive.isAt(bytes.start(4))) {
      return false;
    }
    try {
      ZipArchive zip = new ZipArchive(bytes);
      ZipArchive.Member workbook = zip.member("xl/workbook.xml");
      String xml = workbook == null ? "" : zip.text(workbook, MOST_XML_BYTES);
      List<String> views = VIEW.matcher(xml).results().map(MatchResult::group).toList();
      return !views.isEmpty() && views.stream().allMatch(HIDDEN.asPredicate());
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return false;
    }
  }

  /** Walks the records before the first EOF. After a password only BOFs are plain, so then all. */
  public static Facts read(StreamEntry stream) throws IOException {
    boolean encrypted = false;
    boolean macroSheets = false;
    boolean shown = false;
    long firstWindow = -1;
    ByteBuffer window =
        ByteBuffer.allocate((int) Math.min(stream.size(), 8192))
            .order(ByteOrder.LITTLE_ENDIAN)
            .limit(0);
    long windowStart = 0;
    SeekableByteChannel records = stream.newChannel();
    long size = stream.size();
    long at = 0;
    while (at + HEADER <= size) {
      if (Math.min(size, at + LONGEST_NEED) > windowStart + window.limit()) {
        windowStart = at;
        records.position(at).read(window.clear());
        if (window.flip().limit() < Math.min(size - at, LONGEST_NEED)) {
          stream.verify();
        }
      }
      int offset = (int) (at - windowStart);
      int type = window.getChar(offset);
      int length = window.getChar(offset + 2);
      long present = Math.min(length, size - at - HEADER);
      if (type == EOF && !encrypted) {
        break;
      } else if (type == FILEPASS) {
        encrypted = true;
      } else if (type == BOF && present >= 4) {
        macroSheets |= window.getChar(offset + HEADER + 2) == MACRO_BOF;
      } else if (type == BOUNDSHEET && present >= 6 && !encrypted) {
        macroSheets |= window.get(offset + HEADER + 5) == MACRO_SHEET;
      } else if (type == WINDOW1 && present >= 10 && !encrypted) {
        firstWindow = firstWindow < 0 ? at + HEADER + 8 : firstWindow;
        shown |= (window.get(offset + HEADER + 8) & 1) == 0;
      }
      at += HEADER + length;
    }
    return new Facts(encrypted, macroSheets, shown ? -1 : firstWindow);
  }
}
