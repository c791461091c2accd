package docfile.ole;

import static docfile.ole.internal.bytes.ByteReader.bad;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.property.ValueWriter;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;

/**
 * A property set stream of any format: one or two {@link Section}s. Immutable. For the properties
 * of documents, {@link DocumentProperties} is simpler.
 *
 * <p>A stream of over 16 MiB is refused, and values beyond 200,000 count as unreadable.
 */
public final class PropertySet {
  private static final int LARGEST_STREAM = 16 << 20;
  private static final int BYTE_ORDER = 0xFFFE;
  private static final int WINDOWS = 0x0002_0006;
  private static final int HEADER = 28;
  private static final int SECTION_ENTRY = 20;
  private static final int MOST_SECTIONS = 100;
  private static final String NAME_ALPHABET = "abcdefghijklmnopqrstuvwxyz012345";
  private static final Set<PropertyType> VERSION_1_TYPES =
      EnumSet.of(PropertyType.I1, PropertyType.INT, PropertyType.UINT, PropertyType.DECIMAL);

  private final Origin origin;
  private final List<Section> sections;

  /** What a set keeps from the stream that it was read from. */
  private record Origin(
      int version, int system, UUID clsid, List<String> problems, boolean lossy) {}

  private PropertySet(Origin origin, List<Section> sections) {
    this.origin = origin;
    this.sections = List.copyOf(sections);
  }

  /** {@return a set without sections} */
  public static PropertySet empty() {
    return new PropertySet(new Origin(0, WINDOWS, new UUID(0, 0), List.of(), false), List.of());
  }

  /** A stand-in for a stream that could not be read, and so must not be overwritten. */
  static PropertySet unreadable(String problem) {
    return new PropertySet(
        new Origin(0, WINDOWS, new UUID(0, 0), List.of(problem), true), List.of());
  }

  /** {@return the name of the stream that holds the section with a format ID} */
  public static String streamName(UUID formatId) {
    if (formatId.equals(Section.SUMMARY)) {
      return "\5SummaryInformation";
    }
    if (formatId.equals(Section.DOCUMENT_SUMMARY) || formatId.equals(Section.CUSTOM)) {
      return "\5DocumentSummaryInformation";
    }
    if (formatId.equals(Section.HWP_SUMMARY)) {
      return "\5HwpSummaryInformation";
    }
    BitSet bits = BitSet.valueOf(new ByteWriter().guid(formatId).toBytes());
    StringBuilder name = new StringBuilder("\5");
    for (int i = 0; i < 26; i++) {
      byte[] group = Arrays.copyOf(bits.get(5 * i, 5 * i + 5).toByteArray(), 1);
      char letter = NAME_ALPHABET.charAt(group[0]);
      name.append(i % 8 == 0 ? Character.toUpperCase(letter) : letter);
    }
    return name.toString();
  }

  /** {@return whether an entry is named like a property set and starts like one} */
  public static boolean isPropertySet(Entry entry) throws IOException {
    if (!entry.name().startsWith("\5") || !(contentsOf(entry) instanceof StreamEntry stream)) {
      return false;
    }
    try (InputStream input = stream.newInputStream()) {
      return input.read() == (BYTE_ORDER & 0xFF) && input.read() == BYTE_ORDER >> 8;
    }
  }

  /** A set that is not "simple" is a storage, with the properties in one of its streams. */
  static Entry contentsOf(Entry entry) {
    return entry instanceof StorageEntry storage ? storage.child("CONTENTS").orElse(entry) : entry;
  }

  /** {@return the set in an entry, as {@link #read(Entry, int)} gives with code page 1252} */
  public static PropertySet read(Entry entry) throws IOException {
    return read(entry, CodePage.WESTERN.number());
  }

  /**
   * {@return the set in a stream, or in the stream {@code CONTENTS} of a storage}
   *
   * @param fallbackCodePage the code page of sections that state none, or an unknown one
   * @throws CompoundFileException if the stream is damaged, too large or no property set
   */
  public static PropertySet read(Entry entry, int fallbackCodePage) throws IOException {
    try {
      if (!(contentsOf(entry) instanceof StreamEntry stream)) {
        throw bad("it is a storage without the stream CONTENTS");
      }
      return decode(ByteReader.load(stream, LARGEST_STREAM), fallbackCodePage);
    } catch (CompoundFileException e) {
      throw ByteReader.in(entry, e);
    }
  }

  static PropertySet read(InputStream input, int fallbackCodePage) throws IOException {
    byte[] bytes = input.readNBytes(LARGEST_STREAM);
    if (input.read() >= 0) {
      throw Streams.overLimit("it has more than the limit of " + LARGEST_STREAM + " bytes");
    }
    return decode(bytes, fallbackCodePage);
  }

  /** {@return the set in some bytes, as {@link #parse(byte[], int)} gives with code page 1252} */
  public static PropertySet parse(byte[] bytes) throws CompoundFileException {
    return parse(bytes, CodePage.WESTERN.number());
  }

  /**
   * {@return the set in the bytes of a stream} What is wrong with single sections or values is
   * listed in {@link #problems()}. No bytes are an empty set.
   *
   * @param fallbackCodePage the code page of sections that state none, or an unknown one
   * @throws CompoundFileException if the bytes are no property set
   * @throws IllegalArgumentException if the fallback is unknown too
   */
  public static PropertySet parse(byte[] bytes, int fallbackCodePage) throws CompoundFileException {
    return decode(bytes.clone(), fallbackCodePage);
  }

