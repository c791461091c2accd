package docfile.cli.report;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.cli.io.Hints;
import docfile.cli.io.Json;
import docfile.cli.io.Password;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.cli.view.FindingView;
import docfile.cli.view.PropertyView;
import docfile.inspect.Finding;
import docfile.inspect.Inspection;
import docfile.inspect.Layout;
import docfile.inspect.Layout.Extent;
import docfile.inspect.Layout.Use;
import docfile.inspect.Rule;
import docfile.inspect.Severity;
import docfile.internal.text.Refusals;
import docfile.ole.DocumentInfo;
import docfile.ole.content.Document;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Gathers what the page shows. All text is made printable here, and stays text there. */
final class ReportData {
  private static final int FINDINGS_PER_RULE = 50;
  private static final int MOST_STREAM_EXTENTS = 300_000;
  private static final int STRUCTURE_BYTES = 2 << 20;
  private static final int BYTES_WITHOUT_STRUCTURE = 256 << 10;
  private static final Set<Use> STRUCTURES =
      EnumSet.of(Use.HEADER, Use.FAT, Use.DIFAT, Use.DIRECTORY, Use.MINI_FAT);

  private final Map<String, Object> data;
  private final long length;
  private final boolean full;
  private final Password password;
  private final HeldBytes held;
  private final List<List<String>> answers = new ArrayList<>();
  private @Nullable EntryRows entries;
  private @Nullable ContentRows contents;

  private ReportData(String name, long length, boolean full, Password password) {
    this.password = password;
    this.length = length;
    this.full = full;
    held = new HeldBytes(length);
    data = Json.object("name", Text.printable(name), "length", length, "full", full);
    Stream.of(
            "facts",
            "properties",
            "entries",
            "extents",
            "embedded",
            "macros",
            "problems",
            "findings",
            "bytes")
        .forEach(key -> data.put(key, List.of()));
    data.put("answers", answers);
  }

  /** The bytes are read from the channel when the data is written. */
  static Map<String, Object> of(
      String name, Path path, FileChannel bytes, boolean full, Password password)
      throws IOException {
    ReportData report = new ReportData(name, bytes.size(), full, password);
    if (!CompoundFile.hasSignature(path) && Document.isDocument(path)) {
      report.withoutContainer(path, bytes);
      return report.data;
    }
    try (Inspection inspection = Inspection.open(path)) {
      try (CompoundFile file = CompoundFile.open(path)) {
        report.contents(file, false);
      } catch (CompoundFileException e) {
        report.salvaged(inspection, e);
      }
      report.held.add(
          0,
          full ? report.length : report.entries == null ? BYTES_WITHOUT_STRUCTURE : 512,
          Long.MAX_VALUE);
      report.findings(inspection);
      report.answers.add(Answers.damage(inspection.count(Severity.ERROR), report.contents));
      if (report.entries != null) {
        report.layout(inspection.layout(), report.entries);
      }
    }
    report.data.put("bytes", report.held.describe(bytes));
    return report.data;
  }

  private void salvaged(Inspection inspection, CompoundFileException failure) throws IOException {
    String warning =
        "This file does not open: "
            + PageText.brief(Hints.addTo(failure.problem().replace(Refusals.NOT_COMPOUND, "")))
            + ".";
    Path copy = Files.createTempFile("docfile-", ".tmp");
    try {
      try (OutputStream output = Files.newOutputStream(copy)) {
        inspection.repair().writeTo(output);
      }
      try (CompoundFile file = CompoundFile.open(copy)) {
        contents(file, true);
      }
      data.put(
          "warning",
          warning + " The entries below are what a repair finds, and may rest on guesses.");
    } catch (CompoundFileException e) {
      Status.rethrowIfChanged(failure);
      if (failure.reason() == Reason.NOT_COMPOUND_FILE) {
        // This refuses other formats, and takes a file that has lost its header too.
        inspection.remnants();
      }
      data.put("warning", warning + " `docfile recover` saves what may have been its streams.");
    } finally {
      Files.delete(copy);
    }
  }

