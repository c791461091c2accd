package docfile.ole.internal.format.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Locales;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The properties of a message or an attachment. A damaged one costs only itself.
 *
 * @param givenCodePage the user's, for a mail that states none; or 0
 */
record Fields(StorageEntry storage, int givenCodePage) {
  static final String FIXED = "__properties_version1.0";
  static final int INTEGER = 3;
  static final int MESSAGE_CODE_PAGE = 0x3FFD;
  static final int BODY_CODE_PAGE = 0x3FDE;

  static final int BOOLEAN = 11;
  private static final int LOCALE = 0x3FF1;
  private static final int LONGEST_TEXT = 4096;
  private static final int MOST_FIXED_BYTES = 1 << 20;

  /** None, UTF-16 and ASCII. */
  private static final Set<Integer> SAY_NOTHING_OF_NAMES = Set.of(0, 1200, 1201, 20127);

  Fields of(StorageEntry other) {
    return new Fields(other, givenCodePage);
  }

  @Nullable StreamEntry binary(String id) {
    return Streams.child(storage, "__substg1.0_" + id + "0102");
  }

  String text(String id) throws IOException {
    StreamEntry wide = Streams.child(storage, "__substg1.0_" + id + "001F");
    StreamEntry stream = wide != null ? wide : Streams.child(storage, "__substg1.0_" + id + "001E");
    if (stream == null) {
      return "";
    }
    byte[] bytes = Streams.startOf(stream, LONGEST_TEXT).getBytes(ISO_8859_1);
    if (wide != null) {
      return CodePage.UNICODE.decode(bytes).strip();
    }
    int number = codePage();
    if (number == 0 && hasBodyInUtf8()) {
      return CodePage.decodeUnstated(bytes, givenCodePage).strip();
    }
    return CodePage.forNarrowText(number != 0 ? number : givenCodePage).decode(bytes).strip();
  }

  /** That of the nearest message which states one, or 0. */
  int codePage() throws IOException {
    int number = 0;
    for (StorageEntry at = storage; number == 0 && at != null; at = at.parent().orElse(null)) {
      number = of(at).ownCodePage();
    }
    return number;
  }

  int ownCodePage() throws IOException {
    int number = integer(MESSAGE_CODE_PAGE);
    number =
        !SAY_NOTHING_OF_NAMES.contains(number) ? number : Locales.ansiCodePage(integer(LOCALE));
    // That of the body is UTF-8 also where names are not.
    int body = number != 0 ? 0 : integer(BODY_CODE_PAGE);
    return number != 0 || body == CodePage.UTF8.number() ? number : Locales.ansiKinOf(body);
  }

  boolean hasBodyInUtf8() throws IOException {
    boolean found = false;
    for (StorageEntry at = storage; !found && at != null; at = at.parent().orElse(null)) {
      found = of(at).integer(BODY_CODE_PAGE) == CodePage.UTF8.number();
    }
    return found;
  }

  /** 0 if it is absent. */
  int integer(int id) throws IOException {
    return fixed(id, INTEGER);
  }

  boolean flag(int id) throws IOException {
    return (fixed(id, BOOLEAN) & 0xFFFF) != 0;
  }

  private int fixed(int id, int type) throws IOException {
    ByteBuffer bytes = fixedBytes();
    int at = offsetOf(bytes, id, type);
    return at < 0 ? 0 : bytes.getInt(at + 8);
  }

  boolean has(int integerId) throws IOException {
    return offsetOf(fixedBytes(), integerId, INTEGER) >= 0;
  }

  /** Changes a value among the bytes of the fixed properties, if it is there. */
  void update(ByteBuffer bytes, int id, int type, IntUnaryOperator change) {
    int at = offsetOf(bytes, id, type);
    if (at >= 0) {
      bytes.putInt(at + 8, change.applyAsInt(bytes.getInt(at + 8)));
    }
  }

  /** Those bytes, for an edit, which cannot do with a part of them. */
  ByteBuffer allFixedBytes() throws IOException {
    StreamEntry stream = Streams.child(storage, FIXED);
    return ByteBuffer.wrap(stream == null ? new byte[0] : ByteReader.load(stream, MOST_FIXED_BYTES))
        .order(ByteOrder.LITTLE_ENDIAN);
  }

  private int offsetOf(ByteBuffer bytes, int id, int type) {
    int header =
        Attachment.is(storage) ? 8 : storage.name().equalsIgnoreCase(Attachment.OBJECT) ? 24 : 32;
    for (int at = header; at + 16 <= bytes.limit(); at += 16) {
      if (bytes.getInt(at) == (id << 16 | type)) {
        return at;
      }
    }
    return -1;
  }

  private ByteBuffer fixedBytes() throws IOException {
    StreamEntry stream = Streams.child(storage, FIXED);
    return ByteBuffer.wrap(
            (stream == null ? "" : Streams.startOf(stream, MOST_FIXED_BYTES)).getBytes(ISO_8859_1))
        .order(ByteOrder.LITTLE_ENDIAN);
  }
}
