package docfile.ole;

import static java.util.Objects.requireNonNull;

import docfile.ole.internal.property.ValueTypes;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.UUID;

/**
 * A well-known property of documents, for {@link DocumentProperties#get} and {@link
 * DocumentProperties#with}. Immutable.
 *
 * @param <T> the Java type of its value
 */
public final class Property<T> {
  private static final List<Property<?>> ALL = new ArrayList<>();

  /** The title. */
  public static final Property<String> TITLE = summary(2, "title", String.class);

  /** The subject. */
  public static final Property<String> SUBJECT = summary(3, "subject", String.class);

  /** The author. */
  public static final Property<String> AUTHOR = summary(4, "author", String.class);

  /** The keywords. */
  public static final Property<String> KEYWORDS = summary(5, "keywords", String.class);

  /** The comments. */
  public static final Property<String> COMMENTS = summary(6, "comments", String.class);

  /** The template; in an installer, the platform and languages. */
  public static final Property<String> TEMPLATE = summary(7, "template", String.class);

  /** Who saved the document last. */
  public static final Property<String> LAST_AUTHOR = summary(8, "lastAuthor", String.class);

  /** The revision number; in an installer, the package code. */
  public static final Property<String> REVISION = summary(9, "revision", String.class);

  /** The time spent on editing. */
  public static final Property<Duration> EDITING_TIME = summary(10, "editingTime", Duration.class);

  /** When the document was last printed. */
  public static final Property<Instant> LAST_PRINTED = summary(11, "lastPrinted", Instant.class);

  /** When the document was created. */
  public static final Property<Instant> CREATED = summary(12, "created", Instant.class);

  /** When the document was last saved. */
  public static final Property<Instant> LAST_SAVED = summary(13, "lastSaved", Instant.class);

  /** The number of pages; in an installer, the version that it needs. */
  public static final Property<Integer> PAGE_COUNT = summary(14, "pageCount", Integer.class);

  /** The number of words; in an installer, flags. */
  public static final Property<Integer> WORD_COUNT = summary(15, "wordCount", Integer.class);

  /** The number of characters. */
  public static final Property<Integer> CHARACTER_COUNT =
      summary(16, "characterCount", Integer.class);

  /** The preview picture. */
  public static final Property<PropertyValue.Clipboard> THUMBNAIL =
      summary(17, "thumbnail", PropertyValue.Clipboard.class);

  /** The program that wrote the document. */
  public static final Property<String> APPLICATION = summary(18, "application", String.class);

  /** The bits 1 password, 2 read-only advised, 4 read-only and 8 locked. */
  public static final Property<Integer> SECURITY = summary(19, "security", Integer.class);

  /** The category. */
  public static final Property<String> CATEGORY = document(2, "category", String.class);

  /** The medium that a presentation is meant for. */
  public static final Property<String> PRESENTATION_FORMAT =
      document(3, "presentationFormat", String.class);

  /** The number of bytes. */
  public static final Property<Integer> BYTE_COUNT = document(4, "byteCount", Integer.class);

  /** The number of lines. */
  public static final Property<Integer> LINE_COUNT = document(5, "lineCount", Integer.class);

  /** The number of paragraphs. */
  public static final Property<Integer> PARAGRAPH_COUNT =
      document(6, "paragraphCount", Integer.class);

  /** The number of slides. */
  public static final Property<Integer> SLIDE_COUNT = document(7, "slideCount", Integer.class);

  /** The number of slides with notes. */
  public static final Property<Integer> NOTE_COUNT = document(8, "noteCount", Integer.class);

  /** The number of hidden slides. */
  public static final Property<Integer> HIDDEN_SLIDE_COUNT =
      document(9, "hiddenSlideCount", Integer.class);

  /** The number of sound and video clips. */
  public static final Property<Integer> MEDIA_CLIP_COUNT =
      document(10, "mediaClipCount", Integer.class);

  /** Whether the thumbnail is scaled rather than cropped. */
  public static final Property<Boolean> SCALE = document(11, "scale", Boolean.class);

  /** The groups of parts, as a name and a count in turn. */
  public static final Property<PropertyValue.Vector> HEADING_PAIRS =
      document(12, "headingPairs", PropertyValue.Vector.class);

  /** The names of the parts, such as sheets or slides. */
  public static final Property<PropertyValue.Vector> TITLES_OF_PARTS =
      document(13, "titlesOfParts", PropertyValue.Vector.class);

