package docfile.ole;

import static java.util.Objects.requireNonNull;

import docfile.internal.text.Escapes;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.property.ValueWriter;
import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The properties with one format ID, by number and where the section has a dictionary by name.
 * Immutable: changes give a new section, in which untouched values keep their bytes.
 */
public final class Section {
  /** The format ID of the summary: title, author and so on. */
  public static final UUID SUMMARY = UUID.fromString("f29f85e0-4ff9-1068-ab91-08002b27b3d9");

  /** The format ID of the document summary: company, category and so on. */
  public static final UUID DOCUMENT_SUMMARY =
      UUID.fromString("d5cdd502-2e9c-101b-9397-08002b2cf9ae");

  /** The format ID of custom properties, which follow the document summary in its stream. */
  public static final UUID CUSTOM = UUID.fromString("d5cdd505-2e9c-101b-9397-08002b2cf9ae");

  static final UUID HWP_SUMMARY = UUID.fromString("9fa2b660-1061-11d4-b4c6-006097c09d8c");
  static final int DICTIONARY_ID = 0;
  static final int CODE_PAGE_ID = 1;

  private static final int BEHAVIOUR_ID = 0x80000003;
  private static final int LINK_IDS = 0x01000000;
  private static final int LONGEST_NAME = 255;

  private final UUID formatId;
  final CodePage codePage;
  private final Map<Integer, PropertyValue> values;
  private final Map<Integer, String> names;

  /** The bytes as stored, of the values and of the dictionary while they are unchanged. */
  final Map<Integer, ByteBuffer> stored;

  /** The bytes as stored of each name, which decoding in a guessed code page may not give back. */
  final Map<Integer, byte[]> storedNames;

  Section(
      UUID formatId,
      CodePage codePage,
      Map<Integer, PropertyValue> values,
      Map<Integer, String> names,
      Map<Integer, ByteBuffer> stored,
      Map<Integer, byte[]> storedNames) {
    this.storedNames = storedNames;
    this.formatId = formatId;
    this.codePage = codePage;
    this.values = values;
    this.names = names;
    this.stored = stored;
  }

  /** {@return a section without properties, in code page 1252} */
  public static Section empty(UUID formatId) {
    return empty(formatId, CodePage.WESTERN);
  }

  static Section empty(UUID formatId, CodePage codePage) {
    return new Section(
        requireNonNull(formatId),
        codePage.known() ? codePage : CodePage.WESTERN,
        Map.of(),
        Map.of(),
        Map.of(),
        Map.of());
  }

  /** Office leaves out the padding of 8-bit strings in two vectors of the document summary. */
  static boolean isPacked(UUID formatId, int id) {
    return (id == 12 || id == 13) && formatId.equals(DOCUMENT_SUMMARY);
  }

  /** {@return the format ID, which says what the numbers of the properties mean} */
  public UUID formatId() {
    return formatId;
  }

  /**
   * {@return the code page that the text was read with} If new text does not fit it, the section is
   * written in 65001, which is UTF-8, or for an installer in another ANSI code page.
   */
  public int codePage() {
    return codePage.number();
  }

  /** {@return the values by ID in stored order, without the dictionary and the code page} */
  public Map<Integer, PropertyValue> values() {
    return Collections.unmodifiableMap(values);
  }

  /** {@return the dictionary: the names of those IDs that have one} */
  public Map<Integer, String> names() {
    return Collections.unmodifiableMap(names);
  }

  /** {@return the value with an ID, if there is one} */
  public Optional<PropertyValue> get(int id) {
    return Optional.ofNullable(values.get(id));
  }

  /**
   * {@return the value with a name, if there is one} Case is ignored unless the section says not.
   */
  public Optional<PropertyValue> get(String name) {
    return idOf(name).flatMap(this::get);
  }

  boolean isCaseSensitive() {
    return values.get(BEHAVIOUR_ID) instanceof PropertyValue.Int behaviour
        && behaviour.value() == 1;
  }

  private Optional<Integer> idOf(String name) {
    boolean exact = isCaseSensitive();
    return names.entrySet().stream()
        .filter(entry -> entry.getKey() != DICTIONARY_ID && entry.getKey() != CODE_PAGE_ID)
        .filter(
            entry ->
                exact ? entry.getValue().equals(name) : entry.getValue().equalsIgnoreCase(name))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  /**
   * {@return this section with a value added or replaced}
   *
   * @throws IllegalArgumentException for the IDs 0 and 1, which are the dictionary and the code
   *     page, and for text with an unpaired surrogate
   */
  public Section with(int id, PropertyValue value) {
    if (id == DICTIONARY_ID || id == CODE_PAGE_ID) {
      throw new IllegalArgumentException("the ID " + id + " is reserved");
    }
    ValueWriter.codePageTexts(value).forEach(Section::requireEncodable);
    Section copy = copy();
    copy.values.put(id, value);
    copy.stored.remove(id);
    return copy;
  }

  /**
   * {@return this section with a named value added or replaced}
   *
   * @throws IllegalArgumentException if a new name is empty or longer than 255 characters, and for
   *     text with an unpaired surrogate
   */
  public Section with(String name, PropertyValue value) {
    Optional<Integer> known = idOf(name);
    if (known.isPresent()) {
      return with(known.get(), value);
    }
    if (name.isEmpty() || name.length() > LONGEST_NAME) {
      throw new IllegalArgumentException("a property's name has 1 to 255 characters");
    }
    requireEncodable(name);
    int id = CODE_PAGE_ID + 1;
    while (values.containsKey(id) || names.containsKey(id) || values.containsKey(LINK_IDS + id)) {
      id++;
    }
    Section copy = with(id, value);
    copy.names.put(id, name);
    copy.stored.remove(DICTIONARY_ID);
    return copy;
  }

  private static void requireEncodable(String text) {
    if (!CodePage.UTF8.holds(text)) {
      throw new IllegalArgumentException("text cannot hold NUL or an unpaired surrogate");
    }
  }

  /** {@return this section without the value with an ID, its name and its link to the document} */
  public Section without(int id) {
    if (!values.containsKey(id) && !names.containsKey(id)) {
      return this;
    }
    Section copy = copy();
    copy.values.remove(id);
    copy.stored.remove(id);
    if (copy.names.remove(id) != null) {
      copy.stored.remove(DICTIONARY_ID);
      copy.storedNames.remove(id);
      copy.values.remove(LINK_IDS + id);
    }
    return copy;
  }

  /** {@return this section without the value with a name} */
  public Section without(String name) {
    return idOf(name).map(this::without).orElse(this);
  }

  private Section copy() {
    return new Section(
        formatId,
        codePage,
        new LinkedHashMap<>(values),
        new LinkedHashMap<>(names),
        new HashMap<>(stored),
        new HashMap<>(storedNames));
  }

  byte @Nullable [] storedBytes(int id) {
    ByteBuffer bytes = stored.get(id);
    return bytes == null ? null : Binary.copyOf(bytes).toBytes();
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode(
        "Section[" + formatId + ", " + values + (names.isEmpty() ? "" : ", names=" + names) + "]",
        Character::isISOControl);
  }
}
