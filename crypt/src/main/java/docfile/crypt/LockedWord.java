package docfile.crypt;

import docfile.CompoundFile;
import docfile.StorageEntry;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A .doc with a password: three streams, each encrypted from end to end but for its start. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and have no offset.
record LockedWord(StorageEntry root, Stored stream, int version, int flags, long keyField)
    implements BinaryDocument.Lock {
  private static final int VERSION = 2;
  private static final int FLAGS = 10;
  private static final int KEY_FIELD = 14;
  private static final int ENCRYPTED = 0x0100;
  private static final int SECOND_TABLE = 0x0200;
  private static final int OBFUSCATED = 0x8000;
  private static final int WORD_97 = 0xC0;
  private static final int PLAIN_START = 68;
  private static final int PLAIN_START_95 = 52;
  private static final int BLOCK = 512;

  /** Where Word 97 gives the offset and the size of the table of its text. */
  private static final int TEXT_TABLE = 0x01A2;

  /** An object's header, and enough of its bytes to know them. */
  private static final int OBJECT_START = 16;

  static @Nullable LockedWord find(StorageEntry root) throws IOException {
    Stored stream = Stored.find(root, "WordDocument");
    if (stream == null || stream.size() < KEY_FIELD + Integer.BYTES) {
      return null;
    }
    ByteBuffer start = stream.read(0, KEY_FIELD + Integer.BYTES);
    return (start.getChar(FLAGS) & ENCRYPTED) == 0
        ? null
        : new LockedWord(
            root, stream, start.getChar(VERSION), start.getChar(FLAGS), stream.u32(KEY_FIELD));
  }

  @Override
  public @Nullable String defaultPassword() {
    return null;
  }

  private Stored table() throws IOException {
    return Stored.require(root, (flags & SECOND_TABLE) != 0 ? "1Table" : "0Table");
  }

  @Override
  public BinaryKey unlock(char[] password, Secrets secrets) throws IOException {
    if (version < WORD_97 || (flags & OBFUSCATED) != 0) {
      return Xor.unlock((int) (keyField >> 16), (int) (keyField & 0xFFFF), password, secrets);
    }
    Stored table = table();
    Rc4.Header header = Rc4.Header.read(table, 0, keyField);
    if (keyField > Layout.SEGMENT || !table.isZero(header.length(), keyField)) {
      throw table.malformed(
          "its encryption header has "
              + header.length()
              + " bytes, and not "
              + keyField
              + " as the document says");
    }
    return Rc4.unlock(header, password, secrets);
  }

  @Override
  public void planCopy(BinaryKey key, PlainCopy copy) throws IOException {
    ByteBuffer start = stream.read(0, version < WORD_97 ? PLAIN_START_95 : PLAIN_START);
    start.putChar(FLAGS, (char) (flags & ~(ENCRYPTED | OBFUSCATED))).putInt(KEY_FIELD, 0);
    copy.replace(stream, stream.size(), () -> new Plain(stream, key, start.array()));
    if (version < WORD_97) {
      return;
    }
    Stored table = table();
    stream.requireRange(TEXT_TABLE, 8);
    ByteBuffer fields =
        ByteBuffer.wrap(new Plain(stream, key, start.array()).readNBytes(TEXT_TABLE + 8))
            .order(ByteOrder.LITTLE_ENDIAN);
    table.requireRange(
        Integer.toUnsignedLong(fields.getInt(TEXT_TABLE)), fields.getInt(TEXT_TABLE + 4));
    // Offsets count the header, so it keeps its room.
    byte[] room = new byte[key instanceof Rc4 ? (int) keyField : 0];
    copy.replace(table, table.size(), () -> new Plain(table, key, room));
    Stored data = Stored.find(root, "Data");
    if (data != null) {
      copy.replace(data, data.size(), () -> new Plain(data, key, new byte[0]));
      if (key instanceof Rc4 rc4 && rc4.header.isCryptoApi() && hasObjects(data, key)) {
        copy.problems.add(
            "it keeps embedded objects in the stream Data, as only an encrypted document does; they are decrypted there, but programs may not find them");
      }
    }
  }

  /** Only the formatting of the text says where they are, so they are known by their looks. */
  private static boolean hasObjects(Stored data, BinaryKey key) throws IOException {
    InputStream plain = new Plain(data, key, new byte[0]);
    ByteBuffer window = ByteBuffer.allocate(Layout.BATCH).order(ByteOrder.LITTLE_ENDIAN);
    long left = data.size();
    for (int kept = 0; left > kept; kept = OBJECT_START - 1) {
      int end = kept + plain.readNBytes(window.array(), kept, Layout.BATCH - kept);
      int at = 0;
      for (; at + OBJECT_START <= end; at++, left--) {
        if (window.getChar(at) == 8 && isObject(window, at, left)) {
          return true;
        }
      }
      System.arraycopy(window.array(), at, window.array(), 0, end - at);
    }
    return false;
  }

  private static boolean isObject(ByteBuffer bytes, int at, long room) {
    long size = Integer.toUnsignedLong(bytes.getInt(at + 4));
    int zlibHeader = Character.reverseBytes(bytes.getChar(at + 8));
    return size > OBJECT_START
        && size <= room
        && switch (bytes.getChar(at + 2)) {
          case 0 ->
              CompoundFile.hasSignature(
                  Arrays.copyOfRange(bytes.array(), at + 8, at + OBJECT_START));
          case 1 -> (zlibHeader & 0x8F20) == 0x0800 && zlibHeader % 31 == 0;
          default -> false;
        };
  }

  /** A stream decrypted, with other bytes over its start. */
  private static final class Plain extends Pieces {
    private final Stored stream;
    private final BinaryKey key;
    private final byte[] start;
    private final byte[] stored;
    private final byte[] plain;
    private long position;

    Plain(Stored stream, BinaryKey key, byte[] start) {
      this.stream = stream;
      this.key = key;
      this.start = start;
      stored = new byte[(int) Math.min(Layout.BATCH, stream.size())];
      plain = new byte[stored.length];
    }

    @Override
    @Nullable ByteBuffer nextPiece() throws IOException {
      int length = (int) Math.min(stored.length, stream.size() - position);
      stream.fill(position, stored, length);
      if (key instanceof Rc4 rc4) {
        rc4.decryptBlocks(BLOCK, position, stored, length, plain);
      } else if (key instanceof Xor xor) {
        xor.decryptText(stored, length, plain);
      }
      System.arraycopy(start, 0, plain, 0, position == 0 ? start.length : 0);
      position += length;
      return length == 0 ? null : ByteBuffer.wrap(plain, 0, length);
    }
  }
}
