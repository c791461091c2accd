package docfile.internal.device;

import java.io.IOException;

/** Something that turns one value into another, and may fail as I/O does. */
public interface IoFunction<T, R> {
  R apply(T value) throws IOException;
}
