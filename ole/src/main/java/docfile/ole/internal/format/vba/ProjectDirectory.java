package docfile.ole.internal.format.vba;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.util.Map.entry;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Streams;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The stream {@code dir} of a project: flat records, of which few matter and whose order varies.
 */
final class ProjectDirectory {
  private static final int CODE_PAGE = 0x03;
  private static final int PROJECT_NAME = 0x04;
  private static final int VERSION = 0x09;
  private static final int REGISTERED_REFERENCE = 0x0D;
  private static final int MODULE_COUNT = 0x0F;
  private static final int END = 0x10;
  private static final int PROJECT_COOKIE = 0x13;
  private static final int REFERENCE_NAME = 0x16;
  private static final int NAME = 0x19;
  private static final int STREAM = 0x1A;
  private static final int DESCRIPTION = 0x1C;
  private static final int HELP_CONTEXT = 0x1E;
  private static final int ORDINARY = 0x21;
  private static final int NOT_ORDINARY = 0x22;
  private static final int MODULE_END = 0x2B;
  private static final int MODULE_COOKIE = 0x2C;
  private static final int OFFSET = 0x31;
  private static final int WIDE_STREAM = 0x32;
  private static final int WIDE_NAME = 0x47;
  private static final int WIDE_DESCRIPTION = 0x48;
  private static final byte[] NO_COOKIE = {-1, -1};
  private static final int HIGHEST_ID = 0x4A;
  private static final int AROUND_A_PATH = 10;
  private static final int MOST_MODULES = 0x4000;

  private final List<Stored> records = new ArrayList<>();
  private byte[] ending = new byte[0];

  final List<Listed> modules = new ArrayList<>();
  CodePage codePage = CodePage.WESTERN;
  String name = "";

  @SuppressWarnings("ArrayRecordComponent") // Records are never compared.
  private record Stored(int id, long statedSize, byte[] data) {}

  /** What the directory says of a module. */
  static final class Listed {
    String name = "";
    String stream = "";
    long offset = Long.MAX_VALUE / 2;
    boolean ordinary = true;

    String streamName() {
      return stream.isEmpty() ? name : stream;
    }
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
      records.add(new Stored(id, size, data));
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
    ending = in.take(in.remaining());
  }

  /** False for a project that states the code page 0, or one that Java lacks. */
  boolean statesCodePage() {
    return codePage.known()
        && records.stream()
            .anyMatch(record -> record.id == CODE_PAGE && (record.data[0] | record.data[1]) != 0);
  }

  List<String> referenceNames() {
    return records.stream()
        .filter(record -> record.id == REFERENCE_NAME)
        .map(record -> codePage.decode(record.data))
        .toList();
  }

  /** The stream for modules that have source alone, with some standard modules added. */
  byte[] withoutCompiledCode(List<String> added) {
    ByteWriter out = new ByteWriter();
    for (Stored record : records) {
      byte[] data =
          switch (record.id) {
            case OFFSET -> new byte[4];
            case PROJECT_COOKIE, MODULE_COOKIE -> NO_COOKIE;
            case MODULE_COUNT ->
                new ByteWriter().number(modules.size() + (long) added.size(), 2).toBytes();
            default -> null;
          };
      out.number(record.id, 2)
          .i32(data == null ? record.statedSize : data.length)
          .put(data == null ? record.data : data);
    }
    for (String module : added) {
      byte[] narrow = module.getBytes(codePage.charset());
      byte[] wide = module.getBytes(UTF_16LE);
      byte[] none = {};
      for (Map.Entry<Integer, byte[]> record :
          List.of(
              entry(NAME, narrow),
              entry(WIDE_NAME, wide),
              entry(STREAM, narrow),
              entry(WIDE_STREAM, wide),
              entry(DESCRIPTION, none),
              entry(WIDE_DESCRIPTION, none),
              entry(OFFSET, new byte[4]),
              entry(HELP_CONTEXT, new byte[4]),
              entry(MODULE_COOKIE, NO_COOKIE),
              entry(ORDINARY, none),
              entry(MODULE_END, none))) {
        out.number(record.getKey(), 2).i32(record.getValue().length).put(record.getValue());
      }
    }
    return out.number(END, 2).put(ending).toBytes();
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
