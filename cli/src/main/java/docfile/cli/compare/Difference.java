package docfile.cli.compare;

import docfile.Entry;
import docfile.StreamEntry;
import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.cli.view.EntryPaths;
import java.util.List;
import java.util.Map;

/**
 * An entry that one of two files lacks, or has otherwise.
 *
 * @param entry the entry, in the newer file unless it was removed
 * @param paths the paths of its file
 * @param what the parts that changed
 */
public record Difference(Kind kind, Entry entry, EntryPaths paths, List<String> what) {
  /** What became of the entry. */
  public enum Kind {
    ADDED,
    REMOVED,
    CHANGED
  }

  public Map<String, Object> describe() {
    Map<String, Object> fields = Json.object("kind", Text.of(kind), "path", entry.path());
    if (paths.isInstaller()) {
      fields.put("displayPath", paths.displayPath(entry));
    }
    fields.put("type", entry instanceof StreamEntry ? "stream" : "storage");
    fields.put("what", what);
    return fields;
  }

  @Override
  public String toString() {
    return Text.padRight(Text.of(kind), 9)
        + paths.shown(entry)
        + (what.isEmpty() ? "" : "  " + String.join(", ", what));
  }
}
