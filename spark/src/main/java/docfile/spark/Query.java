package docfile.spark;

import java.io.Serializable;
import java.util.Optional;
import org.apache.spark.sql.types.StructType;

/**
 * What Spark asks of a scan.
 *
 * @param limit the most rows that any task need give
 */
record Query(Settings settings, StructType columns, Conditions conditions, long limit)
    implements Serializable {
  boolean wants(String column) {
    return columns.getFieldIndex(column).isDefined();
  }

  /** The error for contents that a row cannot have. */
  Optional<String> refusal(long size) {
    return size > settings.maxContentBytes()
        ? Optional.of(
            "its " + size + " bytes are more than maxContentBytes, " + settings.maxContentBytes())
        : Optional.empty();
  }
}
