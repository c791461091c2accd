package docfile.spark;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.GlobExpander;
import org.apache.hadoop.fs.GlobFilter;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.apache.spark.util.SerializableConfiguration;

/**
 * Finds the files level by level, and on the executors where a level has many folders.
 *
 * <p>Spark's own listing would drop every name that starts with a dot or an underscore.
 */
final class FileListing {
  private final CaseInsensitiveStringMap options;
  private final Configuration hadoop;
  private final boolean ignoreMissing;
  private final SparkSession spark = SparkSession.active();
  private final Map<String, InputFile> files = new LinkedHashMap<>();
  private final Set<String> entered = new HashSet<>();
  private final PathFilter filter;

  private record Found(String path, long length, boolean folder) implements Serializable {
    static Found of(FileStatus status) {
      return new Found(status.getPath().toString(), status.getLen(), status.isDirectory());
    }
  }

  FileListing(CaseInsensitiveStringMap options, Configuration hadoop, boolean ignoreMissing)
      throws IOException {
    this.options = options;
    this.hadoop = hadoop;
    this.ignoreMissing = ignoreMissing;
    filter =
        options.containsKey("pathGlobFilter")
            ? new GlobFilter(options.get("pathGlobFilter"))
            : path -> true;
  }

  Collection<InputFile> list() throws IOException {
    List<String> folders = take(named());
    while (!folders.isEmpty()) {
      boolean recursive = options.getBoolean("recursiveFileLookup", true);
      folders =
          take(childrenOf(folders).stream().filter(found -> recursive || !found.folder).toList());
    }
    return files.values();
  }

  private List<Found> named() throws IOException {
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
    List<Found> found = new ArrayList<>();
    for (String pattern : patterns) {
      Path path = new Path(pattern);
      FileSystem system = path.getFileSystem(hadoop);
      if (system.exists(path)) {
        found.add(Found.of(system.getFileStatus(path)));
      } else {
        List<Found> matches = new ArrayList<>();
        for (String plain : GlobExpander.expand(system.makeQualified(path).toString())) {
          matches.addAll(glob(system, new Path(plain)));
        }
        if (matches.isEmpty()) {
          throw new FileNotFoundException("nothing matches " + pattern);
        }
        found.addAll(matches);
      }
    }
    return found;
  }

  /** Hadoop's own fails on any name with a colon that it meets. */
  private List<Found> glob(FileSystem system, Path pattern) throws IOException {
    if (pattern.toUri().getPath().chars().noneMatch(unit -> "*?[{\\".indexOf(unit) >= 0)) {
      return system.exists(pattern) ? List.of(Found.of(system.getFileStatus(pattern))) : List.of();
    }
    PathFilter name = new GlobFilter(pattern.getName());
    List<String> folders =
        glob(system, pattern.getParent()).stream().filter(Found::folder).map(Found::path).toList();
    return childrenOf(folders).stream().filter(child -> name.accept(new Path(child.path))).toList();
  }

  /** Keeps the files, and returns the folders that are new. */
  private List<String> take(List<Found> level) throws IOException {
    List<String> folders = new ArrayList<>();
    for (Found found : level) {
      if (!found.folder && filter.accept(new Path(found.path))) {
        files.put(found.path, new InputFile(found.path, found.length));
      } else if (found.folder && entered.add(identity(new Path(found.path)))) {
        folders.add(found.path);
      }
    }
    return folders;
  }

  /** Hadoop follows local links without saying so, and they may lead in a circle. */
  private static String identity(Path folder) throws IOException {
    return Objects.equals(folder.toUri().getScheme(), "file")
        ? new File(folder.toUri().getPath()).getCanonicalPath()
        : folder.toString();
  }

  private List<Found> childrenOf(List<String> folders) throws IOException {
    boolean mayBeGone = ignoreMissing;
    if (folders.size() > spark.sessionState().conf().parallelPartitionDiscoveryThreshold()) {
      SerializableConfiguration shared = new SerializableConfiguration(hadoop);
      return JavaSparkContext.fromSparkContext(spark.sparkContext())
          .parallelize(
              folders, Math.min(folders.size(), 4 * spark.sparkContext().defaultParallelism()))
          .flatMap(folder -> children(folder, shared.value(), mayBeGone).iterator())
          .collect();
    }
    List<Found> found = new ArrayList<>();
    for (String folder : folders) {
      found.addAll(children(folder, hadoop, mayBeGone));
    }
    return found;
  }

  private static List<Found> children(String folder, Configuration hadoop, boolean mayBeGone)
      throws IOException {
    Path path = new Path(folder);
    try {
      return finished(path.getFileSystem(hadoop).listStatus(path));
    } catch (FileNotFoundException e) {
      if (!mayBeGone) {
        throw e;
      }
      return List.of();
    }
  }

  /** Leaves out what Hadoop and Docfile are still writing. */
  private static List<Found> finished(FileStatus[] all) {
    return Stream.of(all)
        .filter(
            status -> !(status.isDirectory() && status.getPath().getName().equals("_temporary")))
        .filter(status -> !status.getPath().getName().startsWith(".docfile-"))
        .map(Found::of)
        .toList();
  }
}
