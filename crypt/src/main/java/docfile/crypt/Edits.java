package docfile.crypt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** The plain records of a locked presentation, which say where the others are. */
final class Edits {
  static final int HEAD = 8;
  static final int PLAIN_ATOM = HEAD + 28;

  private static final int ENCRYPTED_ATOM = HEAD + 32;
  private static final int USER_EDIT = 0x0FF5;
  private static final int DIRECTORY = 0x1772;
  private static final int SESSION = 0x2F14;
  private static final int PREVIOUS_FIELD = HEAD + 8;
  private static final int DIRECTORY_FIELD = HEAD + 12;
  private static final int ID_BITS = 20;
  private static final int IDS = 1 << ID_BITS;
  private static final int LONGEST_RUN = 0xFFF;
  private static final int MOST_EDITS = 10_000;
  private static final int UNUSED = -1;

  private final Stored stream;
  private final long newest;
  private final long session;
  private final List<Long> plainRecords = new ArrayList<>();

  /** By persist ID. */
  private int[] offsets = new int[0];

  /** A record, which has no ID unless it is encrypted. */
  record Place(long offset, int id) {
    boolean isEncrypted() {
      return id < IDS;
    }
  }

  static boolean isEncrypted(Stored stream, long edit) throws IOException {
    return edit + ENCRYPTED_ATOM <= stream.size()
        && stream.u32(edit) >>> 16 == USER_EDIT
        && stream.u32(edit + 4) == ENCRYPTED_ATOM - HEAD;
  }

  Edits(Stored stream, long newest) throws IOException {
    this.stream = stream;
    this.newest = newest;
    if (!isEncrypted(stream, newest)) {
      throw stream.malformed(
          "the record of its last edit is not at offset " + newest + ", or names no password");
    }
    long unread = stream.size();
    Set<Long> seen = new HashSet<>();
    for (long edit = newest;
        edit != 0 && seen.add(edit);
        edit = stream.u32(edit + PREVIOUS_FIELD)) {
      expect(edit, USER_EDIT);
      long directory = stream.u32(edit + DIRECTORY_FIELD);
      long length = expect(directory, DIRECTORY);
      unread -= length;
      if (unread < 0 || seen.size() > MOST_EDITS) {
        throw stream.malformed("its persist directories overlap, or there are over " + MOST_EDITS);
      }
      readDirectory(directory + HEAD, directory + HEAD + length);
      plainRecords.addAll(List.of(edit, directory));
    }
    long id = stream.u32(newest + PLAIN_ATOM);
    if (id >= offsets.length || offsets[(int) id] == UNUSED) {
      throw stream.malformed("no persist directory has the record of its password");
    }
    session = Integer.toUnsignedLong(offsets[(int) id]);
    offsets[(int) id] = UNUSED;
    plainRecords.add(session);
  }

  /** Gives the length of the record's data. */
  private long expect(long offset, int type) throws IOException {
    if (offset + HEAD > stream.size() || stream.u32(offset) >>> 16 != type) {
      throw stream.malformed(
          "it lacks a record 0x" + Integer.toHexString(type) + " at offset " + offset);
    }
    long length = stream.u32(offset + 4);
    stream.requireRange(offset + HEAD, length);
    return length;
  }

  /** Edits are read from the newest, so the first offset of an ID wins. */
  private void readDirectory(long from, long to) throws IOException {
    for (long at = from; at < to; ) {
      long run = stream.u32(at);
      int first = (int) (run % IDS);
      int count = (int) (run / IDS);
      if (at + 4 + 4L * count > to || first + count > IDS) {
        throw stream.malformed("a persist directory is malformed at offset " + at);
      }
      int known = offsets.length;
      if (first + count > known) {
        offsets = Arrays.copyOf(offsets, Math.min(IDS, 2 * (first + count)));
        Arrays.fill(offsets, known, offsets.length, UNUSED);
      }
      ByteBuffer entries = stream.read(at + 4, 4 * count);
      for (int id = first; id < first + count; id++) {
        int offset = entries.getInt();
        stream.requireRange(Integer.toUnsignedLong(offset), HEAD);
        offsets[id] = offsets[id] == UNUSED ? offset : offsets[id];
      }
      at += 4 + 4L * count;
    }
  }

  Rc4.Header encryptionHeader() throws IOException {
    Rc4.Header header = Rc4.Header.read(stream, session + HEAD, expect(session, SESSION));
    if (!header.isCryptoApi()) {
      throw stream.malformed("its encryption header is not that of a presentation");
    }
    return header;
  }

  /**
   * In the order of their offsets. A million of them must fit a small heap, so each is one number.
   */
  Iterator<Place> places() {
    LongStream encrypted =
        IntStream.range(0, offsets.length)
            .filter(id -> offsets[id] != UNUSED)
            .mapToLong(id -> Integer.toUnsignedLong(offsets[id]) * 2 * IDS + id);
    LongStream plain = plainRecords.stream().distinct().mapToLong(offset -> offset * 2 * IDS + IDS);
    return Arrays.stream(LongStream.concat(encrypted, plain).sorted().toArray())
        .mapToObj(place -> new Place(place / (2 * IDS), (int) (place % (2 * IDS))))
        .iterator();
  }

  /** One directory and one edit that know no password, for an offset. */
  ByteBuffer plainEnding(long offset) throws IOException {
    int used = (int) Arrays.stream(offsets).filter(known -> known != UNUSED).count();
    ByteBuffer bytes =
        ByteBuffer.allocate(HEAD + 8 * used + PLAIN_ATOM)
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(HEAD);
    for (int first = 0, end = 0; first < offsets.length; first = Math.max(end, first + 1)) {
      end = first;
      while (end < offsets.length && end - first < LONGEST_RUN && offsets[end] != UNUSED) {
        end++;
      }
      if (end > first) {
        bytes.putInt(((end - first) << ID_BITS) | first);
        Arrays.stream(offsets, first, end).forEach(bytes::putInt);
      }
    }
    bytes.put(0, head(DIRECTORY, bytes.position() - HEAD).array());
    ByteBuffer atom =
        stream
            .read(newest, PLAIN_ATOM)
            .putInt(4, PLAIN_ATOM - HEAD)
            .putInt(PREVIOUS_FIELD, 0)
            .putInt(DIRECTORY_FIELD, (int) offset);
    return bytes.put(atom).flip();
  }

  static ByteBuffer head(int type, long length) {
    return ByteBuffer.allocate(HEAD)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putInt(type << 16)
        .putInt((int) length);
  }
}
