package docfile.ole;

import static docfile.ole.internal.bytes.ByteReader.bad;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.property.Dictionaries;
import docfile.ole.internal.property.ValueReader;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Decodes one section of a property set. A bad property is reported, and costs no other. */
final class SectionReader {
  private static final int HEADER = 8;
  private static final int TABLE_ENTRY = 8;

  /** Word for the Mac puts its second section up to so many bytes after where it says. */
  private static final int MOST_DRIFT = 3;

  private final byte[] stream;
  private final CodePage fallback;
  private final ValueReader.Allowance allowance = new ValueReader.Allowance();
  private final ValueReader.Allowance lookahead = new ValueReader.Allowance();
  private final List<String> problems;

  /** Sections that overlap could make a stream's bytes count many times. */
  private long bytesLeft;

  private boolean lossy;

  SectionReader(byte[] stream, CodePage fallback, List<String> problems) {
    this.stream = stream;
    this.fallback = fallback;
    this.problems = problems;
    bytesLeft = 2L * stream.length;
  }

  /** Whether some bytes could not be assigned to a property, and so cannot be written back. */
  boolean isLossy() {
    return lossy;
  }

  /** Reads the section at an offset, which nothing else follows before a limit. */
  Optional<Section> read(UUID formatId, long offset, long limit) {
    try {
      return Optional.of(
          decode(formatId, split(locate(offset)), (int) Math.min(limit, stream.length)));
    } catch (CompoundFileException e) {
      lose("the section " + formatId + " is unreadable: " + e.problem());
      return Optional.empty();
    }
  }

  private void lose(String problem) {
    lossy = true;
    problems.add(problem);
  }

  private int locate(long offset) throws CompoundFileException {
    for (long start = offset;
        start <= offset + MOST_DRIFT && start + HEADER <= stream.length;
        start++) {
      ByteReader header = new ByteReader(stream, (int) start, stream.length);
      long size = header.u32();
      long table = HEADER + TABLE_ENTRY * header.u32();
      if (table <= stream.length - start && (table <= size || size == 0)) {
        return (int) start;
      }
    }
    throw bad("there is no section header at offset " + offset + " of the stream");
  }

  /** The bytes of a property in the stream. The last may go on past the section's stated size. */
  private record Place(int from, int to, boolean last) {}

  private record Listed(int id, long offset) {}

  /** Each property reaches up to the next larger offset. */
  private Map<Integer, Place> split(int start) throws CompoundFileException {
    ByteReader table = new ByteReader(stream, start, stream.length);
    long stated = table.u32();
    int count = table.i32();
    allowance.take(count);
    int room = stream.length - start;
    List<Listed> listed = new ArrayList<>();
    Set<Long> typed = new HashSet<>();
    for (int i = 0; i < count; i++) {
      Listed entry = new Listed(table.i32(), table.u32());
      listed.add(entry);
      if (entry.id != Section.DICTIONARY_ID) {
        typed.add(entry.offset);
      }
    }
    // One producer lists a property 0 at the place of its first value.
    listed.removeIf(entry -> entry.id == Section.DICTIONARY_ID && typed.contains(entry.offset));
    NavigableSet<Long> offsets = new TreeSet<>();
    Map<Integer, Long> starts = new LinkedHashMap<>();
    for (Listed entry : listed) {
      int id = entry.id;
      long offset = entry.offset;
      if (offset < HEADER + (long) TABLE_ENTRY * count || offset >= room) {
        lose(describe(id) + " lies outside the stream");
      } else if (!offsets.add(offset) || starts.putIfAbsent(id, offset) != null) {
        lose(describe(id) + " has the number or the place of another");
      }
    }
    Map<Integer, Place> places = new LinkedHashMap<>();
    starts.forEach(
        (id, from) -> {
          Long next = offsets.higher(from);
          long to = next != null ? next : stated > from ? Math.min(stated, room) : room;
          places.put(id, new Place(start + from.intValue(), start + (int) to, next == null));
        });
    return places;
  }