  /** The manager. */
  public static final Property<String> MANAGER = document(14, "manager", String.class);

  /** The company. */
  public static final Property<String> COMPANY = document(15, "company", String.class);

  /** Whether linked properties are out of date. */
  public static final Property<Boolean> LINKS_DIRTY = document(16, "linksDirty", Boolean.class);

  /** The number of characters, spaces included. */
  public static final Property<Integer> CHARACTER_COUNT_WITH_SPACES =
      document(17, "characterCountWithSpaces", Integer.class);

  /** Whether the document is shared. */
  public static final Property<Boolean> SHARED_DOCUMENT =
      document(19, "sharedDocument", Boolean.class);

  /** Whether hyperlinks have changed. */
  public static final Property<Boolean> HYPERLINKS_CHANGED =
      document(22, "hyperlinksChanged", Boolean.class);

  /** The version of the program, the major number in the high 16 bits. */
  public static final Property<Integer> APPLICATION_VERSION =
      document(23, "applicationVersion", Integer.class);

  /** The signature of the macros. */
  public static final Property<PropertyValue.Blob> VBA_SIGNATURE =
      document(24, "vbaSignature", PropertyValue.Blob.class);

  /** The content type. */
  public static final Property<String> CONTENT_TYPE = document(26, "contentType", String.class);

  /** The status, such as draft. */
  public static final Property<String> CONTENT_STATUS = document(27, "contentStatus", String.class);

  /** The language. */
  public static final Property<String> LANGUAGE = document(28, "language", String.class);

  /** The version of the document. */
  public static final Property<String> DOCUMENT_VERSION =
      document(29, "documentVersion", String.class);

  private final UUID formatId;
  private final int id;
  private final String name;
  private final Class<T> type;

  private Property(UUID formatId, int id, String name, Class<T> type) {
    this.formatId = formatId;
    this.id = id;
    this.name = name;
    this.type = type;
  }

  private static <T> Property<T> summary(int id, String name, Class<T> type) {
    return listed(new Property<>(Section.SUMMARY, id, name, type));
  }

  private static <T> Property<T> document(int id, String name, Class<T> type) {
    return listed(new Property<>(Section.DOCUMENT_SUMMARY, id, name, type));
  }

  private static <T> Property<T> listed(Property<T> property) {
    ALL.add(property);
    return property;
  }

  /** {@return all the constants of this class, by section and ID} */
  public static List<Property<?>> all() {
    return Collections.unmodifiableList(ALL);
  }

  /** {@return {@link Section#SUMMARY} or {@link Section#DOCUMENT_SUMMARY}} */
  public UUID formatId() {
    return formatId;
  }

  /** {@return the number of the property in that section} */
  public int id() {
    return id;
  }

  /** {@return the name, as its accessor and the JSON of the command line have it} */
  public String name() {
    return name;
  }

  /** {@return the Java type of the value} */
  public Class<T> type() {
    return type;
  }

  /** The value in its Java type, or nothing if it is of another kind or is not set. */
  Optional<T> decode(PropertyValue value) {
    Object plain = value;
    if (value instanceof PropertyValue.Text text) {
      plain = text.value();
    } else if (value instanceof PropertyValue.Int number
        && ValueTypes.integerSize(number.type()) <= Integer.BYTES) {
      plain = (int) number.value();
    } else if (value instanceof PropertyValue.Bool bool) {
      plain = bool.value();
    } else if (value instanceof PropertyValue.FileTime time) {
      plain = type.equals(Duration.class) ? time.toDuration() : time.toInstant().orElse(null);
    }
    return Optional.ofNullable(plain).filter(type::isInstance).map(type::cast);
  }

  PropertyValue encode(T value, PropertyType textType) {
    if (value instanceof String text) {
      return new PropertyValue.Text(textType, text);
    } else if (value instanceof Integer number) {
      return PropertyValue.of(number.intValue());
    } else if (value instanceof Boolean bool) {
      return PropertyValue.of(bool);
    } else if (value instanceof Instant time) {
      return PropertyValue.of(time);
    } else if (value instanceof Duration time) {
      return PropertyValue.of(time);
    }
    return (PropertyValue) requireNonNull(value);
  }

  @Override
  public String toString() {
    return name;
  }
}
