package docfile.spark;

import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows of one file, made as they are asked for. */
interface RowSource extends Closeable {
  /** Null after the last. */
  @Nullable Map<String, Object> next() throws IOException;

  @Override
  default void close() throws IOException {}

  static RowSource of(List<Map<String, Object>> rows) {
    Iterator<Map<String, Object>> rest = rows.iterator();
    return () -> rest.hasNext() ? rest.next() : null;
  }
}
