package docfile.ole.internal.format.slides;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Memory;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Finds the live objects and the VBA project of a PowerPoint 97-2003 presentation. Saving appends,
 * so only the chain of edits tells them from stale ones.
 */
public final class Presentation {
  private static final String STREAM = "PowerPoint Document";
  private static final int HEADER = 8;
  private static final int DOCUMENT = 0x03E8;
  private static final int VBA_INFO = 0x03FF;
  private static final int VBA_ATOM = 0x0400;
  private static final int OBJECT_LIST = 0x0409;
  private static final int DOCUMENT_INFO = 0x07D0;
  private static final int OBJECT_ATOM = 0x0FC3;
  private static final int EMBEDDED = 0x0FCC;
  private static final int LINK = 0x0FCE;
  private static final int CONTROL = 0x0FEE;
  private static final int USER_EDIT = 0x0FF5;
  private static final int OBJECT_STORAGE = 0x1011;
  private static final int PERSIST_DIRECTORY = 0x1772;
  private static final int BYTES_OF_AN_ID = 100;
  private static final int ENCRYPTED_EDIT_LENGTH = 32;
  private static final long ENCRYPTED_TOKEN = 0xF3D1C4DFL;

  private final StreamEntry stream;
  private final Slice records;
  private final Memory memory;
  private final Map<Long, Long> offsets = new HashMap<>();
  private final Set<Long> objects = new LinkedHashSet<>();
  private final Set<Long> superseded = new HashSet<>();
  private long project;
  private boolean encrypted;

  record Header(int instance, int type, long body, long length) {
    long end() {
      return body + length;
    }
  }

  /**
   * A compound file within the stream.
   *
   * @param plainSize its size if the bytes are compressed, or else -1
   */
  public record Stored(Slice bytes, long plainSize) {}

  private Presentation(StreamEntry stream, Memory memory) throws IOException {
    this.memory = memory;
    this.stream = stream;
    records = Slice.of(stream);
  }

  /** The slides in a storage, or null if they are PowerPoint 95's, whose objects are storages. */
  public static @Nullable Presentation read(StorageEntry root, Memory memory) throws IOException {
    StorageEntry storage =
        root.child("PP97_DUALSTORAGE").orElse(null) instanceof StorageEntry dual ? dual : root;
    StreamEntry stream = Streams.child(storage, STREAM);
    if (stream == null
        || (storage.equals(root)
            && root.child("Header").isPresent()
            && root.child("PersistentStorage Directory").isPresent())) {
      return null;
    }
    Presentation slides = new Presentation(stream, memory);
    slides.readEdits(Streams.child(storage, "Current User"));
    return slides;
  }

  private void readEdits(@Nullable StreamEntry currentUser) throws IOException {
    Slice user = currentUser == null || currentUser.size() < 20 ? null : Slice.of(currentUser);
    encrypted = user != null && user.u32(12) == ENCRYPTED_TOKEN;
    if (encrypted) {
      return;
    }
    Header newest =
        user != null && isAt(user.u32(16), USER_EDIT) ? headerAt(user.u32(16)) : last(USER_EDIT);
    if (newest == null) {
      // The objects cannot be opened then, but are known to be there.
      Header document = last(DOCUMENT);
      if (document == null) {
        throw ByteReader.bad("the slides have no record of their last edit");
      }
      readDocument(document);
      return;
    }
    encrypted = newest.length == ENCRYPTED_EDIT_LENGTH;
    if (encrypted) {
      return;
    }
    Set<Long> seen = new HashSet<>();
    long unread = records.size();
    for (long at = newest.body - HEADER;
        at != 0 && seen.add(at);
        at = records.u32(at + HEADER + 8)) {
      Header directory = expect(records.u32(expect(at, USER_EDIT).body + 12), PERSIST_DIRECTORY);
      hold(1);
      unread -= directory.length;
      if (unread < 0) {
        throw ByteReader.bad("the persist directories overlap");
      }
      readDirectory(directory);
    }
    readDocument(expect(offsetOf(records.u32(newest.body + 16)), DOCUMENT));
  }

  /** For a presentation whose "Current User" is missing or wrong. */
  private @Nullable Header last(int type) throws IOException {
    Header last = null;
    for (Header record = first(0, records.size());
        record != null;
        record = first(record.end(), records.size())) {
      last = record.type == type ? record : last;
    }
    return last;
  }

  /** Edits are read from the newest, so the first offset of an ID wins. */
  private void readDirectory(Header directory) throws IOException {
    long at = directory.body;
    while (at + 4 <= directory.end()) {
      long run = records.u32(at);
      int count = (int) (run >>> 20);
      ByteBuffer entries = records.read(at + 4, 4 * count);
      hold(count);
      for (int i = 0; i < count; i++) {
        Long offset = Integer.toUnsignedLong(entries.getInt());
        if (offsets.putIfAbsent((run & 0xFFFFF) + i, offset) != null) {
          superseded.add(offset);
        }
      }
      at += 4 + 4L * count;
    }
  }

