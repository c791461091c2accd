package docfile.ole.internal.bytes;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StreamEntry;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.UUID;

/** Reads little-endian values from bytes whose lengths and counts cannot be trusted. */
public final class ByteReader {
  private final ByteBuffer bytes;

  public ByteReader(byte[] array, int from, int to) {
    bytes = ByteBuffer.wrap(array, from, to - from).slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  public ByteReader(byte[] array) {
    this(array, 0, array.length);
  }

  public ByteReader(ByteBuffer buffer) {
    bytes = buffer.slice().order(ByteOrder.LITTLE_ENDIAN);
  }

  public static CompoundFileException bad(String problem) {
    return new CompoundFileException(Reason.BAD_CONTENT, problem, -1, null);
  }

  /** The same fault, said of an entry. */
  public static CompoundFileException in(Entry entry, CompoundFileException fault) {
    return new CompoundFileException(fault.reason(), fault.problem(), fault.offset(), entry.path());
  }

  /** The bytes of a stream whose kind is always small. */
  public static byte[] load(StreamEntry stream, int limit) throws IOException {
    if (stream.size() > limit) {
      // A size that the chain does not bear out is damage, and no matter of limits.
      stream.verify();
      throw new CompoundFileException(
          Reason.LIMIT_EXCEEDED,
          "it has more than the " + limit + " bytes that are accepted",
          -1,
          stream.path());
    }
    return stream.readAllBytes();
  }

  public int position() {
    return bytes.position();
  }

  public ByteReader rewind() {
    bytes.rewind();
    return this;
  }

  public int remaining() {
    return bytes.remaining();
  }

  public void need(long count) throws CompoundFileException {
    if (count > bytes.remaining()) {
      throw bad(count + " bytes are needed where " + bytes.remaining() + " remain");
    }
  }

  public int u8() throws CompoundFileException {
    need(1);
    return Byte.toUnsignedInt(bytes.get());
  }

  public int u16() throws CompoundFileException {
    need(2);
    return bytes.getChar();
  }

  public int i32() throws CompoundFileException {
    need(4);
    return bytes.getInt();
  }

  public long u32() throws CompoundFileException {
    return Integer.toUnsignedLong(i32());
  }

  public long i64() throws CompoundFileException {
    need(8);
    return bytes.getLong();
  }

  public UUID guid() throws CompoundFileException {
    return new UUID(u32() << 32 | (long) u16() << 16 | u16(), Long.reverseBytes(i64()));
  }

  public byte[] take(long count) throws CompoundFileException {
    need(count);
    byte[] taken = new byte[(int) count];
    bytes.get(taken);
    return taken;
  }

  public ByteBuffer view(long count) throws CompoundFileException {
    need(count);
    ByteBuffer view = bytes.slice(position(), (int) count);
    bytes.position(position() + (int) count);
    return view;
  }

  /** Skips the padding of something that began at a position. The last may lack it. */
  public void alignFrom(int start) {
    bytes.position(Math.min(bytes.limit(), bytes.position() + (start - bytes.position() & 3)));
  }
}
