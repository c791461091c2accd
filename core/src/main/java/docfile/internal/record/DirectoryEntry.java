package docfile.internal.record;

import docfile.Metadata;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.util.Optional;
import java.util.function.IntFunction;

/** One slot of the directory, as stored ([MS-CFB] 2.6.1). */
public record DirectoryEntry(
    String name,
    int type,
    int colour,
    long left,
    long right,
    long child,
    Metadata metadata,
    long start,
    long size) {
  public static final int BYTES = 128;

  public static final int UNALLOCATED = 0;
  public static final int STORAGE = 1;
  public static final int STREAM = 2;
  public static final int LOCK_BYTES = 3;
  public static final int PROPERTY = 4;
  public static final int ROOT = 5;

  public static final int RED = 0;
  public static final int BLACK = 1;

  public static final int NAME_LENGTH_OFFSET = 64;
  public static final int TYPE_OFFSET = 66;
  public static final int COLOUR_OFFSET = 67;
  public static final int LEFT_OFFSET = 68;
  public static final int RIGHT_OFFSET = 72;
  public static final int CHILD_OFFSET = 76;
  public static final int CLSID_OFFSET = 80;
  public static final int STATE_OFFSET = 96;
  public static final int CREATED_OFFSET = 100;
  public static final int MODIFIED_OFFSET = 108;
  public static final int START_OFFSET = 116;
  public static final int SIZE_OFFSET = 120;

  public static final DirectoryEntry FREE =
      new DirectoryEntry(
          "",
          UNALLOCATED,
          RED,
          Marks.NO_ENTRY,
          Marks.NO_ENTRY,
          Marks.NO_ENTRY,
          Metadata.NONE,
          0,
          0);

  public static DirectoryEntry root(long child, Metadata metadata, long start, long size) {
    return new DirectoryEntry(
        Names.ROOT, ROOT, BLACK, Marks.NO_ENTRY, Marks.NO_ENTRY, child, metadata, start, size);
  }

  /** Encodes some bytes of a directory, from the entry of each slot. */
  public static ByteBuffer encode(long position, int length, IntFunction<DirectoryEntry> entries) {
    ByteBuffer bytes = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
    for (int at = 0; at < length; at += BYTES) {
      entries.apply((int) ((position + at) / BYTES)).write(bytes, at);
    }
    return bytes;
  }

  /** Decodes a slot. Unless sizes are wide, their high half is junk that old writers left. */
  public static DirectoryEntry read(ByteBuffer bytes, int at, boolean wideSizes) {
    return read(bytes, at, wideSizes, new char[Names.MOST_UNITS]);
  }

  /** The same, with room for the name that serves a whole directory. */
  public static DirectoryEntry read(ByteBuffer bytes, int at, boolean wideSizes, char[] room) {
    return new DirectoryEntry(
        nameAt(bytes, at, room),
        typeAt(bytes, at),
        colourAt(bytes, at),
        unsigned(bytes, at + LEFT_OFFSET),
        unsigned(bytes, at + RIGHT_OFFSET),
        unsigned(bytes, at + CHILD_OFFSET),
        metadataAt(bytes, at),
        unsigned(bytes, at + START_OFFSET),
        sizeAt(bytes, at, wideSizes));
  }

  public static String nameAt(ByteBuffer bytes, int at, char[] room) {
    return text(bytes, at, nameUnits(bytes, at), room);
  }

  public static int colourAt(ByteBuffer bytes, int at) {
    return Byte.toUnsignedInt(bytes.get(at + COLOUR_OFFSET));
  }

  public static long sizeAt(ByteBuffer bytes, int at, boolean wide) {
    long size = wide ? bytes.getLong(at + SIZE_OFFSET) : unsigned(bytes, at + SIZE_OFFSET);
    return size < 0 ? Long.MAX_VALUE : size;
  }

  public static int typeAt(ByteBuffer bytes, int at) {
    return Byte.toUnsignedInt(bytes.get(at + TYPE_OFFSET));
  }

  /** Whether the stored length is the name's own, terminator included. */
  public static boolean hasSoundName(ByteBuffer bytes, int at) {
    int units = nameUnits(bytes, at);
    return bytes.getChar(at + NAME_LENGTH_OFFSET) == 2 * units + 2
        && bytes.getChar(at + 2 * units) == 0;
  }

  /** The name up to its terminator, for a slot whose length field is no guide. */
  public static String terminatedName(ByteBuffer bytes, int at) {
    return text(bytes, at, unitsBeforeTerminator(bytes, at), new char[Names.MOST_UNITS]);
  }

  private static int unitsBeforeTerminator(ByteBuffer bytes, int at) {
    int units = 0;
    while (units < Names.MOST_UNITS && bytes.getChar(at + 2 * units) != 0) {
      units++;
    }
    return units;
  }

  private static int nameUnits(ByteBuffer bytes, int at) {
    int units = bytes.getChar(at + NAME_LENGTH_OFFSET) / 2 - 1;
    if (units > Names.MOST_UNITS) {
      return unitsBeforeTerminator(bytes, at);
    }
    while (units > 0 && bytes.getChar(at + 2 * units - 2) == 0) {
      units--;
    }
    return Math.max(0, units);
  }

  private static String text(ByteBuffer bytes, int at, int units, char[] room) {
    for (int i = 0; i < units; i++) {
      room[i] = bytes.getChar(at + 2 * i);
    }
    return new String(room, 0, units);
  }

  public static Metadata metadataAt(ByteBuffer bytes, int at) {
    int stateBits = bytes.getInt(at + STATE_OFFSET);
    long created = bytes.getLong(at + CREATED_OFFSET);
    long modified = bytes.getLong(at + MODIFIED_OFFSET);
    long clsidBits = bytes.getLong(at + CLSID_OFFSET) | bytes.getLong(at + CLSID_OFFSET + 8);
    if ((clsidBits | stateBits | created | modified) == 0) {
      return Metadata.NONE;
    }
    Optional<Instant> first = FileTimes.decode(created);
    return new Metadata(
        Clsids.read(bytes, at + CLSID_OFFSET),
        stateBits,
        first,
        modified == created ? first : FileTimes.decode(modified));
  }

  private static long unsigned(ByteBuffer bytes, int at) {
    return Integer.toUnsignedLong(bytes.getInt(at));
  }

  /** Encodes this entry into a slot that holds zeros. */
  public void write(ByteBuffer bytes, int at) {
    for (int i = 0; i < name.length(); i++) {
      bytes.putChar(at + 2 * i, name.charAt(i));
    }
    bytes.putShort(
        at + NAME_LENGTH_OFFSET, (short) (type == UNALLOCATED ? 0 : 2 * name.length() + 2));
    bytes.put(at + TYPE_OFFSET, (byte) type);
    bytes.put(at + COLOUR_OFFSET, (byte) colour);
    bytes.putInt(at + LEFT_OFFSET, (int) left);
    bytes.putInt(at + RIGHT_OFFSET, (int) right);
    bytes.putInt(at + CHILD_OFFSET, (int) child);
    Clsids.write(bytes, at + CLSID_OFFSET, metadata.clsid());
    bytes.putInt(at + STATE_OFFSET, metadata.stateBits());
    bytes.putLong(at + CREATED_OFFSET, FileTimes.encode(metadata.created()));
    bytes.putLong(at + MODIFIED_OFFSET, FileTimes.encode(metadata.modified()));
    bytes.putInt(at + START_OFFSET, (int) start);
    bytes.putLong(at + SIZE_OFFSET, size);
  }

  public boolean isStorageOrStream() {
    return type == STORAGE || type == STREAM;
  }

  /** Types 3 and 4 hold nothing that a reader can use, but take part in their sibling tree. */
  public boolean isObsolete() {
    return type == LOCK_BYTES || type == PROPERTY;
  }
}