  private void hold(int ids) throws CompoundFileException {
    memory.hold((long) BYTES_OF_AN_ID * ids, "the list of its records");
  }

  private void readDocument(Header document) throws IOException {
    for (Header part = first(document); part != null; part = next(document, part)) {
      if (part.type == OBJECT_LIST) {
        readObjects(part);
      } else if (part.type == DOCUMENT_INFO) {
        Header atom = child(child(part, VBA_INFO), VBA_ATOM);
        // The flag beside the ID is 0 in some files that have a project.
        project = atom == null ? project : records.u32(atom.body);
      }
    }
  }

  private void readObjects(Header list) throws IOException {
    for (Header object = first(list); object != null; object = next(list, object)) {
      Header atom =
          object.type == EMBEDDED || object.type == LINK || object.type == CONTROL
              ? child(object, OBJECT_ATOM)
              : null;
      long id = atom == null ? 0 : records.u32(atom.body + 16);
      if (id != 0) {
        hold(1);
        objects.add(id);
      }
    }
  }

  private @Nullable Header child(@Nullable Header parent, int type) throws IOException {
    Header child = parent == null ? null : first(parent);
    while (parent != null && child != null && child.type != type) {
      child = next(parent, child);
    }
    return child;
  }

  private @Nullable Header first(Header parent) throws IOException {
    return first(parent.body, parent.end());
  }

  private @Nullable Header next(Header parent, Header child) throws IOException {
    return first(child.end(), parent.end());
  }

  private @Nullable Header first(long from, long to) throws IOException {
    return from + HEADER <= to ? headerAt(from) : null;
  }

  private Header headerAt(long offset) throws IOException {
    ByteBuffer bytes = records.read(offset, HEADER);
    return new Header(
        bytes.getChar() >> 4,
        bytes.getChar(),
        offset + HEADER,
        Integer.toUnsignedLong(bytes.getInt()));
  }

  private boolean isAt(long offset, int type) throws IOException {
    return offset + HEADER <= records.size() && headerAt(offset).type == type;
  }

  private Header expect(long offset, int type) throws IOException {
    if (!isAt(offset, type)) {
      throw ByteReader.bad(
          "the slides lack a record 0x" + Integer.toHexString(type) + " at offset " + offset);
    }
    return headerAt(offset);
  }

  private long offsetOf(long id) throws CompoundFileException {
    Long offset = offsets.get(id);
    if (offset == null) {
      throw ByteReader.bad("no persist directory has the ID " + id);
    }
    return offset;
  }

  boolean isEncrypted() {
    return encrypted;
  }

  /** The persist IDs of the objects. */
  public Set<Long> objects() {
    return objects;
  }

  /** The persist ID of the VBA project, or 0. */
  long project() {
    return project;
  }

  String pathOf(long id) {
    return stream.path() + "#" + id;
  }

  public Stored open(long id) throws IOException {
    return open(expect(offsetOf(id), OBJECT_STORAGE));
  }

  Stored open(Header record) throws IOException {
    Slice body = records.slice(record.body, record.length);
    return record.instance == 0 ? new Stored(body, -1) : new Stored(body.from(4), body.u32(0));
  }

  StreamEntry stream() {
    return stream;
  }

  /** The atoms that name a project, also those of earlier saves. */
  List<Header> projectAtoms() throws IOException {
    List<Header> atoms = new ArrayList<>();
    for (Header document : every(DOCUMENT)) {
      for (Header part = first(document); part != null; part = next(document, part)) {
        Header atom = part.type == DOCUMENT_INFO ? child(child(part, VBA_INFO), VBA_ATOM) : null;
        if (atom != null && records.u32(atom.body) != 0) {
          atoms.add(atom);
        }
      }
    }
    return atoms;
  }

  /** The compound files that are no current objects: projects, and what earlier saves have left. */
  List<Header> otherStorages() throws IOException {
    Set<Long> current =
        objects.stream().filter(id -> id != project).map(offsets::get).collect(Collectors.toSet());
    return every(OBJECT_STORAGE).stream()
        .filter(record -> !current.contains(record.body - HEADER))
        .toList();
  }

  boolean isProject(Header record) {
    return project != 0 && Long.valueOf(record.body - HEADER).equals(offsets.get(project));
  }

  /** Those that any directory names, and those at the top level. */
  private List<Header> every(int type) throws IOException {
    SortedSet<Long> starts = new TreeSet<>(offsets.values());
    starts.addAll(superseded);
    for (Header record = first(0, records.size());
        record != null;
        record = first(record.end(), records.size())) {
      if (record.type == type) {
        hold(1);
        starts.add(record.body - HEADER);
      }
    }
    List<Header> found = new ArrayList<>();
    for (long start : starts) {
      if (isAt(start, type)) {
        found.add(headerAt(start));
      }
    }
    return found;
  }
}
