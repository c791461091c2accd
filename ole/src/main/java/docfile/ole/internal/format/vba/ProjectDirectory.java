package docfile.ole.internal.format.vba;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Streams;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;

/**
 * The stream {@code dir} of a project: flat records, of which few matter and whose order varies.
 */
final class ProjectDirectory {
  private static final int CODE_PAGE = 0x03;
  private static final int PROJECT_NAME = 0x04;
  private static final int VERSION = 0x09;
  private static final int REGISTERED_REFERENCE = 0x0D;
  private static final int END = 0x10;
  private static final int REFERENCE_NAME = 0x16;
  private static final int NAME = 0x19;
  private static final int STREAM = 0x1A;
  private static final int NOT_ORDINARY = 0x22;
  private static final int OFFSET = 0x31;
  private static final int WIDE_STREAM = 0x32;
  private static final int WIDE_NAME = 0x47;
  private static final int HIGHEST_ID = 0x4A;
  private static final int AROUND_A_PATH = 10;
  private static final int MOST_MODULES = 0x4000;

  final List<Listed> modules = new ArrayList<>();
  CodePage codePage = CodePage.WESTERN;
  String name = "";

  /** What the directory says of a module. */
  static final class Listed {
    String name = "";
    String stream = "";
    long offset = Long.MAX_VALUE / 2;
    boolean ordinary = true;
  }

  /** What was read before a fault stays. */
  void read(byte[] bytes) throws CompoundFileException {
    ByteReader in = new ByteReader(bytes);
    for (int id = in.u16(); id != END; id = in.u16()) {
      long size = in.u32();
      byte[] data =
          in.take(
              trueSize(
                  id,
                  size,
                  ByteBuffer.wrap(bytes)
                      .position(in.position())
                      .slice()
                      .order(ByteOrder.LITTLE_ENDIAN)));
      if (id == CODE_PAGE) {
        codePage = CodePage.forNarrowText(new ByteReader(data).u16());
      } else if (id == PROJECT_NAME) {
        name = codePage.decode(data);
      } else if (id == NAME) {
        if (modules.size() == MOST_MODULES) {
          throw Streams.overLimit("it lists more than " + MOST_MODULES + " modules");
        }
        modules.add(new Listed());
      }
      if (!modules.isEmpty()) {
        describe(modules.get(modules.size() - 1), id, data);
      }
    }
  }

  /** Some programs count characters, where a code page has two bytes for one. */
  private static long trueSize(int id, long stated, ByteBuffer rest) {
    if (id == VERSION) {
      return 6;
    }
    if (id == REGISTERED_REFERENCE && rest.limit() >= 4 && !isRecordAt(rest, stated)) {
      return Math.max(stated, AROUND_A_PATH + Integer.toUnsignedLong(rest.getInt(0)));
    }
    boolean isName = id == PROJECT_NAME || id == REFERENCE_NAME || id == NAME || id == STREAM;
    for (long size = stated; isName && size <= Math.min(2 * stated, rest.limit()); size++) {
      if (isRecordAt(rest, size)) {
        return size;
      }
    }
    return stated;
  }

  private static boolean isRecordAt(ByteBuffer bytes, long offset) {
    if (offset + 6 > bytes.limit()) {
      return false;
    }
    int id = bytes.getChar((int) offset);
    return id > 0
        && id <= HIGHEST_ID
        && Integer.toUnsignedLong(bytes.getInt((int) offset + 2)) <= bytes.limit() - offset - 6;
  }

  /** The UTF-16 names follow the others, which after a move from a Mac can be in its code page. */
  private void describe(Listed module, int id, byte[] data) throws CompoundFileException {
    switch (id) {
      case NAME -> module.name = codePage.decode(data);
      case STREAM -> module.stream = codePage.decode(data);
      case WIDE_NAME ->
          module.name = data.length == 0 ? module.name : CodePage.UNICODE.decode(data);
      case WIDE_STREAM ->
          module.stream = data.length == 0 ? module.stream : CodePage.UNICODE.decode(data);
      case OFFSET -> module.offset = new ByteReader(data).u32();
      case NOT_ORDINARY -> module.ordinary = false;
      default -> {}
    }
  }
}
