package docfile.internal.device;

import java.io.IOException;

/** Something that is done with a value, and may fail as I/O does. */
public interface IoAction<T> {
  void accept(T value) throws IOException;
}
