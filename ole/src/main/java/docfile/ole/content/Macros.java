package docfile.ole.content;

import docfile.ole.Problem;
import docfile.ole.Protection;
import docfile.ole.vba.VbaProject;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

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
 * @param protections what came of each password, by the path of its document
 */
public record Macros(
    List<VbaProject> projects, List<Problem> problems, Map<String, Protection> protections) {
  /** Copies the lists. */
  public Macros {
    projects = List.copyOf(projects);
    problems = List.copyOf(problems);
    protections = Collections.unmodifiableMap(new LinkedHashMap<>(protections));
  }

  /** For a document in which nothing has a password. */
  public Macros(List<VbaProject> projects, List<Problem> problems) {
    this(projects, problems, Map.of());
  }
}
