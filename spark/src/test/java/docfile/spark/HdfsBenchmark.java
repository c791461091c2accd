package docfile.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import docfile.CompoundFileBuilder;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Prints the figures of docs/collections.md. It runs only when it is named. */
class HdfsBenchmark extends SparkTest {
  private static final int ROUNDS = 5;

  /** The median after one round to warm up. */
  private static double seconds(Runnable job) {
    job.run();
    return IntStream.range(0, ROUNDS)
        .mapToDouble(
            round -> {
              long start = System.nanoTime();
              job.run();
              return (System.nanoTime() - start) / 1e9;
            })
        .sorted()
        .toArray()[ROUNDS / 2];
  }

  private static long workbookWithPoi(byte[] file) {
    try (POIFSFileSystem poi = new POIFSFileSystem(new ByteArrayInputStream(file))) {
      return poi.getRoot().getEntryNames().contains("Workbook")
          ? poi.createDocumentInputStream("Workbook").readAllBytes().length
          : 0;
    } catch (IOException | RuntimeException e) {
      return 0;
    }
  }

  private static void compare(String title, String path, int files) {
    Supplier<Dataset<Row>> ours =
        () -> reader().load(path).where("path = '/Workbook'").selectExpr("sum(length(content))");
    Supplier<Dataset<Row>> theirs =
        () ->
            spark
                .read()
                .format("binaryFile")
                .option("recursiveFileLookup", true)
                .load(path)
                .select("content")
                .map((MapFunction<Row, Long>) row -> workbookWithPoi(row.getAs(0)), Encoders.LONG())
                .selectExpr("sum(value)");
    Dataset<Row> counted = ours.get();
    assertThat(counted.collectAsList().get(0).getLong(0))
        .isCloseTo(theirs.get().first().getLong(0), withinPercentage(2));
    double poi = seconds(() -> theirs.get().collectAsList());
    double docfile = seconds(() -> ours.get().collectAsList());
    System.out.printf(
        Locale.ROOT,
        "| %s | %,.0f | %.1f | %,.0f | %.1f |%n",
        title,
        files / docfile,
        metric(counted, "readCalls") / (double) files,
        files / poi,
        poi / docfile);
  }

  @Test
  void readingAndListing() throws IOException {
    try (Hdfs hdfs = new Hdfs(folder.resolve("cluster"))) {
      for (int copy = 0; copy < 5; copy++) {
        hdfs.copy(Corpus.files(), "/small/" + copy);
      }
      Path large =
          write(
              "large",
              new CompoundFileBuilder()
                  .addStream("Workbook", Bytes.random(50_000))
                  .addStream("Pictures", Bytes.random(10_000_000)));
      for (int copy = 0; copy < 40; copy++) {
        hdfs.copy(List.of(large), "/large/" + copy / 10 + "/" + copy);
      }
      compare("Five copies of the real files", hdfs.address("/small"), 5 * Corpus.files().size());
      compare("40 files of 10 MB, with a workbook of 50 kB", hdfs.address("/large"), 40);
    }
    for (int i = 0; i < 200_000; i++) {
      Files.createFile(
          (i % 100 == 0
                  ? Files.createDirectories(folder.resolve("many/" + i / 100))
                  : folder.resolve("many/" + i / 100))
              .resolve("file " + i));
    }
    for (String threshold : List.of("32", "1000000")) {
      spark.conf().set("spark.sql.sources.parallelPartitionDiscovery.threshold", threshold);
      System.out.printf(
          Locale.ROOT,
          "Listing 200,000 files, threshold %s: %.1f s%n",
          threshold,
          seconds(() -> reader().load(folder + "/many").rdd().getNumPartitions()));
    }
  }
}
