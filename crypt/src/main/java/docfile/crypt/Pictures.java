package docfile.crypt;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Queue;

/** The pictures of a locked presentation, in which each field is a run of RC4. */
final class Pictures implements Runs.Parts {
  private static final int HEAD = 8;
  private static final int ID = 16;
  private static final int DESCRIPTION = 0xF007;
  private static final int FIRST_PICTURE = 0xF018;
  private static final int FIRST_METAFILE = 0xF01A;
  private static final int LAST_METAFILE = 0xF01C;
  private static final int LAST_PICTURE = 0xF117;
  private static final int METAFILE_HEADER = 34;
  private static final List<Integer> DESCRIPTION_FIELDS = List.of(1, 1, ID, 2, 4, 4, 4, 1, 1, 1, 1);

  private final Stored stream;
  private final Rc4 key;
  private long position;

  Pictures(Stored stream, Rc4 key) {
    this.stream = stream;
    this.key = key;
  }

  @Override
  public void addNext(Queue<Runs.Part> queue) throws IOException {
    long start = position;
    if (start == stream.size()) {
      return;
    }
    if (stream.isZero(start, Math.min(start + HEAD, stream.size()))
        && stream.isZero(start, stream.size())) {
      position = stream.size();
      queue.add(Runs.Part.stored(start, position - start));
      return;
    }
    ByteBuffer head = key.decrypt(0, stream.read(start, HEAD));
    int type = head.getChar(2);
    long end = start + HEAD + Integer.toUnsignedLong(head.getInt(4));
    if ((type != DESCRIPTION && (type < FIRST_PICTURE || type > LAST_PICTURE))
        || end > stream.size()) {
      throw malformed(start);
    }
    add(queue, HEAD);
    if (type == DESCRIPTION) {
      DESCRIPTION_FIELDS.forEach(length -> add(queue, length));
      // The picture that may follow within this record is taken as the next one.
      add(queue, Byte.toUnsignedInt(key.decrypt(0, stream.read(position - 3, 1)).get()));
    } else {
      add(queue, ID);
      boolean hasSecondId = (head.getChar(0) & 0x10) != 0;
      add(queue, hasSecondId ? ID : 0);
      add(queue, type >= FIRST_METAFILE && type <= LAST_METAFILE ? METAFILE_HEADER : 1);
      add(queue, Math.max(0, end - position));
    }
    if (position > end) {
      throw malformed(start);
    }
  }

  private void add(Queue<Runs.Part> queue, long length) {
    queue.add(Runs.Part.run(position, length, 0));
    position += length;
  }

  private IOException malformed(long offset) {
    return stream.malformed("what is at offset " + offset + " does not decrypt to a picture");
  }
}
