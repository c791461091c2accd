package docfile.ole;

import static docfile.ole.ByteReader.bad;

import docfile.CompoundFileException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.UUID;

/** Decodes one section of a property set. A bad property is reported, and costs no other. */
final class SectionReader {
  private static final int HEADER = 8;
  private static final int TABLE_ENTRY = 8;

  /** Word for the Mac puts its second section up to so many bytes after where it says. */
  private static final int MOST_DRIFT = 3;

  private final byte[] stream;
  private final CodePage fallback;
  private final ValueReader.Allowance allowance = new ValueReader.Allowance();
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

  Optional<Section> read(UUID formatId, long offset) {
    try {
      return Optional.of(decode(formatId, split(locate(offset))));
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

  /** The bytes of each property, which reach up to the next larger offset. */
  private Map<Integer, byte[]> split(int start) throws CompoundFileException {
    ByteReader table = new ByteReader(stream, start, stream.length);
    long stated = table.u32();
    int count = table.i32();
    allowance.take(count);
    int room = stream.length - start;
    NavigableSet<Long> offsets = new TreeSet<>();
    Map<Integer, Long> places = new LinkedHashMap<>();
    for (int i = 0; i < count; i++) {
      int id = table.i32();
      long offset = table.u32();
      if (offset < HEADER + (long) TABLE_ENTRY * count || offset >= room) {
        lose(describe(id) + " lies outside the stream");
      } else if (!offsets.add(offset) || places.putIfAbsent(id, offset) != null) {
        lose(describe(id) + " has the number or the place of another");
      }
    }
    Map<Integer, byte[]> properties = new LinkedHashMap<>();
    for (Map.Entry<Integer, Long> place : places.entrySet()) {
      long from = place.getValue();
      long to =
          Objects.requireNonNullElse(
              offsets.higher(from), stated > from ? Math.min(stated, room) : room);
      bytesLeft -= to - from;
      if (bytesLeft < 0) {
        throw bad("it overlaps other sections");
      }
      properties.put(
          place.getKey(), Arrays.copyOfRange(stream, start + (int) from, start + (int) to));
    }
    return properties;
  }

  private static String describe(int id) {
    return "property " + Integer.toUnsignedString(id);
  }

  private Section decode(UUID formatId, Map<Integer, byte[]> stored) {
    CodePage codePage = fallback;
    byte[] codePageBytes = stored.get(Section.CODE_PAGE_ID);
    if (codePageBytes != null
        && value(formatId, Section.CODE_PAGE_ID, codePageBytes, fallback)
            instanceof PropertyValue.Int number) {
      codePage = CodePage.of((int) number.value() & 0xFFFF, fallback);
      if (!codePage.known()) {
        problems.add(
            "the code page "
                + codePage.number()
                + " is unknown; text is read as "
                + fallback.number());
      }
    } else {
      stored.remove(Section.CODE_PAGE_ID);
    }
    Map<Integer, PropertyValue> values = new LinkedHashMap<>();
    Map<Integer, String> names = Map.of();
    for (Map.Entry<Integer, byte[]> property : stored.entrySet()) {
      int id = property.getKey();
      Map<Integer, String> dictionary =
          id == Section.DICTIONARY_ID ? Dictionaries.read(property.getValue(), codePage) : null;
      if (dictionary != null) {
        names = dictionary;
      } else if (id != Section.CODE_PAGE_ID) {
        values.put(id, value(formatId, id, property.getValue(), codePage));
      }
    }
    return new Section(formatId, codePage, values, names, stored);
  }

  private PropertyValue value(UUID formatId, int id, byte[] bytes, CodePage codePage) {
    try {
      PropertyValue value =
          ValueReader.read(bytes, codePage, Section.isPacked(formatId, id), allowance);
      // One version of Excel puts a string where the dictionary belongs; nothing else is believed.
      if (id == Section.DICTIONARY_ID && !(value instanceof PropertyValue.Text)) {
        throw bad("it is neither a dictionary nor text");
      }
      return value;
    } catch (CompoundFileException e) {
      problems.add(describe(id) + " is unreadable: " + e.problem());
      return new PropertyValue.Unreadable(new Binary(bytes));
    }
  }
}
