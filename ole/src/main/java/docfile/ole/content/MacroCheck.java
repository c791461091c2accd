package docfile.ole.content;

import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import docfile.ole.Protection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Whether a document has macros: ask {@link #presence()}. Immutable.
 *
 * @param found whether it, or a file within it, has a VBA project or an Excel 4 macro sheet
 * @param notLookedInto where there may be some; false is sure only if this is empty
 * @param protections what came of each password, by the path of its document
 */
public record MacroCheck(
    boolean found, List<Problem> notLookedInto, Map<String, Protection> protections) {
  /** Copies the list and the map. */
  public MacroCheck {
    notLookedInto = List.copyOf(notLookedInto);
    protections = Collections.unmodifiableMap(new LinkedHashMap<>(protections));
  }

  /** For a document in which nothing has a password. */
  public MacroCheck(boolean found, List<Problem> notLookedInto) {
    this(found, notLookedInto, Map.of());
  }

  /** {@return the answer, which tells none found from none there} */
  public MacroPresence presence() {
    if (found) {
      return MacroPresence.PRESENT;
    }
    return notLookedInto.isEmpty() ? MacroPresence.ABSENT : MacroPresence.UNKNOWN;
  }
}