  /** The set holds on to the array. */
  private static PropertySet decode(byte[] bytes, int fallbackCodePage)
      throws CompoundFileException {
    CodePage fallback = CodePage.require(fallbackCodePage);
    if (bytes.length == 0) {
      return empty();
    }
    ByteReader in = new ByteReader(bytes);
    if (bytes.length < HEADER || in.u16() != BYTE_ORDER) {
      throw bad("it does not start with the header of a property set");
    }
    int version = in.u16();
    int system = in.i32();
    UUID clsid = in.guid();
    long count = in.u32();
    if (count > MOST_SECTIONS || count * SECTION_ENTRY > in.remaining()) {
      throw bad("the property set claims " + count + " sections");
    }
    List<String> problems = new ArrayList<>();
    SectionReader reader = new SectionReader(bytes, fallback, problems);
    List<Section> sections = new ArrayList<>();
    List<UUID> formatIds = new ArrayList<>();
    List<Long> offsets = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      formatIds.add(unswapped(in.guid()));
      offsets.add(in.u32());
    }
    for (int i = 0; i < count; i++) {
      long offset = offsets.get(i);
      long limit = bytes.length;
      for (long other : offsets) {
        limit = other > offset ? Math.min(limit, other) : limit;
      }
      reader.read(formatIds.get(i), offset, limit).ifPresent(sections::add);
    }
    return new PropertySet(
        new Origin(version, system, clsid, List.copyOf(problems), reader.isLossy()), sections);
  }

  /** Some Mac programs write the first three fields of a format ID big-endian. */
  private static UUID unswapped(UUID stored) {
    long high = stored.getMostSignificantBits();
    UUID swapped =
        new UUID(
            (long) Integer.reverseBytes((int) (high >> 32)) << 32
                | (long) Character.reverseBytes((char) (high >> 16)) << 16
                | Character.reverseBytes((char) high),
            stored.getLeastSignificantBits());
    return List.of(Section.SUMMARY, Section.DOCUMENT_SUMMARY, Section.CUSTOM).contains(swapped)
        ? swapped
        : stored;
  }

  /** {@return the CLSID in the header, which is nearly always all zeros} */
  public UUID clsid() {
    return origin.clsid;
  }

  /** {@return the sections in stored order} */
  public List<Section> sections() {
    return sections;
  }

  /** {@return the section with a format ID, if there is one} */
  public Optional<Section> section(UUID formatId) {
    return sections.stream().filter(section -> section.formatId().equals(formatId)).findFirst();
  }

  boolean isLossy() {
    return origin.lossy;
  }

  /** {@return what could not be read, a sentence each} */
  public List<String> problems() {
    return origin.problems;
  }

  /**
   * {@return this set with a section added, or put in place of the one with its format ID} Custom
   * properties get the document summary that must precede them.
   */
  public PropertySet with(Section section) {
    List<Section> changed = new ArrayList<>(sections);
    int index = section(section.formatId()).map(sections::indexOf).orElse(-1);
    if (index >= 0) {
      changed.set(index, section);
    } else {
      changed.add(
          section.formatId().equals(Section.DOCUMENT_SUMMARY) ? 0 : changed.size(), section);
    }
    PropertySet result = new PropertySet(origin, changed);
    return section.formatId().equals(Section.CUSTOM) && section(Section.DOCUMENT_SUMMARY).isEmpty()
        ? result.with(Section.empty(Section.DOCUMENT_SUMMARY, section.codePage))
        : result;
  }

  /** {@return this set without the section with a format ID} */
  public PropertySet without(UUID formatId) {
    return new PropertySet(
        origin, sections.stream().filter(s -> !s.formatId().equals(formatId)).toList());
  }

  /**
   * {@return the bytes of the stream} Untouched values keep their bytes, unless new text does not
   * fit a section's code page; all text of that section is then written in UTF-8.
   *
   * @throws CompoundFileException if that would lose something that could not be read
   */
  public byte[] toBytes() throws CompoundFileException {
    return toBytes(false);
  }

  /** Windows Installer reads only the ANSI code pages. */
  byte[] toBytes(boolean installer) throws CompoundFileException {
    if (origin.lossy) {
      throw bad(
          "writing the property set would lose what could not be read: " + origin.problems.get(0));
    }
    ByteWriter header = new ByteWriter().number(BYTE_ORDER, 2);
    header.number(sections.stream().anyMatch(PropertySet::needsVersion1) ? 1 : origin.version, 2);
    header.i32(origin.system).guid(origin.clsid).i32(sections.size());
    ByteWriter body = new ByteWriter();
    for (Section section : sections) {
      header
          .guid(section.formatId())
          .i32(HEADER + (long) SECTION_ENTRY * sections.size() + body.size());
      body.put(SectionWriter.write(section, installer));
    }
    return header.put(body.toBytes()).toBytes();
  }

  private static boolean needsVersion1(Section section) {
    return section.isCaseSensitive()
        || section.values().values().stream()
            .flatMap(ValueWriter::flatten)
            .anyMatch(
                value ->
                    value instanceof PropertyValue.Array || VERSION_1_TYPES.contains(value.type()));
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return "PropertySet" + sections;
  }
}
