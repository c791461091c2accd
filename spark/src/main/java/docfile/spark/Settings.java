package docfile.spark;

import java.io.Serializable;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options that executors need. */
record Settings(boolean perFile, boolean check, long maxContentBytes) implements Serializable {
  /** A row has to fit one array, with its other columns. */
  private static final long LARGEST_CONTENT = Integer.MAX_VALUE - (1 << 20);

  static Settings of(CaseInsensitiveStringMap options) {
    String rows = options.getOrDefault("rows", "entries");
    if (!rows.equalsIgnoreCase("entries") && !rows.equalsIgnoreCase("files")) {
      throw new IllegalArgumentException("the option rows takes entries or files, not " + rows);
    }
    return new Settings(
        rows.equalsIgnoreCase("files"),
        options.getBoolean("check", false),
        Math.min(
            LARGEST_CONTENT,
            JavaUtils.byteStringAsBytes(options.getOrDefault("maxContentBytes", "64m"))));
  }

  StructType schema() {
    return perFile ? FileRows.SCHEMA : EntryRows.SCHEMA;
  }
}
