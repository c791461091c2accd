package docfile.ole.internal.property;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import java.nio.ByteBuffer;

/** Takes clipboard data apart into its format and its contents. */
public final class ClipboardFormats {
  private static final int WINDOWS = -1;
  private static final int MAC = -2;
  private static final int GUID = -3;
  private static final String METAFILE = "WMF";
  private static final int METAFILE_HEADER = 8;

  private ClipboardFormats() {}

  public static String windowsName(long format) {
    return switch ((int) format) {
      case 2 -> "bitmap";
      case 3 -> METAFILE;
      case 8 -> "DIB";
      case 14 -> "EMF";
      default -> Long.toString(format);
    };
  }

  public static String name(int tag, ByteBuffer bytes) {
    ByteReader data = new ByteReader(bytes);
    try {
      return switch (tag) {
        case WINDOWS -> windowsName(data.u32());
        case GUID -> data.guid().toString();
        default -> CodePage.WESTERN.decode(data.take(formatSize(tag)));
      };
    } catch (CompoundFileException tooShort) {
      return "";
    }
  }

  public static ByteBuffer contents(int tag, ByteBuffer bytes) {
    boolean metafile = tag == WINDOWS && name(tag, bytes).equals(METAFILE);
    long skip = formatSize(tag) + (metafile ? METAFILE_HEADER : 0);
    return bytes.position((int) Math.min(skip, bytes.limit()));
  }

  private static long formatSize(int tag) {
    return switch (tag) {
      case WINDOWS, MAC -> 4;
      case GUID -> 16;
      default -> Math.max(0, tag);
    };
  }
}
