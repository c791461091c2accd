package docfile.ole;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** A named accessor for each {@link Property}. Each gives nothing if that property is not set. */
public abstract sealed class WellKnownProperties permits DocumentProperties {
  WellKnownProperties() {}

  /**
   * {@return the value of a property} There is none if it is absent, has a type that does not fit
   * the property, or is a date of 0.
   *
   * @param <T> the Java type of the value
   */
  public abstract <T> Optional<T> get(Property<T> property);

  /** {@return the title} */
  public final Optional<String> title() {
    return get(Property.TITLE);
  }

  /** {@return the subject} */
  public final Optional<String> subject() {
    return get(Property.SUBJECT);
  }

  /** {@return the author} */
  public final Optional<String> author() {
    return get(Property.AUTHOR);
  }

  /** {@return the keywords} */
  public final Optional<String> keywords() {
    return get(Property.KEYWORDS);
  }

  /** {@return the comments} */
  public final Optional<String> comments() {
    return get(Property.COMMENTS);
  }

  /** {@return the template; in an installer, the platform and languages} */
  public final Optional<String> template() {
    return get(Property.TEMPLATE);
  }

  /** {@return who saved the document last} */
  public final Optional<String> lastAuthor() {
    return get(Property.LAST_AUTHOR);
  }

  /** {@return the revision number; in an installer, the package code} */
  public final Optional<String> revision() {
    return get(Property.REVISION);
  }

  /** {@return the time spent on editing} */
  public final Optional<Duration> editingTime() {
    return get(Property.EDITING_TIME);
  }

  /** {@return when the document was last printed} */
  public final Optional<Instant> lastPrinted() {
    return get(Property.LAST_PRINTED);
  }

  /** {@return when the document was created} */
  public final Optional<Instant> created() {
    return get(Property.CREATED);
  }

  /** {@return when the document was last saved} */
  public final Optional<Instant> lastSaved() {
    return get(Property.LAST_SAVED);
  }

  /** {@return the number of pages; in an installer, the version that it needs} */
  public final Optional<Integer> pageCount() {
    return get(Property.PAGE_COUNT);
  }

  /** {@return the number of words; in an installer, flags} */
  public final Optional<Integer> wordCount() {
    return get(Property.WORD_COUNT);
  }

  /** {@return the number of characters} */
  public final Optional<Integer> characterCount() {
    return get(Property.CHARACTER_COUNT);
  }

  /** {@return the preview picture} */
  public final Optional<PropertyValue.Clipboard> thumbnail() {
    return get(Property.THUMBNAIL);
  }

  /** {@return the program that wrote the document} */
  public final Optional<String> application() {
    return get(Property.APPLICATION);
  }

  /** {@return the bits 1 password, 2 read-only advised, 4 read-only and 8 locked} */
  public final Optional<Integer> security() {
    return get(Property.SECURITY);
  }

  /** {@return the category} */
  public final Optional<String> category() {
    return get(Property.CATEGORY);
  }

  /** {@return the medium that a presentation is meant for} */
  public final Optional<String> presentationFormat() {
    return get(Property.PRESENTATION_FORMAT);
  }

  /** {@return the number of bytes} */
  public final Optional<Integer> byteCount() {
    return get(Property.BYTE_COUNT);
  }

  /** {@return the number of lines} */
  public final Optional<Integer> lineCount() {
    return get(Property.LINE_COUNT);
  }

  /** {@return the number of paragraphs} */
  public final Optional<Integer> paragraphCount() {
    return get(Property.PARAGRAPH_COUNT);
  }

  /** {@return the number of slides} */
  public final Optional<Integer> slideCount() {
    return get(Property.SLIDE_COUNT);
  }

  /** {@return the number of slides with notes} */
  public final Optional<Integer> noteCount() {
    return get(Property.NOTE_COUNT);
  }

  /** {@return the number of hidden slides} */
  public final Optional<Integer> hiddenSlideCount() {
    return get(Property.HIDDEN_SLIDE_COUNT);
  }

  /** {@return the number of sound and video clips} */
  public final Optional<Integer> mediaClipCount() {
    return get(Property.MEDIA_CLIP_COUNT);
  }

  /** {@return whether the thumbnail is scaled rather than cropped} */
  public final Optional<Boolean> scale() {
    return get(Property.SCALE);
  }

  /** {@return the groups of parts, as a name and a count in turn} */
  public final Optional<PropertyValue.Vector> headingPairs() {
    return get(Property.HEADING_PAIRS);
  }

  /** {@return the names of the parts, such as sheets or slides} */
  public final Optional<PropertyValue.Vector> titlesOfParts() {
    return get(Property.TITLES_OF_PARTS);
  }

  /** {@return the manager} */
  public final Optional<String> manager() {
    return get(Property.MANAGER);
  }

  /** {@return the company} */
  public final Optional<String> company() {
    return get(Property.COMPANY);
  }

  /** {@return whether linked properties are out of date} */
  public final Optional<Boolean> linksDirty() {
    return get(Property.LINKS_DIRTY);
  }

  /** {@return the number of characters, spaces included} */
  public final Optional<Integer> characterCountWithSpaces() {
    return get(Property.CHARACTER_COUNT_WITH_SPACES);
  }

  /** {@return whether the document is shared} */
  public final Optional<Boolean> sharedDocument() {
    return get(Property.SHARED_DOCUMENT);
  }

  /** {@return whether hyperlinks have changed} */
  public final Optional<Boolean> hyperlinksChanged() {
    return get(Property.HYPERLINKS_CHANGED);
  }

  /** {@return the version of the program, the major number in the high 16 bits} */
  public final Optional<Integer> applicationVersion() {
    return get(Property.APPLICATION_VERSION);
  }

  /** {@return the signature of the macros} */
  public final Optional<PropertyValue.Blob> vbaSignature() {
    return get(Property.VBA_SIGNATURE);
  }

  /** {@return the content type} */
  public final Optional<String> contentType() {
    return get(Property.CONTENT_TYPE);
  }

  /** {@return the status, such as draft} */
  public final Optional<String> contentStatus() {
    return get(Property.CONTENT_STATUS);
  }

  /** {@return the language} */
  public final Optional<String> language() {
    return get(Property.LANGUAGE);
  }

  /** {@return the version of the document} */
  public final Optional<String> documentVersion() {
    return get(Property.DOCUMENT_VERSION);
  }
}
