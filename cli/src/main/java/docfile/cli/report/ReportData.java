package docfile.cli.report;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.Metadata;
import docfile.StreamEntry;
import docfile.cli.io.Budget;
import docfile.cli.io.Interruption;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.cli.view.EntryPaths;
import docfile.cli.view.FindingView;
import docfile.cli.view.MetadataView;
import docfile.cli.view.PropertyView;
import docfile.inspect.Finding;
import docfile.inspect.Inspection;
import docfile.inspect.Rule;
import docfile.ole.DocumentInfo;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Gathers what the page shows. All text is made printable here, and stays text there. */
final class ReportData {
  private static final int PREVIEW_BYTES_IN_ALL = 3 << 20;
  private static final int LONGEST_PREVIEW = 1024;
  private static final int SHORTEST_PREVIEW = 16;
  private static final int LONGEST_VALUE = 2000;
  private static final int MOST_PROPERTIES = 1000;
  private static final int FINDINGS_PER_RULE = 50;

  private final Map<String, Object> data =
      Json.object("facts", List.of(), "properties", List.of(), "entries", List.of());
  private final Path path;

  /** The number of each stream on the page, by path. */
  private final Map<String, Integer> numbers = new HashMap<>();

  private ReportData(Path path) {
    this.path = path;
  }

  static Map<String, Object> of(Path path) throws IOException {
    ReportData report = new ReportData(path);
    report.data.put("name", Text.printable(String.valueOf(path.getFileName())));
    try (Inspection inspection = Inspection.open(path)) {
      try (CompoundFile file = CompoundFile.open(path)) {
        report.contents(file);
      } catch (CompoundFileException e) {
        report.salvaged(inspection, e);
      }
      report.findings(inspection);
      if (!List.of().equals(report.data.get("entries"))) {
        report.data.put(
            "map", new SectorMap(inspection.layout(), Files.size(path), report.numbers).describe());
      }
    }
    return report.data;
  }

  private void salvaged(Inspection inspection, CompoundFileException failure) throws IOException {
    String warning = "This file does not open: " + Status.describe(failure) + ".";
    Path copy = Files.createTempFile("docfile-", ".tmp");
    try {
      try (OutputStream output = Files.newOutputStream(copy)) {
        inspection.repair().writeTo(output);
      }
      try (CompoundFile file = CompoundFile.open(copy)) {
        contents(file);
      }
      data.put(
          "warning",
          warning + " The entries below are what a repair finds, and may rest on guesses.");
    } catch (CompoundFileException e) {
      if (failure.reason() == Reason.NOT_COMPOUND_FILE || failure.reason() == Reason.CHANGED) {
        throw failure;
      }
      data.put("warning", warning);
    } finally {
      Files.delete(copy);
    }
  }

  private void contents(CompoundFile file) throws IOException {
    DocumentInfo info = DocumentInfo.of(file);
    Map<String, Object> facts = info.fields();
    facts.put("size", Files.size(path));
    data.put("facts", pairs(facts).toList());
    data.put(
        "properties",
        PropertyView.groups(info.properties()).values().stream()
            .flatMap(ReportData::pairs)
            .limit(MOST_PROPERTIES)
            .toList());

    int preview =
        Math.max(
            SHORTEST_PREVIEW,
            Math.min(LONGEST_PREVIEW, PREVIEW_BYTES_IN_ALL / Math.max(1, info.streamCount())));
    EntryPaths paths = new EntryPaths(file.root());
    Map<Entry, Integer> storages = new HashMap<>();
    List<Object> entries = new ArrayList<>();
    Budget budget = new Budget(2 * file.length());
    for (Entry entry : file.root().walk().toList()) {
      Interruption.check();
      Map<String, Object> row =
          Json.object(
              "name",
              Text.printable(paths.displayName(entry)),
              "parent",
              entry.parent().map(storages::get));
      if (!entry.metadata().equals(Metadata.NONE)) {
        row.put("metadata", pairs(MetadataView.describe(entry.metadata())).toList());
      }
      if (entry instanceof StreamEntry stream) {
        numbers.putIfAbsent(entry.path(), entries.size());
        row.put("size", stream.size());
        preview(stream, preview, row, budget, file.length());
      } else {
        storages.put(entry, entries.size());
        Budget.damageOf(entry)
            .ifPresent(damage -> row.put("error", Text.printable(damage.problem())));
      }
      entries.add(row);
    }
    data.put("entries", entries);
  }

  /** Opening a stream walks its chain, which streams that share one could make endless. */
  private static void preview(
      StreamEntry stream, int length, Map<String, Object> row, Budget budget, long fileLength)
      throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    try {
      budget.charge(Math.min(stream.size(), fileLength / 16));
      try (InputStream input = stream.newInputStream()) {
        for (int next = input.read(); next >= 0 && start.size() < length; next = input.read()) {
          start.write(next);
        }
      }
      stream.verify();
    } catch (CompoundFileException e) {
      row.put("error", Text.printable(e.problem()));
    }
    row.put("preview", Base64.getEncoder().encodeToString(start.toByteArray()));
  }

  private static Stream<List<String>> pairs(Map<String, Object> fields) {
    return fields.entrySet().stream()
        .map(field -> List.of(brief(field.getKey()), brief(PropertyView.show(field.getValue()))));
  }

  private static String brief(String text) {
    return Text.printable(
        text.length() > LONGEST_VALUE ? text.substring(0, LONGEST_VALUE) + "…" : text);
  }

  private void findings(Inspection inspection) throws IOException {
    Map<Rule, Integer> shown = new EnumMap<>(Rule.class);
    List<Object> rows = new ArrayList<>();
    for (Finding finding : inspection.findings()) {
      if (shown.merge(finding.rule(), 1, Integer::sum) <= FINDINGS_PER_RULE) {
        Map<String, Object> row = FindingView.describe(finding);
        row.put("path", brief(finding.path().orElse("")));
        row.put("message", brief(finding.message()));
        rows.add(row);
      }
    }
    data.put("findings", rows);
    data.put("counts", FindingView.counts(inspection));
  }
}
