package docfile.ole.content;

import docfile.ole.Problem;
import docfile.ole.vba.VbaProject;
import java.util.List;

/**
 * Take this to have all macros at once, by project; {@link MacroModules} gives one module at a
 * time, in less memory.
 *
 * <p>These are the macros of a document and of all documents within it. It has none only if both
 * lists are empty.
 *
 * @param projects the VBA projects, the document's own first
 * @param problems the macros whose source cannot be given, and the places that could not be looked
 *     into; the problems of the projects are among them
 */
public record Macros(List<VbaProject> projects, List<Problem> problems) {
  /** Copies the lists. */
  public Macros {
    projects = List.copyOf(projects);
    problems = List.copyOf(problems);
  }
}
