package docfile.spark;

import org.apache.spark.sql.connector.metric.CustomSumMetric;
import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** A count on the scan in Spark's SQL page. It is public because Spark makes one by reflection. */
public final class ReadMetric extends CustomSumMetric {
  static final String FILES = "filesRead";
  static final String BYTES = "bytesRead";
  static final String CALLS = "readCalls";

  private final String name;
  private final String description;

  record Value(String name, long value) implements CustomTaskMetric {}

  /** For Spark, which uses this object only to add values up. */
  public ReadMetric() {
    this("", "");
  }

  ReadMetric(String name, String description) {
    this.name = name;
    this.description = description;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public String description() {
    return description;
  }
}
