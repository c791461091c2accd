package docfile.ole.content;

import docfile.ole.MacroPresence;
import docfile.ole.Problem;
import java.util.List;

/**
 * Whether a document has macros: ask {@link #presence()}. Immutable.
 *
 * @param found whether it, or a file within it, has a VBA project or an Excel 4 macro sheet
 * @param notLookedInto where there may be some; false is sure only if this is empty
 */
public record MacroCheck(boolean found, List<Problem> notLookedInto) {
  /** Copies the list. */
  public MacroCheck {
    notLookedInto = List.copyOf(notLookedInto);
  }

  /** {@return the answer, which tells none found from none there} */
  public MacroPresence presence() {
    if (found) {
      return MacroPresence.PRESENT;
    }
    return notLookedInto.isEmpty() ? MacroPresence.ABSENT : MacroPresence.UNKNOWN;
  }
}
