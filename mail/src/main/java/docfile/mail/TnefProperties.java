package docfile.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The MAPI properties of an attachment in TNEF. Those before any damage stay. */
final class TnefProperties {
  static final int OBJECT = 0x000D;
  static final int BINARY = 0x0102;

  private static final int INTEGER = 0x0003;
  private static final int BOOLEAN = 0x000B;
  private static final int NARROW = 0x001E;
  private static final int WIDE = 0x001F;
  private static final int MULTIPLE = 0x1000;
  private static final int FIRST_NAMED = 0x8000;
  private static final int GUID = 16;
  private static final int LONGEST_TEXT = 4096;

  /** An attachment has some dozens. */
  private static final int MOST_KEPT = 1000;

  private final Slice bytes;
  private final int codePage;

  /** The first value of each, by its ID and type. */
  private final Map<Integer, Slice> values = new HashMap<>();

  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowStart;
  private long position;
  private boolean whole = true;

  TnefProperties(Slice bytes, int codePage) throws IOException {
    this.bytes = bytes;
    this.codePage = codePage;
    try {
      for (long count = bytes.size() == 0 ? 0 : u32(); count > 0; count--) {
        readProperty();
      }
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      whole = false;
    }
  }

  private long u32() throws IOException {
    long at = position;
    take(4);
    if (position > windowStart + window.limit()) {
      windowStart = at;
      window = bytes.read(at, (int) Math.min(1024, bytes.size() - at));
    }
    return Integer.toUnsignedLong(window.getInt((int) (at - windowStart)));
  }

  /** Everything is padded to four bytes. */
  private Slice take(long size) throws CompoundFileException {
    Slice taken = bytes.slice(position, size);
    position += size + Math.floorMod(-size, 4);
    return taken;
  }

  private void readProperty() throws IOException {
    int tag = (int) u32();
    int type = tag & 0xFFFF & ~MULTIPLE;
    if (tag >>> 16 >= FIRST_NAMED) {
      take(GUID);
      take(u32() == 0 ? 4 : u32());
    }
    boolean hasSize = type == OBJECT || type == BINARY || type == NARROW || type == WIDE;
    for (long count = hasSize || (tag & MULTIPLE) != 0 ? u32() : 1; count > 0; count--) {
      Slice value = take(hasSize ? u32() : fixedSize(type));
      if (values.size() < MOST_KEPT || tag >>> 16 == 0x3701) {
        values.putIfAbsent(tag, value);
      }
    }
  }

  private static int fixedSize(int type) throws CompoundFileException {
    return switch (type) {
      case 0x01, 0x02, INTEGER, 0x04, 0x0A, BOOLEAN -> 4;
      case 0x05, 0x06, 0x07, 0x14, 0x40 -> 8;
      case 0x48 -> GUID;
      default -> throw ByteReader.bad("a property has the unknown type " + type);
    };
  }

  boolean isWhole() {
    return whole;
  }

  @Nullable Slice value(int id, int type) {
    return values.get((id << 16) | type);
  }

  /** Also of a truth value; 0 if it is absent. */
  int integer(int id) throws IOException {
    Slice value = value(id, INTEGER) != null ? value(id, INTEGER) : value(id, BOOLEAN);
    return value == null ? 0 : (int) value.u32(0);
  }

  String text(int id) throws IOException {
    Slice wide = value(id, WIDE);
    Slice narrow = value(id, NARROW);
    if (wide != null) {
      return CodePage.UNICODE.decode(wide.start(LONGEST_TEXT).getBytes(ISO_8859_1)).strip();
    }
    return narrow == null ? "" : narrow(narrow);
  }

  String narrow(Slice text) throws IOException {
    return CodePage.forNarrowText(codePage)
        .decode(text.start(LONGEST_TEXT).getBytes(ISO_8859_1))
        .strip();
  }
}
