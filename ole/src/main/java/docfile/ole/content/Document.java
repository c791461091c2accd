package docfile.ole.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.internal.text.Refusals;
import docfile.ole.Problem;
import docfile.ole.internal.ZipArchive;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A compound file, an OOXML package or an RTF document, opened for what it holds. For one thread at
 * a time.
 *
 * <pre>{@code
 * try (Document mail = Document.open(path); EmbeddedFiles files = mail.embeddedFiles()) {
 *   for (EmbeddedFile file = files.next(); file != null; file = files.next()) {
 *     index(file.name(), file.newInputStream());
 *   }
 *   files.problems().forEach(System.err::println);
 * }
 * }</pre>
 *
 * <p>What must be inflated goes to a temporary file if it has over 2 MiB.
 */
public final class Document implements Closeable {
  private final Start start;
  private final long size;
  private final Closeable resource;
  private final ContentLimits limits;

  private interface Start {
    void begin(Search search) throws IOException;
  }

  private Document(Start start, long size, Closeable resource, ContentLimits limits) {
    this.start = start;
    this.size = size;
    this.resource = resource;
    this.limits = limits;
  }

  /** {@return the document in a compound file that is open} Closing it leaves the file open. */
  public static Document of(CompoundFile file) throws IOException {
    return over(file, () -> {}, false);
  }

  private static Document over(CompoundFile file, Closeable resource, boolean isObject)
      throws IOException {
    return new Document(
        search -> {
          search.storages(Place.TOP, file.root());
          if (isObject) {
            search.rootAsObject(file.root());
          }
        },
        file.length(),
        resource,
        ContentLimits.defaults());
  }

  /**
   * {@return the document in a file, whose contents tell its format} Under a name such as {@code
   * oleObject1.bin}, a compound file is itself the first of its embedded files, since nothing else
   * tells an object from a document.
   *
   * @throws CompoundFileException if it has none of the three formats, or is too damaged to open
   */
  public static Document open(Path path) throws IOException {
    try {
      CompoundFile file = CompoundFile.open(path);
      return over(
          file, file, String.valueOf(path.getFileName()).matches("(?i).*oleObject\\d*\\.bin"));
    } catch (CompoundFileException e) {
      if (e.reason() != Reason.NOT_COMPOUND_FILE) {
        throw e;
      }
    }
    SeekableByteChannel channel = Files.newByteChannel(path);
    return closingOnFailure(channel, () -> Slice.of(channel));
  }

  /**
   * {@return the document in all of a channel} Closing it closes the channel; if this fails, the
   * channel stays open.
   *
   * @throws CompoundFileException if it has none of the three formats, or is too damaged to open
   */
  public static Document open(SeekableByteChannel channel) throws IOException {
    return open(Slice.of(channel), channel);
  }

  /**
   * {@return the document in the rest of a stream, with at most {@link Options#spoolLimit()} bytes}
   * The stream is read to its end, and not closed.
   *
   * @throws CompoundFileException if it has none of the three formats, or is too damaged to open
   */
  public static Document open(InputStream input, Options options) throws IOException {
    byte[] first = input.readNBytes(512);
    if (Format.of(Slice.of(first, first.length)) == Format.OTHER) {
      throw otherFormat(first);
    }
    Scratch spool = new Scratch();
    return closingOnFailure(
        spool,
        () -> {
          byte[] chunk = new byte[64 * 1024];
          spool.write(first);
          for (int count = input.read(chunk); count >= 0; count = input.read(chunk)) {
            if (spool.size() + count > options.spoolLimit()) {
              throw Refusals.longInput(options.spoolLimit());
            }
            spool.write(chunk, 0, count);
          }
          return spool.slice();
        });
  }

  private interface Reading {
    Slice bytes() throws IOException;
  }

  private static Document closingOnFailure(Closeable resource, Reading reading) throws IOException {
    try {
      return open(reading.bytes(), resource);
    } catch (IOException | RuntimeException e) {
      try (resource) {
        throw e;
      }
    }
  }

  private static Document open(Slice bytes, Closeable resource) throws IOException {
    Format format = Format.of(bytes);
    if (format == Format.COMPOUND) {
      CompoundFile file = CompoundFile.open(bytes.newChannel());
      return over(
          file,
          () -> {
            try (resource) {
              file.close();
            }
          },
          false);
    }
    if (format == Format.OTHER) {
      throw otherFormat(bytes.start(512).getBytes(ISO_8859_1));
    }
    if (format == Format.ZIP && new ZipArchive(bytes).member(ZipArchive.CONTENT_TYPES) == null) {
      throw notADocument("it is a ZIP archive without " + ZipArchive.CONTENT_TYPES);
    }
    return new Document(
        search -> search.open(Place.TOP, bytes), bytes.size(), resource, ContentLimits.defaults());
  }

  /** Core can say what a file is that it refuses. */
  private static CompoundFileException otherFormat(byte[] start) throws IOException {
    try {
      CompoundFile.open(start).close();
      return notADocument("its format is unknown");
    } catch (CompoundFileException e) {
      return notADocument(e.problem().replaceFirst("^[^:]*: ", ""));
    }
  }

  private static CompoundFileException notADocument(String cause) {
    return new CompoundFileException(
        Reason.NOT_COMPOUND_FILE, "not a compound file, OOXML or RTF: " + cause, -1, null);
  }

  /** {@return this document with other limits} Closing either closes both. */
  public Document withLimits(ContentLimits limits) {
    return new Document(start, size, resource, requireNonNull(limits));
  }

  /**
   * {@return the objects, attachments and objects in slides} Those within objects that are
   * storages, such as attached messages, are included.
   */
  public EmbeddedFiles embeddedFiles() {
    return new EmbeddedFiles(search(Search.Aim.FILES).agenda);
  }

  /**
   * {@return the same, and the files within each that is a document, to the depth of the limits}
   */
  public EmbeddedFiles allEmbeddedFiles() {
    return new EmbeddedFiles(search(Search.Aim.ALL_FILES).agenda);
  }

  /** {@return the macros of this document, and of those within it to the depth of the limits} */
  public Macros macros() throws IOException {
    Search search = search(Search.Aim.MACRO_SOURCE);
    List<Problem> problems = finish(search);
    return new Macros(search.projects, problems);
  }

  /** {@return whether there are macros wherever {@link #macros()} looks} No source is read. */
  public MacroCheck checkForMacros() throws IOException {
    Search search = search(Search.Aim.MACRO_PRESENCE);
    List<Problem> problems = finish(search);
    return new MacroCheck(search.macrosFound, problems);
  }

  private static List<Problem> finish(Search search) throws IOException {
    try (EmbeddedFiles files = new EmbeddedFiles(search.agenda)) {
      EmbeddedFile file;
      do {
        file = files.next();
      } while (file != null);
      return files.problems();
    }
  }

  private Search search(Search.Aim aim) {
    Search search = new Search(aim, limits, size);
    search.agenda.push(
        Place.TOP,
        () -> {
          start.begin(search);
          return null;
        });
    return search;
  }

  /** Releases the file. */
  @Override
  public void close() throws IOException {
    resource.close();
  }
}
