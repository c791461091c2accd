package docfile.spark;

import docfile.CompoundFileBuilder;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** What the tests share: a local Spark that tries a task three times. */
abstract class SparkTest {
  static SparkSession spark;

  @TempDir Path folder;

  @BeforeAll
  static void startSpark(@TempDir Path warehouse) {
    spark =
        SparkSession.builder()
            .master("local[2,3]")
            .config("spark.ui.enabled", false)
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.sql.warehouse.dir", warehouse.toString())
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.adaptive.enabled", false)
            .getOrCreate();
    spark.sparkContext().setLogLevel("ERROR");
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  static DataFrameReader reader() {
    return spark.read().format("docfile");
  }

  static String nameOf(Row row) {
    return row.<String>getAs("file").replaceAll(".*/", "");
  }

  /** A metric of the scan of a query that has run. */
  static long metric(Dataset<Row> query, String name) {
    return query
        .queryExecution()
        .executedPlan()
        .collectLeaves()
        .head()
        .metrics()
        .apply(name)
        .value();
  }

  Path write(String name, CompoundFileBuilder builder) throws IOException {
    Path path = folder.resolve(name);
    Files.createDirectories(path.getParent());
    try (OutputStream out = Files.newOutputStream(path)) {
      builder.writeTo(out);
    }
    return path;
  }
}
