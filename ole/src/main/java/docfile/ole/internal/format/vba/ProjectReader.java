package docfile.ole.internal.format.vba;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.format.vba.ProjectDirectory.Listed;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Project;
import docfile.ole.vba.VbaModule;
import docfile.ole.vba.VbaModule.Kind;
import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the modules of one project, and where its directory fails, searches for them. */
public final class ProjectReader implements Project {
  private static final int MOST_DIRECTORY_BYTES = 2 << 20;
  private static final int MOST_MODULE_BYTES = 16 << 20;
  private static final int SEARCH_WINDOW = 64 * 1024;

  /** What a byte of the directory becomes, if it lists modules in the fewest bytes. */
  private static final int MEMORY_FOR_A_BYTE = 12;

  private static final int MOST_PROJECT_BYTES = 64 << 20;
  private static final int MOST_TEXT_BYTES = 256 * 1024;

  /** How source starts, with the flag bytes of its compression. */
  private static final String SOURCE_START = "\0Attribut";

  private static final Pattern NO_MODULE = Pattern.compile("(?i)dir|_VBA_PROJECT|__SRP_.*");

  private static final Map<String, Kind> KINDS =
      Map.of(
          "module",
          Kind.MODULE,
          "class",
          Kind.CLASS,
          "document",
          Kind.DOCUMENT,
          "baseclass",
          Kind.FORM);

  private final StorageEntry project;
  private final StorageEntry vba;
  final ProjectDirectory directory = new ProjectDirectory();
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Set<StreamEntry> seen = new HashSet<>();
  private final Memory memory;
  private final Consumer<Problem> problems;
  private final boolean directoryIsWhole;
  private final Iterator<Listed> listed;
  private final Iterator<Entry> children;
  private long bytesLeft = MOST_PROJECT_BYTES;
  private boolean toldOfCodePage;

  public ProjectReader(StorageEntry project, Memory memory, Consumer<Problem> problems)
      throws IOException {
    this.project = project;
    this.memory = memory;
    this.problems = problems;
    vba = project.storage("VBA");
    directoryIsWhole = readDirectory();
    readKinds();
    listed = directory.modules.iterator();
    children = vba.children().iterator();
  }

  @Override
  public String name() {
    return directory.name;
  }

  @Override
  public @Nullable VbaModule next() throws IOException {
    VbaModule module = null;
    while (module == null && listed.hasNext()) {
      module = readListed(listed.next());
    }
    while (module == null && children.hasNext()) {
      if (children.next() instanceof StreamEntry stream
          && !seen.contains(stream)
          && !NO_MODULE.matcher(stream.name()).matches()) {
        module = readUnlisted(stream);
      }
    }
    if (module != null
        && !toldOfCodePage
        && !directory.codePage.known()
        && module.source().chars().anyMatch(unit -> unit >= 0x80)) {
      toldOfCodePage = true;
      problems.accept(
          new Problem(
              Problem.Kind.UNSUPPORTED,
              vba.path(),
              directory.codePage.whyUnknown() + "; text is read as 1252"));
    }
    return module;
  }

  private boolean readDirectory() throws IOException {
    try {
      StreamEntry stream = Streams.child(vba, "dir");
      if (stream == null) {
        throw ByteReader.bad("it is missing");
      }
      stream.verify();
      byte[] bytes = new Decompression(Slice.of(stream), MOST_DIRECTORY_BYTES).readAllBytes();
      memory.hold((long) MEMORY_FOR_A_BYTE * bytes.length, "its list of modules");
      directory.read(bytes);
      return true;
    } catch (CompoundFileException e) {
      problems.accept(Streams.problem(vba.path() + "/dir", e));
      return false;
    }
  }

