package docfile.ole;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/** The streams of a Packager object, as Word writes them but without the author's folders. */
final class PackageWriter {
  static final UUID CLSID = UUID.fromString("0003000c-0000-0000-c000-000000000046");

  private static final int LONGEST_NAME = 255;

  /** What version 3 holds, less its tables. */
  private static final long MOST_BYTES = 2_100_000_000;

  private static final int EMBEDDED = 3;

  private final long size;
  private final byte[] head;
  private final byte[] tail;

  PackageWriter(String path, long size) {
    String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    if (name.isEmpty()
        || name.length() > LONGEST_NAME
        || name.chars().anyMatch(Character::isISOControl)) {
      throw new IllegalArgumentException(
          "the name of a wrapped file has 1 to "
              + LONGEST_NAME
              + " characters, and no control character");
    }
    byte[] narrow = CodePage.WESTERN.encode(name.replaceAll("[^ -~]", "?"));
    byte[] wide = new ByteWriter().i32(name.length()).put(name.getBytes(UTF_16LE)).toBytes();
    byte[] fields =
        new ByteWriter()
            .number(2, 2)
            .put(narrow)
            .put(narrow)
            .number(0, 2)
            .number(EMBEDDED, 2)
            .i32(narrow.length)
            .put(narrow)
            .i32(size)
            .toBytes();
    this.size = size;
    tail = new ByteWriter().put(wide).put(wide).put(wide).toBytes();
    head = new ByteWriter().i32(fields.length + size + tail.length).put(fields).toBytes();
    if (size < 0 || size > MOST_BYTES) {
      throw new IllegalArgumentException(
          "an object holds a file of 0 to " + MOST_BYTES + " bytes, and not of " + size);
    }
  }

  static byte[] compObj() {
    ByteWriter out = new ByteWriter().i32(0xFFFE0001L).i32(0x0A03).i32(-1).guid(CLSID);
    byte[] userType = CodePage.WESTERN.encode("OLE Package");
    byte[] progId = CodePage.WESTERN.encode("Package");
    return out.i32(userType.length)
        .put(userType)
        .i32(0)
        .i32(progId.length)
        .put(progId)
        .i32(CompObj.UNICODE_MARKER)
        .put(new byte[12])
        .toBytes();
  }

  long streamSize() {
    return head.length + size + tail.length;
  }

  /** It fails if the file has another size than was stated, and does not close it. */
  InputStream around(InputStream file) {
    InputStream exact =
        new InputStream() {
          private long left = size;

          @Override
          public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
          }

          @Override
          public int read(byte[] bytes, int offset, int length) throws IOException {
            int count = file.read(bytes, offset, length);
            left -= Math.max(0, count);
            if (left < 0 || (count < 0 && left > 0)) {
              throw new IOException(
                  "the file to wrap does not have the " + size + " bytes that were stated");
            }
            return count;
          }
        };
    return new SequenceInputStream(
        Collections.enumeration(
            List.of(new ByteArrayInputStream(head), exact, new ByteArrayInputStream(tail))));
  }
}
