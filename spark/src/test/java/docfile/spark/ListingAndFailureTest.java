package docfile.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileBuilder;
import docfile.testkit.RawContents;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingAndFailureTest extends SparkTest {
  private Path workbook(String name, int size) throws IOException {
    return write(name, new CompoundFileBuilder().addStream("Workbook", new byte[size]));
  }

  private List<String> names(String path) {
    return reader()
        .option("rows", "files")
        .load(path)
        .where("error is null")
        .collectAsList()
        .stream()
        .map(SparkTest::nameOf)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"entries", "files", "embedded", "macros"})
  void aTimeoutAtAnyReadChangesNoAnswer(String rows) throws IOException {
    Map<String, byte[]> entries = new HashMap<>(RawContents.project("Macros/", "M", "Sub a()"));
    entries.putAll(Map.of("ObjectPool/_1/WordDocument", new byte[600_000]));
    Files.write(folder.resolve("a"), RawContents.compound(entries));
    Supplier<List<String>> query =
        () ->
            reader()
                .option("rows", rows)
                .option("fs.flaky.impl", FlakyFileSystem.class.getName())
                .load("flaky://" + folder)
                .toJSON()
                .collectAsList();
    FlakyFileSystem.READS_UNTIL_TIMEOUT.set(0);
    List<String> expected = query.get();
    int reads = -FlakyFileSystem.READS_UNTIL_TIMEOUT.get();
    assertThat(expected).isNotEmpty().noneMatch(row -> row.contains("\"error\""));
    assertThat(reads).isGreaterThan(3);
    for (int read = 1; read <= reads; read += 1 + reads / 12) {
      FlakyFileSystem.READS_UNTIL_TIMEOUT.set(read);
      assertThat(query.get().equals(expected)).as("read %d", read).isTrue();
    }
  }

  @Test
  void aFileThatWentFailsTheJobUnlessThatIsAllowed() throws IOException {
    workbook("stays", 1);
    Path goes = workbook("goes", 1);
    RDD<Row> strict = reader().load(folder.toString()).rdd();
    RDD<Row> lenient = reader().option("ignoreMissingFiles", true).load(folder.toString()).rdd();
    assertThat(List.of(strict.count(), lenient.count())).containsOnly(4L);
    Files.delete(goes);
    assertThatThrownBy(strict::count).hasStackTraceContaining("FileNotFoundException");
    assertThat(lenient.count()).isEqualTo(2);
  }

  @Test
  void aFileThatGrewAfterTheListingIsWhole() throws IOException {
    workbook("a", 5000);
    RDD<Row> lengths =
        reader()
            .load(folder.toString())
            .where("type = 'stream'")
            .selectExpr("length(content)")
            .rdd();
    assertThat(lengths.first().getInt(0)).isEqualTo(5000);
    workbook("a", 90_000);
    assertThat(lengths.first().getInt(0)).isEqualTo(90_000);
  }

  @Test
  void namesAsMailLeavesThemAreRead() throws IOException {
    List<String> names = List.of("RE: budget.xls", "100%25 #1?.xls", "_draft.doc", ".hidden.xls");
    for (String name : names) {
      workbook("FW: mail/" + name, 1);
    }
    assertThat(names(folder.toString())).containsExactlyInAnyOrderElementsOf(names);
    assertThat(names(folder + "/*/RE*.xls")).containsExactly("RE: budget.xls");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 40})
  void unfinishedFilesAndLinksInACircleAreSkipped(int folders) throws IOException {
    for (int i = 0; i < folders; i++) {
      for (String name :
          List.of("a.xls", "_temporary/0/b.xls", ".docfile-12ab", ".docfile-34cd/c.xls")) {
        workbook(i + "/" + name, 1);
      }
      Files.createSymbolicLink(folder.resolve(i + "/loop"), folder);
    }
    assertThat(names(folder.toString())).hasSize(folders).containsOnly("a.xls");
    assertThat(names(folder + "/0/_temporary")).containsExactly("b.xls");
  }
}
