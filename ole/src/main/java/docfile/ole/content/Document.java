package docfile.ole.content;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.internal.text.Refusals;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.format.Documents;
import docfile.ole.internal.format.Formats;
import docfile.ole.internal.format.zip.Zip;
import docfile.ole.internal.search.Finding;
import docfile.ole.internal.search.Given;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Question;
import docfile.ole.internal.search.Search;
import docfile.ole.internal.search.Subject;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaProject;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A document, opened for what it holds: a compound file, OOXML, RTF, OpenDocument, a ZIP archive,
 * Office XML, and with the module {@code docfile-mail} also .eml, .mht and winmail.dat. For one
 * thread at a time.
 *
 * <pre>{@code
 * try (Document mail = Document.open(path); EmbeddedFiles files = mail.embeddedFiles()) {
 *   for (EmbeddedFile file : files) {
 *     index(file.name(), file.newInputStream());
 *   }
 *   files.problems().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>What must be inflated goes to a temporary file if it has over 2 MiB. What comes from a
 * protected document is encrypted there, under a key that is never stored.
 */
public final class Document implements Closeable {
  /** Enough for the headers of a mail. */
  private static final int TELLING_BYTES = 64 * 1024;

  private final Consumer<Search> start;
  private final long size;
  private final Closeable resource;
  private final ContentLimits limits;
  private final Given given;

  /** The searches that are open, and the copies of passwords. */
  private final Set<Closeable> owned;

  private Document(
      Consumer<Search> start,
      long size,
      Closeable resource,
      ContentLimits limits,
      Given given,
      Set<Closeable> owned) {
    this.start = start;
    this.size = size;
    this.resource = resource;
    this.limits = limits;
    this.given = given;
    this.owned = owned;
  }

  private Document(Consumer<Search> start, long size, Closeable resource) {
    this(start, size, resource, ContentLimits.defaults(), Given.NONE, new HashSet<>());
  }

  /** {@return the document in a compound file that is open} Closing it leaves the file open. */
  public static Document of(CompoundFile file) throws IOException {
    return new Document(search -> search.start(Subject.root(file.root())), file.length(), () -> {});
  }

  /**
   * {@return the document in a file, whose contents tell its format} Under a name such as {@code
   * oleObject1.bin}, a compound file is itself the first of its embedded files, since nothing else
   * tells an object from a document.
   *
   * @throws CompoundFileException if it has none of those formats, or is too damaged to open
   */
  public static Document open(Path path) throws IOException {
    boolean isObject = String.valueOf(path.getFileName()).matches("(?i).*oleObject\\d*\\.bin");
    try {
      CompoundFile file = CompoundFile.open(path, Memory.byDefault().options());
      return new Document(search -> search.start(file, isObject), file.length(), file);
    } catch (CompoundFileException e) {
      if (e.reason() != Reason.NOT_COMPOUND_FILE && !Refusals.hasManyEntries(e)) {
        throw e;
      }
    }
    SeekableByteChannel channel = Files.newByteChannel(path);
    return closingOnFailure(channel, () -> open(Slice.of(channel), channel, isObject));
  }

  /**
   * {@return the document in an array} The bytes are not copied, and must not change meanwhile.
   *
   * @throws CompoundFileException if it has none of those formats, or is too damaged to open
   */
  public static Document open(byte[] bytes) throws IOException {
    return open(Slice.of(bytes, bytes.length), () -> {}, false);
  }

  /**
   * {@return the document in a stream, as {@link #open(InputStream, Options)} gives with the
   * defaults}
   */
  public static Document open(InputStream input) throws IOException {
    return open(input, Options.defaults());
  }

  /**
   * {@return the document in all of a channel} Closing it closes the channel; if this fails, the
   * channel stays open.
   *
   * @throws CompoundFileException if it has none of those formats, or is too damaged to open
   */
  public static Document open(SeekableByteChannel channel) throws IOException {
    return open(Slice.of(channel), channel, false);
  }

  /**
   * {@return the document in the rest of a stream, with at most {@link Options#spoolLimit()} bytes}
   * The stream is read to its end, and not closed.
   *
   * @throws CompoundFileException if it has none of those formats, or is too damaged to open
   */
  public static Document open(InputStream input, Options options) throws IOException {
    byte[] first =
        input.readNBytes(
            (int) Math.min(TELLING_BYTES, Math.max(Subject.TELLING_BYTES, options.spoolLimit())));
    Documents.requireKnown(Slice.of(first, first.length));
    Scratch scratch = new Scratch(Scratch.MOST_IN_MEMORY, false);
    return closingOnFailure(
        scratch,
        () -> {
          byte[] chunk = new byte[64 * 1024];
          scratch.write(first);
          for (int count = input.read(chunk); count >= 0; count = input.read(chunk)) {
            if (scratch.size() + count > options.spoolLimit()) {
              throw Refusals.longInput(options.spoolLimit());
            }
            scratch.write(chunk, 0, count);
          }
          return open(scratch.slice(), scratch, false);
        });
  }

  /**
   * {@return whether a file starts as a document that {@link #open(Path)} takes} It may still be
   * damaged.
   */
  public static boolean isDocument(Path path) throws IOException {
    try (SeekableByteChannel channel = Files.newByteChannel(path)) {
      return Formats.ALL.opens(Subject.of(Slice.of(channel)));
    }
  }

  private interface Opening {
    Document open() throws IOException;
  }

  private static Document closingOnFailure(Closeable resource, Opening opening) throws IOException {
    try {
      return opening.open();
    } catch (IOException | RuntimeException e) {
      try (resource) {
        throw e;
      }
    }
  }

  private static Document open(Slice bytes, Closeable resource, boolean isObject)
      throws IOException {
    Documents.requireKnown(bytes);
    Zip.requireDirectory(Subject.of(bytes));
    try {
      if (bytes.isCompoundFile()) {
        CompoundFile file = bytes.open(Memory.byDefault().options());
        return new Document(
            search -> search.start(file, isObject),
            bytes.size(),
            () -> {
              try (resource) {
                file.close();
              }
            });
      }
    } catch (CompoundFileException e) {
      // Each search tries again, since its own limits decide.
      if (!Refusals.hasManyEntries(e)) {
        throw e;
      }
    }
    return new Document(search -> search.start(bytes, isObject), bytes.size(), resource);
  }

  /** {@return this document with other limits} Closing either closes both. */
  public Document withLimits(ContentLimits limits) {
    return new Document(start, size, resource, requireNonNull(limits), given, owned);
  }

  /**
   * {@return this document with a password, which searches try on it and on every document within
   * it} That needs the module {@code docfile-crypt}. The default passwords of Excel and PowerPoint
   * are always tried. A wrong one gives a problem, and no exception.
   *
   * <p>The password is copied. Closing either document closes both, and wipes the copy.
   */
  public Document withPassword(char[] password) {
    char[] copy = password.clone();
    owned.add(() -> Arrays.fill(copy, '\0'));
    return new Document(start, size, resource, limits, new Given(copy, given.codePage()), owned);
  }

  /**
   * {@return this document with the code page of names in a mail, an archive or an object that
   * states none} Closing either closes both.
   *
   * @throws IllegalArgumentException if the code page is unknown
   */
  public Document withCodePage(int codePage) {
    return new Document(
        start,
        size,
        resource,
        limits,
        new Given(given.password(), CodePage.require(codePage).number()),
        owned);
  }

  /**
   * {@return the objects, attachments and objects in slides} Those within objects that are
   * storages, such as attached messages, are included.
   */
  public EmbeddedFiles embeddedFiles() {
    return files(Question.FILES);
  }

  /**
   * {@return the same, and the files within each that is a document, to the depth of the limits}
   */
  public EmbeddedFiles allEmbeddedFiles() {
    return files(Question.ALL_FILES);
  }

  private EmbeddedFiles files(Question question) {
    return new EmbeddedFiles(
        results(
            question,
            finding -> finding instanceof Finding.File file ? new EmbeddedFile(file) : null));
  }

  /**
   * {@return the VBA modules of this document, and of those within it to the depth of the limits}
   */
  public MacroModules modules() {
    return new MacroModules(
        results(
            Question.MODULES,
            finding ->
                finding instanceof Finding.Source source
                    ? new MacroModule(
                        source.project().path(), source.project().name(), source.module())
                    : null));
  }

  /**
   * {@return the same all at once, by project} Source that would pass the limit on memory is left
   * out, with a problem.
   */
  public Macros macros() throws IOException {
    record Collected(Finding.Macros project, List<VbaModule> modules) {
      VbaProject toProject() {
        return new VbaProject(project.path(), project.name(), modules, project.problems());
      }
    }
    Deque<Collected> found = new ArrayDeque<>();
    try (Search search = search(Question.ALL_MODULES)) {
      for (Finding finding = search.next(); finding != null; finding = search.next()) {
        if (finding instanceof Finding.Macros project) {
          found.add(new Collected(project, new ArrayList<>()));
        } else if (finding instanceof Finding.Source source) {
          found.getLast().modules.add(source.module());
        }
      }
      return new Macros(
          found.stream().map(Collected::toProject).toList(),
          search.problems(),
          search.protections());
    }
  }

  /** {@return whether there are macros wherever {@link #modules()} looks} No source is read. */
  public MacroCheck checkForMacros() throws IOException {
    try (Search search = search(Question.PRESENCE)) {
      search.finish();
      return new MacroCheck(search.hasFoundMacros(), search.problems(), search.protections());
    }
  }

  private <T> Results<T> results(Question question, Function<Finding, @Nullable T> toValue) {
    Results<T> results = new Results<>(search(question), toValue, owned);
    owned.add(results);
    return results;
  }

  private Search search(Question question) {
    Search search = new Search(Formats.ALL, question, limits.values, size, given);
    start.accept(search);
    return search;
  }

  /** Releases the file, and ends the searches that are still open. */
  @Override
  public void close() throws IOException {
    try (resource) {
      for (Closeable part : List.copyOf(owned)) {
        part.close();
      }
    }
  }
}
