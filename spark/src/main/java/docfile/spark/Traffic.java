package docfile.spark;

import org.apache.spark.sql.connector.metric.CustomTaskMetric;

/** What a task has asked of the file system. */
final class Traffic {
  long files;
  long bytes;
  long calls;

  CustomTaskMetric[] metrics() {
    return new CustomTaskMetric[] {
      new ReadMetric.Value(ReadMetric.FILES, files),
      new ReadMetric.Value(ReadMetric.BYTES, bytes),
      new ReadMetric.Value(ReadMetric.CALLS, calls)
    };
  }
}
