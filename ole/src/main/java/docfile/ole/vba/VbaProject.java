package docfile.ole.vba;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.format.vba.ProjectReader;
import docfile.ole.internal.format.vba.Vba;
import docfile.ole.internal.search.Memory;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The modules of a VBA project. Immutable. This is the stored source; the compiled code beside it,
 * which need not match, is not read.
 *
 * @param path where the project is in its document
 * @param name its name; empty if that is lost
 * @param modules the modules that could be read, in stored order
 * @param problems why there may be more
 */
public record VbaProject(
    String path, String name, List<VbaModule> modules, List<Problem> problems) {
  /** Copies the lists. */
  public VbaProject {
    modules = List.copyOf(modules);
    problems = List.copyOf(problems);
  }

  /**
   * {@return the project in a storage that has the storage {@code VBA}, or nothing for any other} A
   * damaged module is a problem, and costs no other. A module may have 16 MiB, and a project 64
   * MiB. To find the projects of a document, use {@link docfile.ole.content.Document#macros()}.
   */
  public static Optional<VbaProject> read(StorageEntry storage) throws IOException {
    if (!Vba.isProject(storage)) {
      return Optional.empty();
    }
    List<VbaModule> modules = new ArrayList<>();
    List<Problem> problems = new ArrayList<>();
    Memory memory = Memory.byDefault();
    ProjectReader reader = new ProjectReader(storage, memory, problems::add);
    try {
      for (VbaModule module = reader.next(); module != null; module = reader.next()) {
        memory.keepSource(module.source().length());
        modules.add(module);
      }
    } catch (CompoundFileException e) {
      problems.add(Streams.problem(storage.path(), e));
    }
    return Optional.of(new VbaProject(storage.path(), reader.name(), modules, problems));
  }
}
