package docfile.cli.view;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.cli.io.Console;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** Warns of a low-level edit within a structure that has a command of its own. */
public final class Owners {
  private final Set<String> warnings = new LinkedHashSet<>();

  /** For an entry that is about to change, or a storage that is about to get one. */
  public void note(Entry target) {
    for (Entry at = target; at != null; at = at.parent().orElse(null)) {
      if (at instanceof StorageEntry storage && storage.find("VBA/dir").isPresent()) {
        warnings.add(
            "this edit is within a VBA project, and Office may no longer open the document; `docfile macros --import` changes source, and `docfile strip --macros` removes a project");
      } else if (Entry.foldCase(at.name()).startsWith("__ATTACH_VERSION1.0_#")) {
        warnings.add(
            "this edit is within an attachment, and the counts and sizes of the mail do not follow it; `docfile strip --attachment NAME` removes one");
      }
    }
  }

  public void warn(Console console, Path file) {
    warnings.forEach(warning -> console.warn(file + ": " + warning));
  }
}