  /** Only the stream PROJECT tells classes, documents and forms apart. */
  private void readKinds() throws IOException {
    StreamEntry stream = Streams.child(project, "PROJECT");
    String text =
        stream == null
            ? ""
            : directory.codePage.decode(
                Streams.startOf(stream, MOST_TEXT_BYTES).getBytes(ISO_8859_1));
    for (String line :
        (Iterable<String>) text.lines().takeWhile(line -> !line.startsWith("["))::iterator) {
      int equals = line.indexOf('=');
      Kind kind = KINDS.get(line.substring(0, Math.max(0, equals)).toLowerCase(Locale.ROOT));
      if (kind != null) {
        int slash = line.indexOf('/', equals);
        kinds.put(
            Entry.foldCase(line.substring(equals + 1, slash < 0 ? line.length() : slash)), kind);
      }
    }
  }

  private @Nullable VbaModule readListed(Listed module) throws IOException {
    StreamEntry stream = Streams.child(vba, module.streamName());
    if (stream == null) {
      problems.accept(
          new Problem(
              Problem.Kind.DAMAGED,
              vba.path(),
              "the module \"" + module.name + "\" has no stream"));
    }
    return stream != null && seen.add(stream) ? read(module, stream, true) : null;
  }

  private @Nullable VbaModule readUnlisted(StreamEntry stream) throws IOException {
    Listed guess = new Listed();
    guess.name = stream.name();
    VbaModule module = read(guess, stream, false);
    if (directoryIsWhole && module != null) {
      problems.accept(
          new Problem(
              Problem.Kind.DAMAGED, stream.path(), "the project does not list this module"));
    }
    return module;
  }

  private @Nullable VbaModule read(Listed module, StreamEntry stream, boolean isListed)
      throws IOException {
    try {
      stream.verify();
      Slice bytes = Slice.of(stream);
      // Even a module without code has attributes, so none at all means that the source was wiped.
      long offset = startOfSource(module, bytes);
      if (offset >= 0) {
        return new VbaModule(module.name, kindOf(module), decompress(bytes.from(offset)));
      } else if (isListed) {
        throw ByteReader.bad("it has no source, though it may have compiled code");
      }
    } catch (CompoundFileException e) {
      problems.accept(Streams.problem(stream.path(), e));
    }
    return null;
  }

  /** A module that fails is charged too, or else many bombs would each take their time. */
  private String decompress(Slice bytes) throws IOException {
    long most = Math.min(MOST_MODULE_BYTES, bytesLeft);
    try {
      Decompression source = new Decompression(bytes, most);
      String text = source.toText(directory.codePage.charset(), memory);
      bytesLeft -= source.total();
      return text;
    } catch (CompoundFileException e) {
      bytesLeft -= e.reason() == Reason.LIMIT_EXCEEDED ? most / 4 : Math.min(most, bytes.size());
      throw e;
    }
  }

  private long startOfSource(Listed module, Slice bytes) throws IOException {
    return Decompression.startsAt(bytes, module.offset) ? module.offset : search(bytes);
  }

  /** The source of a module as it is stored, once all modules have been read without a problem. */
  byte[] storedSource(Listed module) throws IOException {
    Slice bytes = Slice.of(Streams.require(vba, module.streamName()));
    return new Decompression(bytes.from(startOfSource(module, bytes)), MOST_MODULE_BYTES)
        .readAllBytes();
  }

  private long search(Slice bytes) throws IOException {
    for (long from = 0; from < bytes.size(); from += SEARCH_WINDOW) {
      String text = bytes.from(from).start(SEARCH_WINDOW + SOURCE_START.length());
      for (int at = text.indexOf(SOURCE_START); at >= 0; at = text.indexOf(SOURCE_START, at + 1)) {
        if (Decompression.startsAt(bytes, from + at - 3)) {
          return from + at - 3;
        }
      }
    }
    return -1;
  }

  private Kind kindOf(Listed module) {
    Kind guess =
        project.child(module.name).orElse(null) instanceof StorageEntry ? Kind.FORM : Kind.CLASS;
    return kinds.getOrDefault(Entry.foldCase(module.name), module.ordinary ? Kind.MODULE : guess);
  }
}
