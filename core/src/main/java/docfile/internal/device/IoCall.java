package docfile.internal.device;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Something that gives a result, and may fail as I/O does. */
public interface IoCall<T extends @Nullable Object> {
  T call() throws IOException;
}