  /** OOXML, RTF, mail and archives have contents, and no sectors. */
  private void withoutContainer(Path path, FileChannel bytes) throws IOException {
    DocumentInfo info = DocumentInfo.read(bytes, password.characters());
    facts(info);
    try (Document document = password.addTo(Document.open(path))) {
      add(info, new ContentRows(document, entry -> Optional.empty(), full), false);
    } catch (CompoundFileException e) {
      Status.rethrowIfChanged(e);
      data.put("warning", "This file does not open: " + PageText.brief(e.problem()) + ".");
    }
    answers.add(Answers.damage(0, contents));
  }

  private void contents(CompoundFile file, boolean repaired) throws IOException {
    DocumentInfo info = DocumentInfo.of(file, password.characters());
    facts(info);
    entries = new EntryRows(file, info.streamCount(), full);
    data.put("entries", entries.rows);
    try (Document document = password.addTo(Document.of(file))) {
      add(info, new ContentRows(document, entries::numberOf, full), repaired);
    }
  }

  private void add(DocumentInfo info, ContentRows found, boolean repaired) {
    contents = found;
    data.putAll(found.describe());
    answers.clear();
    answers.addAll(Answers.about(info, found, repaired));
  }

  private void facts(DocumentInfo info) throws IOException {
    password.requireRight(info.protections());
    Map<String, Object> facts = info.fields();
    facts.put("size", length);
    // The answers above the table come from a deeper search.
    facts.keySet().removeAll(List.of("macros", "embeddedCount", "notLookedInto"));
    facts.replaceAll(
        (key, value) -> value instanceof String text ? PageText.withoutOffset(text) : value);
    data.put("facts", PageText.pairs(Stream.of(facts)));
    data.put(
        "properties", PageText.pairs(PropertyView.groups(info.properties()).values().stream()));
  }

  /** An extent is an offset, a length, and the number of a stream or the name of a use. */
  private void layout(Layout layout, EntryRows streams) {
    List<Object> extents = new ArrayList<>();
    Map<Integer, Long> placed = new HashMap<>();
    for (Extent extent : layout.extents()) {
      Optional<Integer> stream = extent.path().flatMap(streams::numberOf);
      if (STRUCTURES.contains(extent.use())) {
        held.add(extent.offset(), extent.length(), STRUCTURE_BYTES);
      }
      if (stream.isPresent() && extents.size() >= MOST_STREAM_EXTENTS) {
        streams.rows.get(stream.get()).put("chainGoesOn", true);
      } else if (extent.length() > 0) {
        extents.add(
            List.of(
                extent.offset(),
                extent.length(),
                stream.<Object>map(number -> number).orElse(Text.of(extent.use()))));
        stream.ifPresent(number -> placed.merge(number, extent.length(), Long::sum));
      }
    }
    data.put("sectorSize", layout.sectorSize());
    data.put("extents", extents);
    if (full && !data.containsKey("warning")) {
      // The page puts these together from the file's bytes, and so need not hold them twice.
      placed.forEach((number, bytes) -> dropPreviewIfPlaced(streams.rows.get(number), bytes));
    }
  }

  private static void dropPreviewIfPlaced(Map<String, Object> row, long placed) {
    if (!row.containsKey("error") && row.get("size") instanceof Long size && size <= placed) {
      row.remove("preview");
    }
  }

  private void findings(Inspection inspection) throws IOException {
    Map<Rule, Integer> shown = new EnumMap<>(Rule.class);
    Map<String, Long> counts = new LinkedHashMap<>();
    List<Object> rows = new ArrayList<>();
    for (Finding finding : inspection.findings()) {
      counts.put(finding.rule().id(), inspection.count(finding.rule()));
      if (shown.merge(finding.rule(), 1, Integer::sum) <= FINDINGS_PER_RULE) {
        Map<String, Object> row = FindingView.describe(finding);
        row.put("path", PageText.brief(finding.path().orElse("")));
        row.put("message", PageText.brief(Hints.addTo(finding.message())));
        rows.add(row);
        held.add(Math.min(finding.offset(), length - 1), 1, Long.MAX_VALUE);
      }
    }
    data.put("findings", rows);
    data.put("countsByRule", counts);
    data.put("counts", FindingView.counts(inspection));
  }
}
