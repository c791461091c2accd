package docfile.crypt;

import docfile.StorageEntry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A .ppt with a password: each record that the persist directory names is a run of RC4. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and have no offset.
final class LockedSlides implements BinaryDocument.Lock {
  private static final int TOKEN = 12;
  private static final int LAST_EDIT = 16;
  private static final long ENCRYPTED_TOKEN = 0xF3D1C4DFL;
  private static final int PLAIN_TOKEN = 0xE391C05F;
  private static final int HEAD = Edits.HEAD;

  private final Stored user;
  private final Stored stream;

  private LockedSlides(Stored user, Stored stream) {
    this.user = user;
    this.stream = stream;
  }

  static @Nullable LockedSlides find(StorageEntry root) throws IOException {
    Stored user = Stored.find(root, "Current User");
    Stored stream = Stored.find(root, "PowerPoint Document");
    return user != null
            && stream != null
            && user.size() >= LAST_EDIT + Integer.BYTES
            && (user.u32(TOKEN) == ENCRYPTED_TOKEN
                || Edits.isEncrypted(stream, user.u32(LAST_EDIT)))
        ? new LockedSlides(user, stream)
        : null;
  }

  @Override
  public Stored stream() {
    return stream;
  }

  @Override
  public String defaultPassword() {
    return "/01Hannes Ruescher/01";
  }

  @Override
  public String holder() {
    return "EncryptedSummary";
  }

  @Override
  public Rc4 unlock(char[] password, Secrets secrets) throws IOException {
    return Rc4.unlock(new Edits(stream, user.u32(LAST_EDIT)).encryptionHeader(), password, secrets);
  }

  @Override
  public void planCopy(BinaryKey anyKey, PlainCopy copy) throws IOException {
    Rc4 key = (Rc4) anyKey;
    Edits edits = new Edits(stream, user.u32(LAST_EDIT));
    Walk check = new Walk(edits, key, null);
    Runs.check(check);
    if (check.unowned > 0) {
      copy.problems.add(
          check.unowned + " bytes of the slides belong to no current record, and stay encrypted");
    }
    ByteBuffer ending = edits.plainEnding(check.keptUpTo);
    long size = check.keptUpTo + ending.limit();
    copy.replace(
        stream,
        size,
        () -> new Runs(stream, key, new Walk(edits, key, new Ending(check.keptUpTo, ending))));

    ByteBuffer start =
        user.read(0, LAST_EDIT + Integer.BYTES)
            .putInt(TOKEN, PLAIN_TOKEN)
            .putInt(LAST_EDIT, (int) size - Edits.PLAIN_ATOM);
    copy.replace(
        user,
        user.size(),
        () ->
            new SequenceInputStream(
                new ByteArrayInputStream(start.array()),
                new Runs(user, key, Runs.Part.stored(start.limit(), user.size() - start.limit()))));

    Stored pictures = Stored.find(copy.root, "Pictures");
    if (pictures != null) {
      Runs.check(new Pictures(pictures, key));
      copy.replace(
          pictures, pictures.size(), () -> new Runs(pictures, key, new Pictures(pictures, key)));
    }
  }

  /** What takes the place of the stream from an offset on. */
  private record Ending(long offset, ByteBuffer bytes) {}

  /** Goes through the stream from its start. Each record keeps its offset. */
  private final class Walk implements Runs.Parts {
    private final Rc4 key;
    private final Iterator<Edits.Place> places;
    private final @Nullable Ending ending;
    private long position;
    private boolean ended;
    long keptUpTo;
    long unowned;

    Walk(Edits edits, Rc4 key, @Nullable Ending ending) {
      this.key = key;
      this.ending = ending;
      places = edits.places();
    }

    @Override
    public void addNext(Queue<Runs.Part> queue) throws IOException {
      if (ended) {
        return;
      }
      Edits.Place place = places.hasNext() ? places.next() : null;
      long start = place == null ? stream.size() : place.offset();
      if (start < position) {
        throw stream.malformed("its records overlap at offset " + start);
      }
      long end = place == null ? start : start + lengthAt(place);
      if (ending == null && !stream.isZero(position, start)) {
        unowned += start - position;
        keptUpTo = start;
      }
      long cut = ending == null ? Long.MAX_VALUE : ending.offset;
      queue.add(Runs.Part.stored(position, Math.min(start, cut) - position));
      if (place == null || start >= cut) {
        ended = true;
        queue.add(Runs.Part.of(ending == null ? ByteBuffer.allocate(0) : ending.bytes));
      } else if (place.isEncrypted()) {
        queue.add(Runs.Part.run(start, end - start, place.id()));
        keptUpTo = end;
      } else {
        // It told of the password, and becomes an empty record that readers pass over.
        queue.add(Runs.Part.of(Edits.head(0, end - start - HEAD).flip()));
        queue.add(Runs.Part.zeros(end - start - HEAD));
      }
      position = end;
    }

    private long lengthAt(Edits.Place place) throws IOException {
      ByteBuffer head = stream.read(place.offset(), HEAD);
      if (place.isEncrypted()) {
        key.decrypt(place.id(), head);
      }
      long length = HEAD + Integer.toUnsignedLong(head.getInt(4));
      stream.requireRange(place.offset(), length);
      return length;
    }
  }
}
