package docfile.crypt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The records of a workbook, decrypted. Each keeps its place, since many hold offsets. */
final class Records extends Pieces {
  static final int HEAD = 4;
  static final int EOF = 0x000A;
  static final int FILEPASS = 0x002F;

  private static final int WRITEACCESS = 0x005C;
  private static final int BOUNDSHEET = 0x0085;
  private static final int INTERFACEHDR = 0x00E1;
  private static final int BOF = 0x0809;
  private static final int FOUR_SPACES = 0x20202020;
  private static final int BLOCK = 1024;

  /** Holds the longest record, wherever in a block that starts. */
  private static final int WINDOW = 256 * BLOCK;

  private final Stored stream;
  private final long encryptedFrom;
  private final BinaryKey key;
  private final byte[] stored;
  private final byte[] plain;
  private final ByteBuffer storedFields;
  private final ByteBuffer plainFields;
  private long position;
  private int openSubstreams;
  private boolean pastGlobals;
  private boolean pastRecords;
  private boolean onlyChecking;

  Records(Stored stream, long encryptedFrom, BinaryKey key) {
    this.stream = stream;
    this.encryptedFrom = encryptedFrom;
    this.key = key;
    stored = new byte[(int) Math.min(WINDOW, stream.size())];
    plain = new byte[stored.length];
    storedFields = ByteBuffer.wrap(stored).order(ByteOrder.LITTLE_ENDIAN);
    plainFields = ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Meets the faults that reading would, without decrypting the sheets. */
  static void check(Stored stream, long encryptedFrom, BinaryKey key) throws IOException {
    Records records = new Records(stream, encryptedFrom, key);
    while (records.nextPiece() != null) {
      records.onlyChecking = records.pastGlobals;
    }
  }

  @Override
  @Nullable ByteBuffer nextPiece() throws IOException {
    if (position == stream.size()) {
      return null;
    }
    long start = position - position % BLOCK;
    int length = (int) Math.min(stored.length, stream.size() - start);
    stream.fill(start, stored, length);
    if (key instanceof Rc4 rc4 && !onlyChecking) {
      rc4.decryptBlocks(BLOCK, start, stored, length, plain);
    }
    int first = (int) (position - start);
    int at = first;
    while (!pastRecords
        && at + HEAD <= length
        && at + HEAD + storedFields.getChar(at + 2) <= length) {
      int size = storedFields.getChar(at + 2);
      mend(storedFields.getChar(at), at + HEAD, size, start + at >= encryptedFrom);
      at += HEAD + size;
    }
    if (at == first) {
      if (openSubstreams > 0) {
        throw stream.malformed("the record at offset " + position + " goes past its end");
      }
      // Some programs leave junk after the last record.
      pastRecords = true;
      keep(first, length - first);
      at = length;
    }
    position = start + at;
    return ByteBuffer.wrap(plain, first, at - first);
  }

  /** Puts back what was stored plain, though it has used up key stream. */
  private void mend(int type, int data, int size, boolean isEncrypted) throws IOException {
    plainFields.putInt(data - HEAD, storedFields.getInt(data - HEAD));
    if (type == BOF) {
      openSubstreams++;
    } else if (type == EOF && openSubstreams > 0) {
      openSubstreams--;
      pastGlobals = true;
    }
    if (onlyChecking) {
      return;
    }
    if (type == FILEPASS) {
      plainFields.putChar(data - HEAD, (char) 0);
      Arrays.fill(plain, data, data + size, (byte) 0);
    } else if (!isEncrypted || isAlwaysPlain(type) || isPlainName(type, data, size)) {
      keep(data, size);
    } else if (key instanceof Xor xor) {
      if (type == WRITEACCESS && !pastGlobals) {
        xor.learnFromSpaces(stored, data, size);
      }
      xor.decryptRecord(stored, data, size, plain);
    }
    if (type == BOUNDSHEET && size >= Integer.BYTES) {
      keep(data, Integer.BYTES);
      long sheet = Integer.toUnsignedLong(storedFields.getInt(data));
      if (!pastGlobals && sheet >= stream.size()) {
        throw stream.malformed("a sheet is said to be at offset " + sheet + ", past its end");
      }
    }
  }

  /** The unnamed ones are the locks and the revision header of a shared workbook. */
  private static boolean isAlwaysPlain(int type) {
    return switch (type) {
      case BOF, INTERFACEHDR, 0x0138, 0x0194, 0x0195, 0x0196 -> true;
      default -> false;
    };
  }

  /** WPS Office does not encrypt the user's name. */
  private boolean isPlainName(int type, int data, int size) {
    return type == WRITEACCESS
        && size >= Integer.BYTES
        && storedFields.getInt(data + size - Integer.BYTES) == FOUR_SPACES;
  }

  private void keep(int offset, int length) {
    System.arraycopy(stored, offset, plain, offset, length);
  }
}
