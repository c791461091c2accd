package docfile.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.metric.CustomMetric;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;
import org.jspecify.annotations.Nullable;

/** Packs the files into partitions by size. */
final class DocfileScan implements Scan, Batch {
  /** What opening a file costs, in bytes that could be read instead. */
  private static final long OPEN_COST = 64 * 1024;

  private final CaseInsensitiveStringMap options;
  private final Query query;
  private final SparkSession spark = SparkSession.active();
  private final Configuration hadoop = spark.sessionState().newHadoopConf();
  private @Nullable List<InputFile> listed;

  DocfileScan(CaseInsensitiveStringMap options, Query query) {
    this.options = options;
    this.query = query;
    // As with Spark's own sources, options can carry settings for the file system.
    options.asCaseSensitiveMap().forEach(hadoop::set);
  }

  @Override
  public StructType readSchema() {
    return query.columns();
  }

  @Override
  public String description() {
    return "docfile PushedFilters: "
        + query.conditions().filters()
        + (query.limit() == Long.MAX_VALUE ? "" : ", PushedLimit: " + query.limit());
  }

  @Override
  public CustomMetric[] supportedCustomMetrics() {
    return new CustomMetric[] {
      new ReadMetric(ReadMetric.FILES, "number of files read"),
      new ReadMetric(ReadMetric.BYTES, "bytes read"),
      new ReadMetric(ReadMetric.CALLS, "number of read calls")
    };
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new RowReaders(new SerializableConfiguration(hadoop), query);
  }

  @Override
  public InputPartition[] planInputPartitions() {
    List<InputFile> files = files();
    long total = files.stream().mapToLong(file -> file.length() + OPEN_COST).sum();
    long most =
        options.containsKey("maxPartitionBytes")
            ? JavaUtils.byteStringAsBytes(options.get("maxPartitionBytes"))
            : spark.sessionState().conf().filesMaxPartitionBytes();
    // A small job still gets a partition for each core.
    long target = Math.min(most, total / spark.sparkContext().defaultParallelism() + 1);

    List<InputPartition> partitions = new ArrayList<>();
    int first = 0;
    long bytes = 0;
    for (int i = 0; i < files.size(); i++) {
      bytes += files.get(i).length() + OPEN_COST;
      if (bytes >= target || i + 1 == files.size()) {
        partitions.add(new RowReaders.Partition(List.copyOf(files.subList(first, i + 1))));
        first = i + 1;
        bytes = 0;
      }
    }
    return partitions.toArray(InputPartition[]::new);
  }

  /** The largest first. Spark may plan a scan more than once. */
  private List<InputFile> files() {
    if (listed == null) {
      try {
        listed =
            new FileListing(options, hadoop, query.settings().ignoreMissingFiles())
                .list().stream()
                    .filter(file -> query.conditions().mayKeep(Map.of("file", file.path())))
                    .sorted(Comparator.comparingLong(InputFile::length).reversed())
                    .toList();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return listed;
  }
}
