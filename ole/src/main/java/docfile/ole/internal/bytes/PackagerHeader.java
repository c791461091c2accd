package docfile.ole.internal.bytes;

import docfile.StreamEntry;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/** What the Packager puts before the file that it wraps. The texts are 8-bit. */
@SuppressWarnings("ArrayRecordComponent") // Headers are never compared.
public record PackagerHeader(
    byte[] label, byte[] source, byte[] temporary, boolean link, long size) {
  public static final String STREAM = "\1Ole10Native";

  private static final int LINK = 1;
  private static final int EMBEDDED = 3;

  /** The longest path that Windows has. */
  private static final int LONGEST_TEXT = 32_768;

  /** Leaves the input at the wrapped file. */
  public static PackagerHeader read(InputStream in) throws IOException {
    take(in, 6);
    byte[] label = terminated(in);
    byte[] source = terminated(in);
    long kind = number(in) >>> 16;
    if (kind != LINK && kind != EMBEDDED) {
      throw ByteReader.bad("the package is of the unknown kind " + kind);
    }
    return kind == LINK
        ? new PackagerHeader(label, source, new byte[0], true, 0)
        : new PackagerHeader(label, source, take(in, number(in)), false, number(in));
  }

  public static PackagerHeader of(StreamEntry stream) throws IOException {
    try (InputStream in = stream.newInputStream()) {
      return read(in);
    }
  }

  /** Where the wrapped file starts in the stream. */
  public long start() {
    return 6L + label.length + 1 + source.length + 1 + 4 + 4 + temporary.length + 4;
  }

  /** Reads one of the copies in UTF-16, which follow the wrapped file. */
  public static String wideText(InputStream in) throws IOException {
    return CodePage.UNICODE.decode(take(in, 2 * number(in)));
  }

  private static byte[] take(InputStream in, long count) throws IOException {
    byte[] bytes = in.readNBytes((int) Math.min(count, 2 * LONGEST_TEXT));
    if (bytes.length < count) {
      throw ByteReader.bad("a field of " + count + " bytes does not fit the package");
    }
    return bytes;
  }

  private static long number(InputStream in) throws IOException {
    return new ByteReader(take(in, 4)).u32();
  }

  private static byte[] terminated(InputStream in) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (int next = in.read(); next != 0; next = in.read()) {
      if (next < 0 || text.size() == LONGEST_TEXT) {
        throw ByteReader.bad("a name in the package has no end");
      }
      text.write(next);
    }
    return text.toByteArray();
  }
}
