package docfile.ole;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.Version;
import docfile.internal.text.Escapes;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.format.Formats;
import docfile.ole.internal.search.Limits;
import docfile.ole.internal.search.Overview;
import docfile.ole.internal.search.Question;
import docfile.ole.internal.search.Search;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a survey wants to know of a file. Immutable, and usable after the file is closed. */
public final class DocumentInfo {
  private static final List<String> SIGNATURES =
      List.of("\5DigitalSignature", "_signatures", "_xmlsignatures");

  /** A survey must stay quick, so what is too large to inflate in memory is not looked into. */
  private static final Limits IN_MEMORY = Limits.DEFAULTS.withMaxBytes(Scratch.MOST_IN_MEMORY);

  private static final List<Field<?>> FIELDS =
      List.of(
          new Field<>("size", Long.class, info -> info.size),
          new Field<>("type", String.class, info -> info.type.extension()),
          new Field<>("description", String.class, info -> info.type.description()),
          new Field<>("mediaType", String.class, info -> info.type.mediaType()),
          new Field<>("version", Integer.class, info -> info.version.number()),
          new Field<>("entryCount", Integer.class, info -> info.storageCount + info.streamCount),
          new Field<>(
              "embeddedCount",
              Integer.class,
              info -> info.filesAreKnown ? (Integer) info.embeddedFileCount : null),
          new Field<>(
              "macros",
              Boolean.class,
              info -> info.macros() != MacroPresence.UNKNOWN ? (Boolean) info.macros : null),
          new Field<>("encrypted", Boolean.class, DocumentInfo::isEncrypted),
          new Field<>("signed", Boolean.class, DocumentInfo::isSigned),
          new Field<>(
              "notLookedInto",
              String.class,
              info -> info.notLookedInto.isEmpty() ? null : info.notLookedInto.get(0).toString()),
          new Field<>(
              "damage",
              String.class,
              info -> info.damage().map(Throwable::getMessage).orElse(null)),
          new Field<>(
              "defaultPassword",
              Boolean.class,
              info ->
                  info.protections.containsValue(Protection.OPENED_BY_DEFAULT)
                      ? Boolean.TRUE
                      : null));

  private record Field<T>(String name, Class<T> type, Function<DocumentInfo, @Nullable T> value) {}

  private final long size;
  private final Version version;
  private final DocumentType type;
  private final DocumentProperties properties;
  private final int embeddedObjectCount;
  private final int embeddedFileCount;
  private final boolean filesAreKnown;
  private final boolean macros;

  private final boolean encrypted;
  private final List<Problem> notLookedInto;
  private final Map<String, Protection> protections;
  private final boolean signed;
  private int storageCount;
  private int streamCount;

  private @Nullable CompoundFileException damage;

  private DocumentInfo(CompoundFile file, char @Nullable [] password) throws IOException {
    StorageEntry root = file.root();
    size = file.length();
    version = file.version();
    Subject document = Subject.root(root);
    DocumentType byHeader = DocumentTypes.byHeader(file);
    type = byHeader != DocumentType.UNKNOWN ? byHeader : document.type();
    properties = DocumentProperties.read(root, CodePage.WESTERN.number(), password);
    try (Search search =
        new Search(Formats.ALL, Question.QUICK_PRESENCE, IN_MEMORY, size, password)) {
      search.start(document);
      search.finish();
      Overview own = search.overview();
      embeddedObjectCount = own.objectCount();
      embeddedFileCount = own.fileCount();
      filesAreKnown = !own.mayHideFiles() || embeddedFileCount > 0;
      encrypted = own.isEncrypted();
      protections = search.protections();
      macros = search.hasFoundMacros();
      notLookedInto = search.problems();
    }
    signed = isSigned(root);
    long unverified = size;
    for (Iterator<Entry> entries = root.walk().iterator(); entries.hasNext(); ) {
      Entry entry = entries.next();

      if (entry instanceof StreamEntry stream) {
        streamCount++;
        verify(stream);
        unverified -= damage == null ? stream.size() : 0;
        // Streams that share sectors could otherwise have one chain walked again and again.
        if (damage == null && unverified < 0) {
          damage =
              new CompoundFileException(
                  Reason.CROSS_LINK, "the streams share sectors", -1, entry.path());
        }
      } else if (entry instanceof StorageEntry storage) {
        storageCount++;
        verify(storage);
      }
    }
  }

