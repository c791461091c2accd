package docfile.ole.internal.search;

import docfile.ole.DocumentType;
import docfile.ole.OlePackage;
import docfile.ole.Problem;
import docfile.ole.vba.VbaModule;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a search gives, one at a time. */
public sealed interface Finding {
  /**
   * An embedded file.
   *
   * @param label what its holder calls it; or none
   * @param objectType that of the object which it is or was wrapped in
   * @param payload none for a link, or if it cannot be read
   */
  record File(
      String path,
      int depth,
      FileKind kind,
      String name,
      String label,
      Details details,
      @Nullable DocumentType objectType,
      @Nullable OlePackage olePackage,
      @Nullable Payload payload,
      @Nullable Problem problem)
      implements Finding {}

  /** A VBA project, which comes before its modules. Its problems are added while those are read. */
  record Macros(String path, String name, List<Problem> problems) implements Finding {}

  record Source(Macros project, VbaModule module) implements Finding {}
}
