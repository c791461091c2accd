package docfile.ole.vba;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.vba.ProjectDirectory.Listed;
import docfile.ole.vba.VbaModule.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the modules of one project, and where its directory fails, searches for them. */
final class ProjectReader {
  private static final int MOST_STREAM_BYTES = 64 << 20;
  private static final int MOST_PROJECT_BYTES = 64 << 20;
  private static final int MOST_TEXT_BYTES = 1 << 20;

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
  private final ProjectDirectory directory = new ProjectDirectory();
  private final Map<String, Kind> kinds = new HashMap<>();
  private final Set<StreamEntry> seen = new HashSet<>();
  private final List<VbaModule> modules = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private long bytesLeft = MOST_PROJECT_BYTES;

  ProjectReader(StorageEntry project) throws IOException {
    this.project = project;
    vba = project.storage("VBA");
  }

  VbaProject read() throws IOException {
    boolean listed = readDirectory();
    readKinds();
    for (Listed module : directory.modules) {
      StreamEntry stream =
          Streams.child(vba, module.stream.isEmpty() ? module.name : module.stream);
      if (stream == null) {
        problems.add(
            new Problem(
                Problem.Kind.DAMAGED,
                vba.path(),
                "the module \"" + module.name + "\" has no stream"));
      } else if (seen.add(stream)) {
        readModule(module, stream, true);
      }
    }
    for (Entry child : vba.children()) {
      if (child instanceof StreamEntry stream
          && !seen.contains(stream)
          && !NO_MODULE.matcher(stream.name()).matches()) {
        readUnlisted(stream, listed);
      }
    }
    if (!directory.codePage.known()
        && modules.stream().anyMatch(module -> !US_ASCII.newEncoder().canEncode(module.source()))) {
      problems.add(
          new Problem(
              Problem.Kind.UNSUPPORTED,
              vba.path(),
              directory.codePage.whyUnknown() + "; text is read as 1252"));
    }
    return new VbaProject(project.path(), directory.name, modules, problems);
  }

  private boolean readDirectory() throws IOException {
    try {
      StreamEntry stream = Streams.child(vba, "dir");
      if (stream == null) {
        throw ByteReader.bad("it is missing");
      }
      directory.read(
          Decompression.run(
              ByteReader.load(stream, MOST_STREAM_BYTES), 0, Decompression.MOST_BYTES));
      return true;
    } catch (CompoundFileException e) {
      problems.add(Streams.problem(vba.path() + "/dir", e));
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
    for (String line : text.lines().takeWhile(line -> !line.startsWith("[")).toList()) {
      int equals = line.indexOf('=');
      Kind kind = KINDS.get(line.substring(0, Math.max(0, equals)).toLowerCase(Locale.ROOT));
      if (kind != null) {
        int slash = line.indexOf('/', equals);
        kinds.put(
            Entry.foldCase(line.substring(equals + 1, slash < 0 ? line.length() : slash)), kind);
      }
    }
  }

  private void readUnlisted(StreamEntry stream, boolean directoryIsWhole) throws IOException {
    Listed module = new Listed();
    module.name = stream.name();
    int before = modules.size();
    readModule(module, stream, false);
    if (directoryIsWhole && modules.size() > before) {
      problems.add(
          new Problem(
              Problem.Kind.DAMAGED, stream.path(), "the project does not list this module"));
    }
  }

  private void readModule(Listed module, StreamEntry stream, boolean isListed) throws IOException {
    try {
      byte[] bytes = ByteReader.load(stream, MOST_STREAM_BYTES);
      // Even a module without code has attributes, so none at all means that the source was wiped.
      int offset =
          Decompression.startsAt(bytes, module.offset) ? (int) module.offset : search(bytes);
      if (offset < 0 && isListed) {
        throw ByteReader.bad("it has no source, though it may have compiled code");
      } else if (offset >= 0) {
        byte[] source = decompress(bytes, offset);
        modules.add(
            new VbaModule(
                module.name, kindOf(module), new String(source, directory.codePage.charset())));
      }
    } catch (CompoundFileException e) {
      problems.add(Streams.problem(stream.path(), e));
    }
  }

  /** A module that fails is charged too, or else many bombs would each take their time. */
  private byte[] decompress(byte[] bytes, int offset) throws CompoundFileException {
    long most = Math.min(Decompression.MOST_BYTES, bytesLeft);
    try {
      byte[] source = Decompression.run(bytes, offset, most);
      bytesLeft -= source.length;
      return source;
    } catch (CompoundFileException e) {
      bytesLeft -= e.reason() == Reason.LIMIT_EXCEEDED ? most / 4 : Math.min(most, bytes.length);
      throw e;
    }
  }

  private static int search(byte[] bytes) {
    String text = new String(bytes, ISO_8859_1);
    for (int at = text.indexOf(SOURCE_START, 3); at >= 0; at = text.indexOf(SOURCE_START, at + 1)) {
      if (Decompression.startsAt(bytes, at - 3L)) {
        return at - 3;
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
