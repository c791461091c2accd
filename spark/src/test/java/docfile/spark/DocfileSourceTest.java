package docfile.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.DocExamples;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import org.apache.hadoop.fs.FileSystem;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class DocfileSourceTest extends SparkTest {

  @Test
  void theRowsOfTheCorpusAgreeWithItsListing() throws IOException {
    Map<String, List<String>> listed = new TreeMap<>();
    for (Row row : reader().load(Outside.shared("corpus/files").toString()).collectAsList()) {
      assertThat(row.<String>getAs("error")).isNull();
      String contents =
          row.getAs("type").equals("storage")
              ? Corpus.STORAGE
              : Bytes.fingerprint(row.getAs("content"));
      listed
          .computeIfAbsent(nameOf(row), file -> new ArrayList<>())
          .add(row.getAs("path") + "\t" + contents);
    }
    listed.values().forEach(Collections::sort);
    assertThat(listed).isEqualTo(Corpus.entries());
  }

  @Test
  void aQueryWithoutContentReadsLittleOfALargeFile() throws IOException {
    Metadata metadata =
        Metadata.NONE.withClsid(new UUID(1, 2)).withModified(Instant.ofEpochSecond(-5, 1000));
    Path large =
        write(
            "large",
            new CompoundFileBuilder()
                .addStorage("s", metadata)
                .addStream("s/x", new byte[50 << 20]));
    long before = bytesRead();
    List<Row> rows =
        reader().load(large.toString()).select("path", "size", "clsid", "modified").collectAsList();
    assertThat(bytesRead() - before).isBetween(1L, 100_000L);
    assertThat(rows.get(1).<Object>getAs("clsid")).isEqualTo(metadata.clsid().toString());
    assertThat(rows.get(1).<Object>getAs("modified")).isEqualTo(metadata.modified().orElseThrow());
    assertThat(rows.get(2).<Long>getAs("size")).isEqualTo(50 << 20);
  }

  private static long bytesRead() {
    return FileSystem.getGlobalStorageStatistics().get("file") == null
        ? 0
        : FileSystem.getGlobalStorageStatistics().get("file").getLong("bytesRead");
  }

  @Test
  void damageAndOversizedContentAreRowsWithAnError() throws IOException {
    RawFile raw = new RawFile(RawFile.Shape.V3, Map.of("/a", Bytes.random(5000)));
    Files.write(folder.resolve("cut"), Arrays.copyOf(raw.bytes(), 600));
    Files.write(folder.resolve("short"), raw.link(3, RawFile.END).bytes());
    Files.writeString(folder.resolve("text.doc"), "no row");
    write(
        "big",
        new CompoundFileBuilder().addStream("a", new byte[9000]).addStream("b", new byte[9]));
    Dataset<Row> rows = reader().option("maxContentBytes", "8k").load(folder.toString());
    assertThat(rows.count()).isEqualTo(6);
    assertThat(rows.filter("error is not null and content is null").orderBy("file").collectAsList())
        .extracting(row -> nameOf(row) + " " + row.getAs("error"))
        .satisfiesExactly(
            big -> assertThat(big).startsWith("big").contains("maxContentBytes"),
            cut -> assertThat(cut).startsWith("cut").contains("ends before its directory"),
            chain -> assertThat(chain).startsWith("short").contains("only 1024 of 5000"));
  }

  @Test
  void oneRowPerFileHasTheFieldsOfScan() {
    Dataset<Row> files =
        reader().option("rows", "files").option("check", true).load(Outside.sample("").toString());
    assertThat(
            files
                .select("type", "summary.title", "entryCount", "macros", "findings.error")
                .orderBy("type")
                .first())
        .hasToString("[doc,A short letter,7,false,0]");
    assertThat(files.collectAsList())
        .map(row -> row.<String>getAs("type"))
        .containsExactlyInAnyOrder("doc", "xls", "xls", "msi", "msg", "ooxml");
  }

  @Test
  void everyCorpusFileHasARow() throws IOException {
    Dataset<Row> files =
        reader().option("rows", "files").load(Outside.shared("corpus/files").toString());
    assertThat(files.filter("error is null").collectAsList()).hasSameSizeAs(Corpus.files());
  }

  @Test
  void takesGlobsFoldersAndSeveralPaths() throws IOException {
    for (String name : List.of("a.doc", "b [1].xls", "sub/c.doc", "sub/deep/d.doc")) {
      write(name, new CompoundFileBuilder());
    }
    assertThat(reader().load(folder.toString()).count()).isEqualTo(4);
    assertThat(
            reader()
                .load(folder + "/*/*.doc", folder + "/b [1].xls", folder + "/sub/c.doc")
                .count())
        .isEqualTo(2);
    assertThat(reader().option("pathGlobFilter", "*.doc").load(folder.toString()).count())
        .isEqualTo(3);
    assertThat(reader().option("recursiveFileLookup", false).load(folder.toString()).count())
        .isEqualTo(2);
    assertThatThrownBy(() -> reader().load(folder + "/none").count())
        .hasStackTraceContaining("nothing matches");
  }

  @Test
  void theExampleInTheDocsRuns() throws IOException {
    String example = DocExamples.in(Outside.projectRoot().resolve("docs/collections.md")).get(0);
    assertThat(
            DocExamples.run(
                example,
                folder,
                "-Dspark.master=local[1]",
                "-Dspark.ui.enabled=false",
                "-Dspark.driver.host=127.0.0.1",
                "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED"))
        .contains(" msi|    1|", "workbookBytes");
  }

  @Test
  void theOptionAllAddsDocumentsThatAreNoCompoundFiles() {
    String inbox = Outside.sample("inbox").toString();
    assertThat(reader().option("rows", "files").load(inbox).collectAsList())
        .map(row -> row.getAs("type"))
        .containsExactly("msg");
    assertThat(reader().option("rows", "files").option("all", true).load(inbox).collectAsList())
        .map(row -> row.getAs("type") + " " + row.getAs("macros"))
        .containsExactlyInAnyOrder("msg true", "eml false");
  }

  @Test
  void theDefaultPasswordIsTriedAndNoOther() throws IOException {
    Path byDefault =
        Corpus.facts("decrypts").stream()
            .map(Corpus.Fact::file)
            .filter(file -> file.endsWith("b0b9fc983743.xlsx"))
            .findFirst()
            .orElseThrow();
    assertThat(
            reader()
                .option("rows", "files")
                .load(byDefault.toString(), Outside.sample("salaries.xlsx").toString())
                .select("encrypted", "defaultPassword", "macros")
                .collectAsList())
        .map(Row::toString)
        .containsExactlyInAnyOrder("[true,true,false]", "[true,null,null]");
  }

  @Test
  void smallFilesArePackedIntoPartitionsBySize() throws IOException {
    for (int i = 0; i < 40; i++) {
      write("f" + i, new CompoundFileBuilder().addStream("a", new byte[200_000]));
    }
    assertThat(reader().load(folder.toString()).rdd().getNumPartitions()).isEqualTo(2);
    assertThat(
            reader()
                .option("maxPartitionBytes", "1m")
                .load(folder.toString())
                .rdd()
                .getNumPartitions())
        .isEqualTo(10);
  }
}
