package docfile.ole.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** The text under the icon of an object, which only its preview has. */
public final class Captions {
  /** That of an icon has some ten kilobytes. */
  public static final int LARGEST_PREVIEW = 1 << 20;

  private static final Signature METAFILE = Signature.text(" EMF").at(40);
  private static final int TEXT_RECORD = 84;
  private static final int TEXT_LENGTH = 44;
  private static final int TEXT_OFFSET = 48;
  private static final int LONGEST = 1024;
  private static final int SHOWN_AS_ICON = 0x40;

  private Captions() {}

  /** Word keeps the preview in the object's own storage. */
  public static String ofObject(StorageEntry object) throws IOException {
    StreamEntry info = Streams.child(object, "\3ObjInfo");
    StreamEntry preview = Streams.child(object, "\3EPRINT");
    String flags = info == null || preview == null ? "" : Streams.startOf(info, 1);
    return preview == null || flags.isEmpty() || (flags.charAt(0) & SHOWN_AS_ICON) == 0
        ? ""
        : in(Streams.startOf(preview, LARGEST_PREVIEW).getBytes(ISO_8859_1));
  }

  /** The lines of an EMF picture, joined. What is malformed ends them. */
  public static String in(byte[] picture) {
    ByteBuffer records = ByteBuffer.wrap(picture).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder caption = new StringBuilder();
    boolean isMetafile =
        METAFILE.test(new String(picture, 0, Math.min(picture.length, METAFILE.end()), ISO_8859_1));
    for (int at = 0, size; isMetafile && at + 8 <= picture.length; at += size) {
      size = records.getInt(at + 4);
      if (size < 8 || size > picture.length - at) {
        break;
      }
      if (records.getInt(at) == TEXT_RECORD && size >= TEXT_OFFSET + 4) {
        int length = records.getInt(at + TEXT_LENGTH);
        int offset = records.getInt(at + TEXT_OFFSET);
        if (length >= 0
            && length <= LONGEST - caption.length()
            && offset >= 0
            && offset <= size - 2 * length) {
          caption.append(CodePage.UNICODE.decode(records.slice(at + offset, 2 * length)));
        }
      }
    }
    return caption.toString().strip();
  }
}
