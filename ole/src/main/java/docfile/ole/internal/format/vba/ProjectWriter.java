package docfile.ole.internal.format.vba;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNull;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.ole.Change;
import docfile.ole.EditRefusedException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.format.vba.ProjectDirectory.Listed;
import docfile.ole.internal.search.Revision;
import docfile.ole.vba.VbaModule;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gives a project new source. All compiled code goes, or else Office might run that. */
final class ProjectWriter {
  private static final byte[] NO_COMPILED_CODE = {(byte) 0xCC, 0x61, -1, -1, 0, 0, 0};
  private static final int LONGEST_LINE = 1023;
  private static final int MOST_TEXT_BYTES = 256 * 1024;
  private static final Pattern LEGAL_NAME = Pattern.compile("\\p{L}[\\p{L}\\p{Nd}_]{0,30}");
  private static final Pattern MODULE_LINE =
      Pattern.compile("(?imd)^(ID|Module|Class|Document|BaseClass)=.*+\n");

  /** The stored bytes, the text, its lines and the compressed bytes. */
  private static final int MEMORY_FOR_A_CHARACTER = 10;

  private final StorageEntry project;
  private final StorageEntry vba;
  private final Revision revision;
  private final ProjectReader reader;
  private final ProjectDirectory directory;
  private final Charset charset;
  private final Map<Listed, String> sources = new LinkedHashMap<>();
  private final Map<Listed, byte[]> replaced = new HashMap<>();
  private final List<String> added = new ArrayList<>();
  private final Map<String, String> fileNames = new HashMap<>();

  ProjectWriter(StorageEntry project, Revision revision) throws IOException {
    this.project = project;
    this.revision = revision;
    vba = project.storage("VBA");
    List<Problem> problems = new ArrayList<>();
    reader = new ProjectReader(project, revision.memory(), problems::add);
    directory = reader.directory;
    charset = directory.statesCodePage() ? directory.codePage.charset() : US_ASCII;
    Iterator<Listed> listed = directory.modules.iterator();
    for (VbaModule module = reader.next();
        module != null && problems.isEmpty();
        module = reader.next()) {
      revision
          .memory()
          .hold((long) MEMORY_FOR_A_CHARACTER * module.source().length(), "its source");
      sources.put(listed.next(), module.source());
    }
    if (!problems.isEmpty()) {
      throw revision.refusal(
          problems.get(0).path(), "the project cannot be read whole: " + problems.get(0).message());
    }
    if (listed.hasNext()) {
      throw revision.refusal(vba.path(), "two of its modules share one stream");
    }
  }

  void run() throws IOException {
    String text =
        new String(
            ByteReader.load(Streams.require(project, "PROJECT"), MOST_TEXT_BYTES), ISO_8859_1);
    if (text.replace("\r\n", "").matches("(?s).*[\r\n].*")) {
      throw revision.refusal(
          project.path(),
          "the project has the line ends of an old Mac, which Docfile does not write");
    }
    for (Map.Entry<String, byte[]> file : revision.request.modules().entrySet()) {
      revision
          .memory()
          .hold((long) MEMORY_FOR_A_CHARACTER * file.getValue().length, "the new source");
      take(SourceFile.read(file.getKey(), file.getValue(), charset));
    }
    for (Listed module : directory.modules) {
      put(
          module.streamName(),
          replaced.containsKey(module) ? replaced.get(module) : reader.storedSource(module));
    }
    put("dir", directory.withoutCompiledCode(added));
    revision.storages.put(vba, "_VBA_PROJECT", NO_COMPILED_CODE);
    vba.children().stream()
        .filter(child -> Entry.foldCase(child.name()).startsWith("__SRP_"))
        .forEach(revision.storages::drop);
    if (!added.isEmpty()) {
      listAdded(text);
    }
    revision.did(Change.Kind.COMPILED_CODE_REMOVED, project.path(), "");
  }

