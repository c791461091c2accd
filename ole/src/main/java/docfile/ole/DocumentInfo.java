package docfile.ole;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Options;
import docfile.StorageEntry;
import docfile.internal.text.Escapes;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.format.Documents;
import docfile.ole.internal.format.Formats;
import docfile.ole.internal.search.Given;
import docfile.ole.internal.search.Limits;
import docfile.ole.internal.search.Overview;
import docfile.ole.internal.search.Question;
import docfile.ole.internal.search.Search;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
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

  /** A survey must stay quick, so it inflates nothing that is far larger than the document. */
  private static final int MOST_GROWTH = 20;

  private static final List<Field<?>> FIELDS =
      List.of(
          new Field<>("size", Long.class, info -> info.size),
          new Field<>("type", String.class, DocumentInfo::extension),
          new Field<>("description", String.class, info -> info.name.description()),
          new Field<>("mediaType", String.class, info -> info.name.mediaType()),
          new Field<>(
              "version",
              Integer.class,
              info -> info.container == null ? null : (Integer) info.container.version.number()),
          new Field<>(
              "entryCount",
              Integer.class,
              info ->
                  info.container == null
                      ? null
                      : (Integer) (info.storageCount() + info.streamCount())),
          new Field<>(
              "embeddedCount",
              Integer.class,
              info ->
                  !info.own.mayHideFiles() || info.embeddedFileCount() > 0
                      ? (Integer) info.embeddedFileCount()
                      : null),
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
  private final DocumentType type;
  private final Documents.Type name;
  private final DocumentProperties properties;
  private final @Nullable Census container;
  private final Overview own;
  private final boolean macros;
  private final List<Problem> notLookedInto;
  private final Map<String, Protection> protections;

  private DocumentInfo(
      long size,
      DocumentType type,
      Documents.Type name,
      DocumentProperties properties,
      @Nullable Census container,
      Search search)
      throws IOException {
    this.size = size;
    this.type = type;
    this.name = name;
    this.properties = properties;
    this.container = container;
    search.finish();
    own = search.overview();
    macros = search.hasFoundMacros();
    notLookedInto = search.problems();
    protections = search.protections();
  }

  private static Search newSearch(long size, char @Nullable [] password) {
    Limits limits =
        Limits.DEFAULTS.withMaxBytes(
            Math.min(
                Limits.DEFAULTS.maxBytes(), Math.max(Scratch.MOST_IN_MEMORY, MOST_GROWTH * size)));
    return new Search(Formats.ALL, Question.QUICK_PRESENCE, limits, size, new Given(password, 0));
  }

  /**
   * {@return the facts on a file} This reads the directory, the tables and a few small streams, and
   * looks into embedded files for macros. Damage is no reason to fail: see {@link #damage()}.
   */
  public static DocumentInfo of(CompoundFile file) throws IOException {
    return of(file, null);
  }

  /**
   * {@return the same, with a password that is tried on the document and on those within it} That
   * needs the module {@code docfile-crypt}. See {@link #protections()}.
   *
   * @param password null tries only the default ones of Excel and PowerPoint, as {@link
   *     #of(CompoundFile)} does
   */
  public static DocumentInfo of(CompoundFile file, char @Nullable [] password) throws IOException {
    Subject document = Subject.root(file.root());
    DocumentType byHeader = DocumentTypes.byHeader(file);
    DocumentType type = byHeader != DocumentType.UNKNOWN ? byHeader : document.type();
    try (Search search = newSearch(file.length(), password)) {
      search.start(document);
      return new DocumentInfo(
          file.length(),
          type,
          new Documents.Type(type.extension(), type.mediaType(), type.description()),
          DocumentProperties.read(file.root(), CodePage.WESTERN.number(), password),
          new Census(file, isSigned(file.root())),
          search);
    }
  }

  /**
   * {@return the facts on any document that {@link docfile.ole.content.Document} opens} The channel
   * stays open. A document that is no compound file has the type {@link DocumentType#UNKNOWN}, no
   * entries and no properties; {@link #extension()} says what it is.
   *
   * @param password null tries only the default ones of Excel and PowerPoint
   * @throws CompoundFileException if it is no such document, or is too damaged to open
   */
  public static DocumentInfo read(SeekableByteChannel channel, char @Nullable [] password)
      throws IOException {
    Slice bytes = Slice.of(channel);
    if (bytes.isCompoundFile()) {
      try (CompoundFile file = bytes.open(Options.defaults())) {
        return of(file, password);
      }
    }
    Documents.requireKnown(bytes);
    try (Search search = newSearch(bytes.size(), password)) {
      search.start(bytes, false);
      return new DocumentInfo(
          bytes.size(),
          DocumentType.UNKNOWN,
          Documents.typeOf(bytes),
          DocumentProperties.empty(),
          null,
          search);
    }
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

  /** {@return the usual extension without its dot, also of a document that is no compound file} */
  public String extension() {
    return name.extension();
  }

  /** {@return its properties} */
  public DocumentProperties properties() {
    return properties;
  }

  /** {@return the number of storages, the root included} */
  public int storageCount() {
    return container == null ? 0 : container.storageCount;
  }

  /** {@return the number of streams} */
  public int streamCount() {
    return container == null ? 0 : container.streamCount;
  }

  /** {@return the number of objects that {@link EmbeddedObject#list} gives} */
  public int embeddedObjectCount() {
    return own.objectCount();
  }

  /**
   * {@return the number of objects, attachments and objects in slides} Those within such files are
   * not counted. See also {@link #notLookedInto()}.
   */
  public int embeddedFileCount() {
    return own.fileCount();
  }

  /**
   * {@return whether the document, or a file within it, has macros} If that is unknown, {@link
   * #notLookedInto()} says why. Unlike {@link docfile.ole.content.Document#checkForMacros()}, this
   * inflates no file that has both over 2 MiB and over 20 times the size of the document.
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
    return own.isEncrypted();
  }

  /**
   * {@return what came of each password that was met, by the path of its document} The document
   * itself is {@code /}.
   */
  public Map<String, Protection> protections() {
    return protections;
  }

  /**
   * {@return whether it has an installer's, Office's or a mail's signature} That is not verified.
   */
  public boolean isSigned() {
    return own.isSigned() || (container != null && container.isSigned);
  }

  /** {@return what {@link #isSigned()} says of the document in a storage, without reading more} */
  public static boolean isSigned(StorageEntry storage) {
    return SIGNATURES.stream().anyMatch(name -> storage.child(name).isPresent());
  }

  /**
   * {@return the first entry's damage, if any entry has lost bytes or children} For a document that
   * is no compound file, it is that of the file as a whole.
   */
  public Optional<CompoundFileException> damage() {
    if (container != null) {
      return Optional.ofNullable(container.damage);
    }
    return notLookedInto.stream()
        .filter(problem -> problem.kind() == Problem.Kind.DAMAGED && problem.path().equals("/"))
        .findFirst()
        .map(problem -> ByteReader.bad(problem.message()));
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode("DocumentInfo" + fields(), Character::isISOControl);
  }
}
