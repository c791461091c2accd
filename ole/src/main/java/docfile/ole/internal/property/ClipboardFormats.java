package docfile.ole.internal.property;

import docfile.CompoundFileException;
import docfile.ole.Binary;
import docfile.ole.PropertyValue.Clipboard;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import java.util.Arrays;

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

  public static String name(Clipboard clipboard) {
    ByteReader data = new ByteReader(clipboard.data().toBytes());
    try {
      return switch (clipboard.tag()) {
        case WINDOWS -> windowsName(data.u32());
        case GUID -> data.guid().toString();
        default -> CodePage.WESTERN.decode(data.take(formatSize(clipboard)));
      };
    } catch (CompoundFileException tooShort) {
      return "";
    }
  }

  public static Binary contents(Clipboard clipboard) {
    byte[] data = clipboard.data().toBytes();
    boolean metafile = clipboard.tag() == WINDOWS && name(clipboard).equals(METAFILE);
    long skip = formatSize(clipboard) + (metafile ? METAFILE_HEADER : 0);
    return Binary.of(Arrays.copyOfRange(data, (int) Math.min(skip, data.length), data.length));
  }

  private static long formatSize(Clipboard clipboard) {
    return switch (clipboard.tag()) {
      case WINDOWS, MAC -> 4;
      case GUID -> 16;
      default -> Math.max(0, clipboard.tag());
    };
  }
}