  private ByteBuffer view(int from, int to) throws CompoundFileException {
    bytesLeft -= to - from;
    if (bytesLeft < 0) {
      throw bad("it overlaps other sections");
    }
    return ByteBuffer.wrap(stream).slice(from, to - from);
  }

  /** Where the last property really ends. What is unreadable is kept up to the padding. */
  private int endOf(UUID formatId, int id, Place place, int limit, CodePage codePage) {
    if (place.to >= limit) {
      return place.to;
    }
    ByteReader rest = new ByteReader(stream, place.from, limit);
    int length =
        id == Section.DICTIONARY_ID
            ? Dictionaries.length(rest, codePage)
            : ValueReader.length(rest, codePage, Section.isPacked(formatId, id), lookahead);
    if (length >= 0) {
      return Math.max(place.to, place.from + length);
    }
    int end = limit;
    while (end > place.to && stream[end - 1] == 0) {
      end--;
    }
    return end;
  }

  private static String describe(int id) {
    return "property " + Integer.toUnsignedString(id);
  }

  /** The code page that is stated, if one is. */
  private @Nullable CodePage codePage(UUID formatId, @Nullable Place place) {
    if (place == null) {
      return null;
    }
    int end = Math.min(stream.length, place.from + 12);
    PropertyValue value =
        value(
            formatId,
            Section.CODE_PAGE_ID,
            ByteBuffer.wrap(stream).slice(place.from, end - place.from),
            fallback);
    int number = value instanceof PropertyValue.Int stated ? (int) stated.value() & 0xFFFF : 0;
    CodePage codePage = CodePage.of(number, fallback);
    if (!codePage.known()) {
      problems.add(codePage.whyUnknown() + "; text is read as " + fallback.number());
    }
    return number == 0 ? null : codePage;
  }

  private Section decode(UUID formatId, Map<Integer, Place> places, int limit)
      throws CompoundFileException {
    CodePage stated = codePage(formatId, places.get(Section.CODE_PAGE_ID));
    CodePage codePage = stated != null ? stated : fallback;
    if (stated == null) {
      places.remove(Section.CODE_PAGE_ID);
    }
    Map<Integer, ByteBuffer> stored = new HashMap<>();
    Map<Integer, PropertyValue> values = new LinkedHashMap<>();
    Map<Integer, byte[]> storedNames = Map.of();
    for (Map.Entry<Integer, Place> property : places.entrySet()) {
      int id = property.getKey();
      Place place = property.getValue();
      ByteBuffer bytes =
          view(place.from, place.last ? endOf(formatId, id, place, limit, codePage) : place.to);
      stored.put(id, bytes);
      Map<Integer, byte[]> dictionary =
          id == Section.DICTIONARY_ID ? Dictionaries.read(new ByteReader(bytes), codePage) : null;
      if (dictionary != null) {
        storedNames = dictionary;
      } else if (id != Section.CODE_PAGE_ID) {
        values.put(id, value(formatId, id, bytes, codePage));
      }
    }
    Map<Integer, String> names = new LinkedHashMap<>();
    storedNames.forEach((id, name) -> names.put(id, codePage.decode(name)));
    return new Section(formatId, codePage, values, names, stored, storedNames);
  }

  private PropertyValue value(UUID formatId, int id, ByteBuffer bytes, CodePage codePage) {
    try {
      PropertyValue value =
          ValueReader.read(
              new ByteReader(bytes), codePage, Section.isPacked(formatId, id), allowance);
      // One version of Excel puts a string where the dictionary belongs; nothing else is believed.
      if (id == Section.DICTIONARY_ID && !(value instanceof PropertyValue.Text)) {
        throw bad("it is neither a dictionary nor text");
      }
      return value;
    } catch (CompoundFileException e) {
      problems.add(describe(id) + " is unreadable: " + e.problem());
      return new PropertyValue.Unreadable(Binary.copyOf(bytes));
    }
  }
}
