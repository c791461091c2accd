package docfile.spark;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileBuilder;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryTest extends SparkTest {
  private Dataset<Row> twoLargeFiles() throws IOException {
    for (String name : List.of("a.xls", "b.xls")) {
      write(
          name,
          new CompoundFileBuilder()
              .addStream("Workbook", new byte[5000])
              .addStream("Data", new byte[15 << 20]));
    }
    return reader().load(folder.toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "path = '/Workbook'|2|2",
        "size < 6000|2|2",
        "type = 'storage'|2|2",
        "file like '%a.xls' and path in ('/Workbook', '/Book')|1|1",
        "not (path = '/Data' or size > 9000)|2|2"
      })
  void aFilterSparesTheReading(String filter, int rows, int files) throws IOException {
    Dataset<Row> query = twoLargeFiles().where(filter);
    assertThat(query.collectAsList()).hasSize(rows);
    assertThat(metric(query, "bytesRead")).isBetween(1L, 100_000L);
    assertThat(metric(query, "filesRead")).isEqualTo(files);
  }

  @Test
  void aLimitIsPushedDown() throws IOException {
    Dataset<Row> query = twoLargeFiles().limit(1);
    assertThat(query.collectAsList()).hasSize(1);
    assertThat(query.queryExecution().executedPlan().toString()).contains("PushedLimit: 1");
    assertThat(metric(query, "bytesRead")).isBetween(1L, 100_000L);
  }

  @ParameterizedTest
  @ValueSource(strings = {"entries", "files", "embedded"})
  void pushedFiltersChangeNoAnswer(String rows) {
    Dataset<Row> all =
        reader()
            .option("rows", rows)
            .load(
                Outside.shared("corpus/more").toString(),
                Outside.shared("corpus/damaged").toString());
    List<Row> read = all.collectAsList();
    Dataset<Row> copy = spark.createDataFrame(read, all.schema());
    for (String filter :
        List.of(
            "size >= 4096",
            "not size <= 4096",
            "size is null",
            "type != 'stream'",
            "type in ('doc', 'storage') or error is not null",
            "not (type = 'xls' and size > 20000)",
            "not size in (76, null)",
            "file like '%3%' or size < 100",
            "not file like '%.ppt'")) {
      assertThat(all.where(filter).count()).as(filter).isEqualTo(copy.where(filter).count());
    }
  }

  @Test
  void bytesAndRowsReachTheTaskMetrics() throws Exception {
    AtomicLong bytes = new AtomicLong();
    AtomicLong rows = new AtomicLong();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd end) {
            bytes.addAndGet(end.taskMetrics().inputMetrics().bytesRead());
            rows.addAndGet(end.taskMetrics().inputMetrics().recordsRead());
          }
        };
    spark.sparkContext().addSparkListener(listener);
    Dataset<Row> query = twoLargeFiles().selectExpr("length(content)");
    query.collectAsList();
    spark.sparkContext().listenerBus().waitUntilEmpty();
    spark.sparkContext().removeSparkListener(listener);
    assertThat(rows).hasValue(6);
    assertThat(List.of(bytes.get(), metric(query, "bytesRead")))
        .allSatisfy(count -> assertThat(count).isBetween(30L << 20, 32L << 20));
  }

  private static List<String> facts(String kind) throws IOException {
    return Corpus.facts(kind).stream()
        .map(fact -> fact.file().getFileName() + " " + fact.value().split(" ", -1)[0])
        .toList();
  }

  private static Dataset<Row> corpus(String rows) {
    return reader()
        .option("rows", rows)
        .load(Outside.shared("corpus/files").toString(), Outside.shared("corpus/more").toString());
  }

  @Test
  void oneQueryFindsEveryAttachment() throws IOException {
    assertThat(
            corpus("embedded").where("content is not null").collectAsList().stream()
                .map(row -> nameOf(row) + " " + Bytes.hash(row.getAs("content"))))
        .containsAll(facts("saves"));
  }

  @Test
  void oneQueryFindsEveryModuleAndSaysWhereItCouldNotLook() throws IOException {
    List<Row> rows = corpus("macros").collectAsList();
    Map<String, Long> found =
        rows.stream()
            .filter(row -> row.getAs("source") != null)
            .collect(Collectors.groupingBy(SparkTest::nameOf, Collectors.counting()));
    assertThat(found)
        .containsAllEntriesOf(
            Corpus.facts("module").stream()
                .collect(
                    Collectors.groupingBy(
                        fact -> fact.file().getFileName().toString(), Collectors.counting())));
    assertThat(rows.stream().filter(row -> row.getAs("error") != null).map(SparkTest::nameOf))
        .containsAll(
            Corpus.facts("locked").stream()
                .map(fact -> fact.file().getFileName().toString())
                .toList());
  }

  @Test
  void anEmbeddedFileIsReadOnlyWhenItIsSelected() throws IOException {
    write(
        "a.doc",
        new CompoundFileBuilder()
            .addStream("ObjectPool/_1/Workbook", new byte[9])
            .addStream("ObjectPool/_1/Data", new byte[15 << 20]));
    Dataset<Row> names =
        reader().option("rows", "embedded").load(folder.toString()).select("name", "type");
    assertThat(names.collectAsList()).extracting(row -> row.getString(1)).containsExactly("xls");
    assertThat(metric(names, "bytesRead")).isBetween(1L, 1L << 20);
    Row refused =
        reader()
            .option("rows", "embedded")
            .option("maxContentBytes", "1m")
            .load(folder.toString())
            .first();
    assertThat(refused.<String>getAs("error")).contains("maxContentBytes");
  }
}
