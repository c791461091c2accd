package docfile.ole.internal.search;

import docfile.ole.Problem;
import docfile.ole.vba.VbaModule;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A VBA project that is being read. */
public interface Project {
  String name();

  /** The next module that can be read, or null after the last. */
  @Nullable VbaModule next() throws IOException;

  /** A project that was found. */
  interface Source {
    Project open(Memory memory, Consumer<Problem> problems) throws IOException;
  }
}
