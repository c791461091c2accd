package docfile.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;

/**
 * The head of one value in the basic encoding rules of ASN.1.
 *
 * @param end where its contents end, or -1 if two zeros end them
 */
record Ber(int tag, long start, long end) {
  static final int END = 0;
  static final int OCTETS = 0x04;
  static final int IDENTIFIER = 0x06;
  static final int PIECES_OF_OCTETS = 0x24;
  static final int SEQUENCE = 0x30;
  static final int FIRST_OPTION = 0xA0;

  private static final int LONG_FORM = 0x80;
  private static final int LONGEST_LENGTH = 6;

  static Ber at(Slice bytes, long offset) throws IOException {
    ByteReader in =
        new ByteReader(bytes.from(offset).start(2 + LONGEST_LENGTH).getBytes(ISO_8859_1));
    if (in.remaining() < 2) {
      throw ByteReader.bad("its envelope is cut short");
    }
    int tag = in.u8();
    int first = in.u8();
    long length = first < LONG_FORM ? first : 0;
    for (int left = first - LONG_FORM; left > 0; left--) {
      length = (length << Byte.SIZE) | in.u8();
    }
    long start = offset + in.position();
    return new Ber(tag, start, first == LONG_FORM ? -1 : start + length);
  }

  Ber expect(int wanted) throws CompoundFileException {
    if (tag != wanted) {
      throw ByteReader.bad("its envelope is malformed before offset " + start);
    }
    return this;
  }

  /** Where the next value starts. */
  long after(Slice bytes) throws IOException {
    long at = end < 0 ? start : end;
    for (long open = end < 0 ? 1 : 0; open > 0; ) {
      Ber inner = at(bytes, at);
      open += inner.end < 0 ? 1 : inner.tag == END ? -1 : 0;
      at = inner.end < 0 ? inner.start : inner.end;
    }
    return at;
  }
}
