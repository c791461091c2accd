package docfile.spark;

import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;

/** The options that executors need. */
record Settings(
    RowKind rows, boolean check, boolean all, long maxContentBytes, boolean ignoreMissingFiles)
    implements Serializable {
  /** A row has to fit one array, with its other columns. */
  private static final long LARGEST_CONTENT = Integer.MAX_VALUE - (1 << 20);

  /** What a row stands for. */
  enum RowKind {
    ENTRIES,
    FILES,
    EMBEDDED,
    MACROS
  }

  static Settings of(CaseInsensitiveStringMap options) {
    String rows = options.getOrDefault("rows", "entries");
    return new Settings(
        Stream.of(RowKind.values())
            .filter(kind -> kind.name().equalsIgnoreCase(rows))
            .findFirst()
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "the option rows takes entries, files, embedded or macros, not " + rows)),
        options.getBoolean("check", false),
        options.getBoolean("all", false),
        Math.min(
            LARGEST_CONTENT,
            JavaUtils.byteStringAsBytes(options.getOrDefault("maxContentBytes", "64m"))),
        options.getBoolean(
            "ignoreMissingFiles",
            SparkSession.active().sessionState().conf().ignoreMissingFiles()));
  }

  StructType schema() {
    return switch (rows) {
      case ENTRIES -> EntryRows.SCHEMA;
      case FILES -> FileRows.SCHEMA;
      case EMBEDDED -> EmbeddedRows.SCHEMA;
      case MACROS -> MacroRows.SCHEMA;
    };
  }
}
