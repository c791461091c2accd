package docfile.ole;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.internal.service.Unlocker;
import docfile.internal.text.Escapes;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Passwords;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.property.EncryptedSets;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * The summary, the document summary and the custom properties of a document. Immutable: changes
 * give a new object, which {@link #writeTo} stores.
 *
 * <pre>{@code
 * DocumentProperties.read(file.root())
 *     .with(Property.TITLE, "Report")
 *     .without(Property.AUTHOR)
 *     .writeTo(file.root());
 * file.commit();
 * }</pre>
 */
public final class DocumentProperties extends WellKnownProperties {
  /** What Windows Installer keeps in the summary and cannot do without. */
  private static final Set<Integer> INSTALLER_IDS = Set.of(7, 9, 14, 15, 16, 19);

  private static final List<UUID> STREAMS =
      List.of(Section.SUMMARY, Section.HWP_SUMMARY, Section.DOCUMENT_SUMMARY);

  /** Hangul documents have the summary under a format ID of their own. */
  private final UUID summaryId;

  /** The sets by the name of their stream. */
  private final Map<String, PropertySet> sets;

  private final Set<String> changed;
  private final @Nullable StorageEntry origin;
  private final boolean hidden;

  private DocumentProperties(
      UUID summaryId,
      Map<String, PropertySet> sets,
      Set<String> changed,
      @Nullable StorageEntry origin,
      boolean hidden) {
    this.hidden = hidden;
    this.summaryId = summaryId;
    this.sets = sets;
    this.changed = changed;
    this.origin = origin;
  }

  /** {@return no properties} */
  public static DocumentProperties empty() {
    return new DocumentProperties(Section.SUMMARY, Map.of(), Set.of(), null, false);
  }

  /**
   * {@return a document's properties, as {@link #read(StorageEntry, int)} gives with code page
   * 1252}
   */
  public static DocumentProperties read(StorageEntry storage) throws IOException {
    return read(storage, CodePage.WESTERN.number());
  }

  /**
   * {@return the properties of the document in a storage} Damaged and malformed streams are no
   * reason to fail: see {@link #problems()}.
   *
   * @param fallbackCodePage the code page of sections that state none, or an unknown one
   * @throws IllegalArgumentException if the fallback is unknown too
   */
  public static DocumentProperties read(StorageEntry storage, int fallbackCodePage)
      throws IOException {
    return read(storage, fallbackCodePage, null);
  }

  /**
   * {@return the same, with a password for a .doc, .xls or .ppt whose properties are encrypted}
   * That needs the module {@code docfile-crypt}. See {@link #isHidden()}.
   *
   * @param password null tries only the default ones of Excel and PowerPoint, as the other ways of
   *     reading do
   */
  public static DocumentProperties read(
      StorageEntry storage, int fallbackCodePage, char @Nullable [] password) throws IOException {
    boolean hangul =
        storage.child(PropertySet.streamName(Section.SUMMARY)).isEmpty()
            && storage.child(PropertySet.streamName(Section.HWP_SUMMARY)).isPresent();
    UUID summaryId = hangul ? Section.HWP_SUMMARY : Section.SUMMARY;
    Map<String, PropertySet> sets = new LinkedHashMap<>();
    for (UUID formatId : List.of(summaryId, Section.DOCUMENT_SUMMARY)) {
      String name = PropertySet.streamName(formatId);
      Optional<Entry> entry = storage.child(name);
      try {
        if (entry.isPresent()) {
          sets.put(name, PropertySet.read(entry.get(), fallbackCodePage));
        } else {
          // In a damaged storage the stream may be lost rather than absent.
          storage.verify();
        }
      } catch (CompoundFileException e) {
        Streams.rethrowIfChanged(e);
        sets.put(name, PropertySet.unreadable(e.problem()));
      }
    }
    boolean hidden =
        EncryptedSets.areInPackage(storage)
            || (EncryptedSets.areInHolder(storage)
                && !readEncrypted(storage, fallbackCodePage, password, sets));
    return new DocumentProperties(summaryId, sets, Set.of(), storage, hidden);
  }

  /** Tells whether a password opened them. */
  private static boolean readEncrypted(
      StorageEntry storage, int codePage, char @Nullable [] password, Map<String, PropertySet> sets)
      throws IOException {
    String name = PropertySet.streamName(Section.SUMMARY);
    try {
      Passwords.Opened opened =
          Passwords.canBeTried() ? Passwords.tryOn(storage, password, rounds -> {}) : null;
      if (opened == null) {
        return false;
      }
      try (Unlocker.Unlocked document = opened.document()) {
        for (UUID formatId : List.of(Section.SUMMARY, Section.DOCUMENT_SUMMARY)) {
          name = PropertySet.streamName(formatId);
          InputStream plain = document.openHidden(name);
          if (plain != null) {
            sets.put(name, PropertySet.read(plain, codePage));
          }
        }
      }
      return true;
    } catch (Unlocker.Unsupported e) {
      return false;
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      sets.put(name, PropertySet.unreadable(e.problem()));
      return false;
    }
  }

  /**
   * {@return whether the document's properties are encrypted and could not be read, so that a
   * missing one may exist} That is so for a .doc, .xls or .ppt that encrypts them, unless its
   * password was given, and always for a protected OOXML document.
   */
  public boolean isHidden() {
    return hidden;
  }

  /**
   * Deletes the streams with a document's properties; the commit then zeroes them, and all free
   * space. An installer keeps the codes and flags without which it would not run. Names in the body
   * of the document, the properties of objects embedded in it, and {@link #otherSets} are not
   * touched.
   *
   * @throws CompoundFileException if the summary of an installer is unreadable
   * @throws IOException before anything changes, if the properties are encrypted
   */
  public static void clear(StorageEntry storage) throws IOException {
    EncryptedSets.requireNone(storage);
    Optional<DocumentType> installer = DocumentTypes.installer(storage);
    Section needed = Section.empty(Section.SUMMARY);
    if (installer.isPresent()) {
      // Patches and transforms keep a list of targets where others have the last author.
      boolean targets = installer.get() != DocumentType.MSI;
      DocumentProperties old = read(storage);
      if (old.mayHide(needed)) {
        throw ByteReader.bad(
            "the codes that the installer needs cannot be read: " + old.problems().get(0));
      }
      for (Map.Entry<Integer, PropertyValue> value :
          old.section(Section.SUMMARY).values().entrySet()) {
        if (INSTALLER_IDS.contains(value.getKey())
            || (targets && value.getKey() == Property.LAST_AUTHOR.id())) {
          needed = needed.with(value.getKey(), value.getValue());
        }
      }
    }
    byte[] kept = PropertySet.empty().with(needed).toBytes(true);
    for (UUID formatId : STREAMS) {
      Optional<Entry> entry = storage.child(PropertySet.streamName(formatId));
      if (entry.isPresent()) {
        entry.get().delete();
      }
    }
    if (!needed.values().isEmpty()) {
      storage.putStream(PropertySet.streamName(Section.SUMMARY), kept);
    }
    // Counts as a change, so that old copies in free space go even if there was nothing to delete.
    storage.setStateBits(storage.stateBits());
  }

  /**
   * {@return the entries of a storage that are a program's own property sets} {@link
   * PropertySet#read} reads them. One that is too damaged to tell counts if its name fits.
   */
  public static List<Entry> otherSets(StorageEntry storage) throws IOException {
    List<Entry> standard =
        STREAMS.stream().flatMap(id -> storage.child(PropertySet.streamName(id)).stream()).toList();
    List<Entry> others = new ArrayList<>();
    for (Entry child : storage.children()) {
      if (!standard.contains(child) && mayBeSet(child)) {
        others.add(child);
      }
    }
    return Collections.unmodifiableList(others);
  }

  /** The code page of the nearest document that holds an entry. */
  static int codePageAround(Entry entry) throws IOException {
    for (StorageEntry at = entry.parent().orElse(null); at != null; at = at.parent().orElse(null)) {
      DocumentProperties properties = read(at);
      if (!properties.sets.isEmpty()) {
        return properties.codePage();
      }
    }
    return CodePage.WESTERN.number();
  }

  /** {@return the code page of the summary, or else of the document summary, or else 1252} */
  public int codePage() {
    return sets.values().stream()
        .flatMap(set -> set.sections().stream())
        .mapToInt(Section::codePage)
        .findFirst()
        .orElse(CodePage.WESTERN.number());
  }

  private static boolean mayBeSet(Entry entry) throws IOException {
    try {
      return PropertySet.isPropertySet(entry);
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return true;
    }
  }

  /**
   * {@return {@link Section#SUMMARY}, {@link Section#DOCUMENT_SUMMARY} or {@link Section#CUSTOM}
   * with all its values as stored} It is empty if the document has none.
   */
  public Section section(UUID formatId) {
    UUID stored = formatId.equals(Section.SUMMARY) ? summaryId : formatId;
    PropertySet set = sets.getOrDefault(PropertySet.streamName(stored), PropertySet.empty());
    CodePage codePage =
        set.sections().isEmpty() ? CodePage.WESTERN : set.sections().get(0).codePage;
    return set.section(stored).orElseGet(() -> Section.empty(stored, codePage));
  }

  @Override
  public <T> Optional<T> get(Property<T> property) {
    return section(property.formatId()).get(property.id()).flatMap(property::decode);
  }

  /** {@return the custom properties by name, in stored order} */
  public Map<String, PropertyValue> custom() {
    Section section = section(Section.CUSTOM);
    Map<String, PropertyValue> custom = new LinkedHashMap<>();
    section
        .names()
        .forEach((id, name) -> section.get(id).ifPresent(value -> custom.putIfAbsent(name, value)));
    return Collections.unmodifiableMap(custom);
  }

  /** {@return what could not be read, a sentence each that starts with the stream's name} */
  public List<String> problems() {
    List<String> problems = new ArrayList<>();
    sets.forEach(
        (name, set) ->
            set.problems().forEach(problem -> problems.add(name.substring(1) + ": " + problem)));
    return Collections.unmodifiableList(problems);
  }

  /**
   * {@return these properties with one set}
   *
   * @param <T> the Java type of the value
   * @throws IllegalArgumentException if a file cannot hold the value
   */
  public <T> DocumentProperties with(Property<T> property, T value) {
    Section section = section(property.formatId());
    boolean wide =
        section.formatId().equals(Section.HWP_SUMMARY)
            || section
                .get(property.id())
                .filter(old -> old.type() == PropertyType.LPWSTR)
                .isPresent();
    return with(
        section.with(
            property.id(),
            property.encode(value, wide ? PropertyType.LPWSTR : PropertyType.LPSTR)));
  }

  /** {@return these properties without one} */
  public DocumentProperties without(Property<?> property) {
    Section section = section(property.formatId());
    return section.get(property.id()).isEmpty() && !mayHide(section)
        ? this
        : with(section.without(property.id()));
  }

  /**
   * {@return these properties with a custom one set} Names match without regard to case.
   *
   * @throws IllegalArgumentException if a file cannot hold the name or the value
   */
  public DocumentProperties withCustom(String name, PropertyValue value) {
    return with(section(Section.CUSTOM).with(name, value));
  }

  /** {@return these properties without a custom one} */
  public DocumentProperties withoutCustom(String name) {
    Section section = section(Section.CUSTOM);
    return section.get(name).isEmpty() && !mayHide(section) ? this : with(section.without(name));
  }

  /** A value may lie in what could not be read; deleting it then fails when it is written. */
  private boolean mayHide(Section section) {
    return sets.getOrDefault(PropertySet.streamName(section.formatId()), PropertySet.empty())
        .isLossy();
  }

  private DocumentProperties with(Section section) {
    String name = PropertySet.streamName(section.formatId());
    Map<String, PropertySet> newSets = new LinkedHashMap<>(sets);
    newSets.put(name, sets.getOrDefault(name, PropertySet.empty()).with(section));
    Set<String> newChanged = new HashSet<>(changed);
    newChanged.add(name);
    return new DocumentProperties(summaryId, newSets, newChanged, origin, hidden);
  }

  /**
   * Stores the properties in a storage of an editable file, which the caller then commits. In the
   * storage that they were read from, a stream without changes is left alone.
   *
   * @throws CompoundFileException before anything changes, if writing would lose something that
   *     could not be read
   * @throws IllegalArgumentException if this is an installer, and no ANSI code page holds the text
   * @throws IOException before anything changes, if the storage keeps its properties encrypted
   */
  public void writeTo(StorageEntry storage) throws IOException {
    EncryptedSets.requireWritable(storage);
    Map<String, byte[]> streams = new LinkedHashMap<>();
    for (Map.Entry<String, PropertySet> set : sets.entrySet()) {
      if (changed.contains(set.getKey()) || !storage.equals(origin)) {
        streams.put(set.getKey(), set.getValue().toBytes(MsiNames.appliesTo(storage)));
      }
    }
    for (Map.Entry<String, byte[]> stream : streams.entrySet()) {
      if (storage.child(stream.getKey()).orElse(null) instanceof StorageEntry holder) {
        holder.putStream("CONTENTS", stream.getValue());
      } else {
        storage.putStream(stream.getKey(), stream.getValue());
      }
    }
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode("DocumentProperties" + sets, Character::isISOControl);
  }
}
