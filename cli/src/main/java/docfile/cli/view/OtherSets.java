package docfile.cli.view;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.cli.io.Json;
import docfile.cli.io.Status;
import docfile.ole.DocumentProperties;
import docfile.ole.PropertySet;
import docfile.ole.Section;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The property sets in a root besides the standard two, a row for each section. */
public final class OtherSets {
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final Map<String, Object> lines = new LinkedHashMap<>();
  private final List<String> problems = new ArrayList<>();

  public OtherSets(StorageEntry root, int codePage) throws IOException {
    for (Entry entry : DocumentProperties.otherSets(root)) {
      String name = entry.name().substring(1);
      try {
        PropertySet set = PropertySet.read(entry, codePage);
        set.problems().forEach(problem -> problems.add(name + ": " + problem));
        for (Section section : set.sections()) {
          Map<String, Object> values = PropertyView.values(section);
          rows.add(
              Json.object(
                  "stream", entry.name(), "formatId", section.formatId(), "values", values));
          String prefix = name + (set.sections().size() > 1 ? "." + section.formatId() : "") + ".";
          values.forEach((key, value) -> lines.put(prefix + key, value));
        }
      } catch (CompoundFileException e) {
        Status.rethrowIfChanged(e);
        problems.add(name + ": " + e.problem());
      }
    }
  }

  public List<Map<String, Object>> rows() {
    return rows;
  }

  /** Each value under the name of its stream and its own. */
  public Map<String, Object> lines() {
    return lines;
  }

  public List<String> problems() {
    return problems;
  }
}