  private void verify(Entry entry) throws IOException {
    try {
      if (damage == null) {
        entry.verify();
      }
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      damage = e;
    }
  }

  /**
   * {@return the facts on a file} This reads the directory, the tables and a few small streams, and
   * looks into embedded files for macros. Damage is no reason to fail: see {@link #damage()}.
   */
  public static DocumentInfo of(CompoundFile file) throws IOException {
    return new DocumentInfo(file, null);
  }

  /**
   * {@return the same, with a password that is tried on the document and on those within it} That
   * needs the module {@code docfile-crypt}. See {@link #protections()}.
   *
   * @param password null tries only the default ones of Excel and PowerPoint, as {@link
   *     #of(CompoundFile)} does
   */
  public static DocumentInfo of(CompoundFile file, char @Nullable [] password) throws IOException {
    return new DocumentInfo(file, password);
  }

  /**
   * {@return the names and Java types of all that {@link #fields()} can hold, for a table's
   * columns}
   */
  public static Map<String, Class<?>> fieldTypes() {
    Map<String, Class<?>> types = new LinkedHashMap<>();
    FIELDS.forEach(field -> types.put(field.name, field.type));
    return types;
  }

  /**
   * {@return a new map of these facts under the names that the JSON of the command has, without the
   * properties} It lacks {@code macros} and {@code embeddedCount} where none were found but some
   * may be {@linkplain #notLookedInto() hidden}.
   */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Field<?> field : FIELDS) {
      Object value = field.value.apply(this);
      if (value != null) {
        fields.put(field.name, value);
      }
    }
    return fields;
  }

  /** {@return the type of the document} */
  public DocumentType type() {
    return type;
  }

  /** {@return its properties} */
  public DocumentProperties properties() {
    return properties;
  }

  /** {@return the number of storages, the root included} */
  public int storageCount() {
    return storageCount;
  }

  /** {@return the number of streams} */
  public int streamCount() {
    return streamCount;
  }

  /** {@return the number of objects that {@link EmbeddedObject#list} gives} */
  public int embeddedObjectCount() {
    return embeddedObjectCount;
  }

  /**
   * {@return the number of objects, attachments and objects in slides} Those within such files are
   * not counted. See also {@link #notLookedInto()}.
   */
  public int embeddedFileCount() {
    return embeddedFileCount;
  }

  /**
   * {@return whether the document, or a file within it, has macros} If that is unknown, {@link
   * #notLookedInto()} says why. Unlike {@link docfile.ole.content.Document#checkForMacros()}, this
   * inflates no file of over 2 MiB.
   */
  public MacroPresence macros() {
    if (macros) {
      return MacroPresence.PRESENT;
    }
    return notLookedInto.isEmpty() ? MacroPresence.ABSENT : MacroPresence.UNKNOWN;
  }

  /**
   * {@return whether macros were found}
   *
   * @deprecated This is false also where Docfile could not look. Use {@link #macros()}.
   */
  @Deprecated(since = "1.2.0")
  public boolean hasMacros() {
    return macros;
  }

  /**
   * {@return where encryption, damage, size or an unsupported format may hide objects or macros}
   */
  public List<Problem> notLookedInto() {
    return notLookedInto;
  }

  /**
   * {@return whether it is encrypted OOXML, is rights-managed, is a mail encrypted with S/MIME, or
   * is a .doc, .xls, .ppt or .hwp with a password}
   */
  public boolean isEncrypted() {
    return encrypted;
  }

  /**
   * {@return what came of each password that was met, by the path of its document} The document
   * itself is {@code /}.
   */
  public Map<String, Protection> protections() {
    return protections;
  }

  /** {@return whether it has an installer's or Office's signature} That is not verified. */
  public boolean isSigned() {
    return signed;
  }

  /** {@return what {@link #isSigned()} says of the document in a storage, without reading more} */
  public static boolean isSigned(StorageEntry storage) {
    return SIGNATURES.stream().anyMatch(name -> storage.child(name).isPresent());
  }

  /** {@return the first entry's damage, if any entry has lost bytes or children} */
  public Optional<CompoundFileException> damage() {
    return Optional.ofNullable(damage);
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode("DocumentInfo" + fields(), Character::isISOControl);
  }
}