  private void take(SourceFile file) throws IOException {
    String name = file.moduleName();
    Listed module = find(name);
    String other =
        fileNames.put(Entry.foldCase(module == null ? name : module.name), file.fileName());
    if (other != null) {
      throw new EditRefusedException(
          other + " and " + file.fileName() + " are both the module " + name);
    }
    if (!file.isStandard() && (module == null || module.ordinary)) {
      throw refusal(
          file,
          module == null
              ? "the project has no module " + name + ", and only standard modules can be added"
              : "it is a class or a form, but " + name + " is a standard module");
    }
    if (module == null) {
      requireFree(file, name);
      put(name, encode(file, file.asNew()));
      added.add(name);
      revision.did(Change.Kind.MODULE_ADDED, project.path(), name);
      return;
    }
    List<String> old = requireNonNull(sources.get(module)).lines().toList();
    List<String> lines = file.inPlaceOf(old);
    if (!lines.equals(old)) {
      replaced.put(module, encode(file, lines));
      revision.did(Change.Kind.MODULE_REPLACED, project.path(), module.name);
    }
  }

  /** The name in a module's source can differ from that in the directory. */
  private @Nullable Listed find(String name) {
    return Stream.concat(
            directory.modules.stream().filter(module -> module.name.equalsIgnoreCase(name)),
            directory.modules.stream()
                .filter(
                    module ->
                        SourceFile.nameIn(
                                requireNonNull(sources.get(module)).lines().limit(10).toList())
                            .filter(name::equalsIgnoreCase)
                            .isPresent()))
        .findFirst()
        .orElse(null);
  }

  private void requireFree(SourceFile file, String name) throws EditRefusedException {
    if (!LEGAL_NAME.matcher(name).matches() || name.length() > 31) {
      throw refusal(
          file,
          "the name of a module is a letter and up to 30 letters, digits or _, and not " + name);
    }
    if (vba.child(name).isPresent()
        || name.equalsIgnoreCase(directory.name)
        || directory.referenceNames().stream().anyMatch(name::equalsIgnoreCase)) {
      throw refusal(
          file, "the project, one of its references or one of its streams has the name " + name);
    }
  }

  private byte[] encode(SourceFile file, List<String> lines) throws EditRefusedException {
    boolean hasLineFeeds =
        sources.values().stream()
            .anyMatch(source -> source.contains("\n") && !source.contains("\r"));
    ByteWriter bytes = new ByteWriter();
    for (String line : lines) {
      byte[] encoded = line.getBytes(charset);
      if (!new String(encoded, charset).equals(line)) {
        int point =
            line.codePoints()
                .filter(
                    one ->
                        !new String(Character.toString(one).getBytes(charset), charset)
                            .equals(Character.toString(one)))
                .findFirst()
                .orElse(0);
        throw refusal(
            file,
            "the project's code page, %s, lacks the character U+%04X in the line: %s"
                .formatted(charset.name(), point, brief(line)));
      }
      if (encoded.length > LONGEST_LINE) {
        throw refusal(
            file,
            "a line has more than the " + LONGEST_LINE + " bytes that VBA takes: " + brief(line));
      }
      bytes.put(encoded).put((hasLineFeeds ? "\n" : "\r\n").getBytes(US_ASCII));
    }
    return bytes.toBytes();
  }

  private static String brief(String line) {
    return line.length() > 60 ? line.substring(0, 60) + "..." : line;
  }

  private static EditRefusedException refusal(SourceFile file, String cause) {
    return new EditRefusedException(file.fileName() + ": " + cause);
  }

  private void put(String stream, byte[] plain) throws EditRefusedException {
    byte[] compressed = Compression.compress(plain);
    if (compressed == null) {
      throw revision.refusal(
          vba.path() + "/" + stream,
          "4,096 bytes of it have too few repeats for the compression that Office loads");
    }
    revision.storages.put(vba, stream, compressed);
  }

  /** Every other line stays, and with them the lock of the editor. */
  private void listAdded(String text) {
    int options = text.indexOf("\r\n[");
    int after =
        MODULE_LINE
            .matcher(text)
            .region(0, options < 0 ? text.length() : options + 2)
            .results()
            .mapToInt(MatchResult::end)
            .max()
            .orElse(0);
    String lines =
        added.stream()
            .map(name -> "Module=" + new String(name.getBytes(charset), ISO_8859_1) + "\r\n")
            .collect(Collectors.joining());
    revision.storages.put(
        project,
        "PROJECT",
        (text.substring(0, after) + lines + text.substring(after)).getBytes(ISO_8859_1));
    ByteWriter names = new ByteWriter();
    Stream.concat(directory.modules.stream().map(module -> module.name), added.stream())
        .forEach(
            name -> names.put(directory.codePage.encode(name)).put(CodePage.UNICODE.encode(name)));
    revision.storages.put(project, "PROJECTwm", names.number(0, 2).toBytes());
  }
}
