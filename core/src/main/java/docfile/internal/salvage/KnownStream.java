package docfile.internal.salvage;

import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.ReadCache;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The streams that can be told by their first bytes, and that say how long they are. */
enum KnownStream {
  WORKBOOK("Workbook", "0908..0000060500"),
  OLD_WORKBOOK("Book", "0908..0000050500"),
  WORD("WordDocument", "eca5..0[01]"),
  OLD_WORD("WordDocument", "dca56[5-9]00"),
  SLIDES("PowerPoint Document", "0f00e803.{8}0100e903"),
  SUMMARY("\5SummaryInformation", "feff0[01]00.{40}0[12]000000e0859ff2"),
  DOCUMENT_SUMMARY("\5DocumentSummaryInformation", "feff0[01]00.{40}0[12]00000002d5cdd5"),
  PROPERTY_SET("Property set", "feff0[01]00.{40}01000000.{32}30000000");

  private static final int START = 48;
  private static final int FIRST_BYTES = 2;
  private static final int BOF = 0x0809;
  private static final int EOF = 0x000A;
  private static final int LONGEST_RECORD = 8224;

  final String usualName;
  private final Pattern start;

  KnownStream(String usualName, String hex) {
    this.usualName = usualName;
    start = Pattern.compile(hex);
  }

  static @Nullable KnownStream at(Device device, long position) throws IOException {
    ByteBuffer bytes = Buffers.read(device, position, START);
    if (bytes.limit() < FIRST_BYTES || bytes.get(0) == 0) {
      return null;
    }
    byte[] first = new byte[bytes.limit()];
    bytes.get(first);
    String hex = HexFormat.of().formatHex(first);
    return Stream.of(values())
        .filter(kind -> kind.start.matcher(hex).lookingAt())
        .findFirst()
        .orElse(null);
  }

  boolean isPropertySet() {
    return compareTo(SUMMARY) >= 0;
  }

  /** The length by its contents, which may pass the bytes that are there. */
  long length(Device stream) throws IOException {
    Device cached = new ReadCache(stream);
    return switch (this) {
      case WORKBOOK, OLD_WORKBOOK -> workbookLength(cached);
      case WORD -> number(cached, 64);
      case OLD_WORD -> number(cached, 32);
      case SLIDES -> slidesLength(cached);
      default -> {
        long last = number(cached, 24 + 20 * number(cached, 24));
        yield last + number(cached, last);
      }
    };
  }

  /** Up to the end of a sheet that no other follows. */
  private static long workbookLength(Device stream) throws IOException {
    long at = 0;
    for (int depth = 0; at + Integer.BYTES <= stream.size(); ) {
      long record = number(stream, at);
      int type = (int) record & 0xFFFF;
      if (depth == 0 && type != BOF) {
        return at;
      }
      if (record >> 16 > LONGEST_RECORD) {
        break;
      }
      depth += type == BOF ? 1 : type == EOF ? -1 : 0;
      at += Integer.BYTES + (record >> 16);
    }
    return Long.MAX_VALUE;
  }

  /** Up to the last note of a save, unless more records follow it. */
  private static long slidesLength(Device stream) throws IOException {
    long at = 0;
    boolean saved = false;
    while (at < stream.size()) {
      long type = number(stream, at) >> 16;
      if (type < 1000 || type > 0x2FFF) {
        return saved ? at : Long.MAX_VALUE;
      }
      saved = type == 0x0FF5;
      at += Long.BYTES + number(stream, at + Integer.BYTES);
    }
    return at;
  }

  private static long number(Device stream, long position) throws IOException {
    ByteBuffer bytes = Buffers.read(stream, position, Integer.BYTES).order(ByteOrder.LITTLE_ENDIAN);
    return bytes.limit() < Integer.BYTES ? 0xFFFFFFFFL : Integer.toUnsignedLong(bytes.getInt());
  }
}
