package docfile.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.spark.network.util.JavaUtils;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.connector.read.Batch;
import org.apache.spark.sql.connector.read.InputPartition;
import org.apache.spark.sql.connector.read.PartitionReaderFactory;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;

/** Lists the files on the driver, and packs them into partitions by size. */
final class DocfileScan implements Scan, Batch {
  /** What opening a file costs, in bytes that could be read instead. */
  private static final long OPEN_COST = 64 * 1024;

  private final CaseInsensitiveStringMap options;
  private final StructType columns;
  private final SparkSession spark = SparkSession.active();
  private final Configuration hadoop = spark.sessionState().newHadoopConf();

  DocfileScan(CaseInsensitiveStringMap options, StructType columns) {
    this.options = options;
    this.columns = columns;
    // As with Spark's own sources, options can carry settings for the file system.
    options.asCaseSensitiveMap().forEach(hadoop::set);
  }

  @Override
  public StructType readSchema() {
    return columns;
  }

  @Override
  public Batch toBatch() {
    return this;
  }

  @Override
  public PartitionReaderFactory createReaderFactory() {
    return new RowReaders(new SerializableConfiguration(hadoop), Settings.of(options), columns);
  }

  @Override
  public InputPartition[] planInputPartitions() {
    List<InputFile> files;
    try {
      files = list();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    files.sort(Comparator.comparingLong(InputFile::length).reversed());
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

  private List<InputFile> list() throws IOException {
    List<String> patterns = new ArrayList<>();
    if (options.containsKey("paths")) {
      patterns.addAll(List.of(new ObjectMapper().readValue(options.get("paths"), String[].class)));
    }
    if (options.containsKey("path")) {
      patterns.add(options.get("path"));
    }
    if (patterns.isEmpty()) {
      throw new IllegalArgumentException("load needs at least one path");
    }
    Set<InputFile> files = new LinkedHashSet<>();
    PathFilter filter = new GlobFilter(options.getOrDefault("pathGlobFilter", "*"));
    for (String pattern : patterns) {
      Path path = new Path(pattern);
      FileSystem system = path.getFileSystem(hadoop);
      FileStatus[] matches =
          system.exists(path)
              ? new FileStatus[] {system.getFileStatus(path)}
              : system.globStatus(path);
      if (matches == null || matches.length == 0) {
        throw new FileNotFoundException("nothing matches " + pattern);
      }
      for (FileStatus match : matches) {
        collect(system, match, filter, true, files);
      }
    }
    return new ArrayList<>(files);
  }

  private void collect(
      FileSystem system, FileStatus status, PathFilter filter, boolean named, Set<InputFile> files)
      throws IOException {
    if (!status.isDirectory()) {
      if (filter.accept(status.getPath())) {
        files.add(new InputFile(status.getPath().toString(), status.getLen()));
      }
    } else if (named || options.getBoolean("recursiveFileLookup", true)) {
      for (FileStatus child : system.listStatus(status.getPath())) {
        collect(system, child, filter, false, files);
      }
    }
  }
}
