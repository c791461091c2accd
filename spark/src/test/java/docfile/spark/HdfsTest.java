package docfile.spark;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFileBuilder;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.Test;

class HdfsTest extends SparkTest {
  private static List<String> digests(String rows, String... paths) {
    return reader()
        .option("rows", rows)
        .load(paths)
        .withColumn("file", functions.expr("substring_index(file, '/', -1)"))
        .selectExpr("concat(file, ' ', sha1(to_json(struct(*))))")
        .collectAsList()
        .stream()
        .map(row -> row.getString(0))
        .sorted()
        .toList();
  }

  @Test
  void theCorpusGivesTheSameRowsEvenWithADataNodeStopped() throws IOException {
    Path large =
        write("large/blocks", new CompoundFileBuilder().addStream("a", Bytes.random(5 << 20)));
    String[] local = {
      Outside.shared("corpus/files").toString(),
      Outside.shared("corpus/more").toString(),
      Outside.shared("corpus/damaged").toString(),
      large.toString()
    };
    try (Hdfs hdfs = new Hdfs(folder.resolve("cluster"))) {
      hdfs.copy(
          Stream.of(Corpus.allFiles(), Corpus.damagedFiles(), List.of(large))
              .flatMap(List::stream)
              .toList(),
          "/corpus");
      Map<String, List<String>> expected = new TreeMap<>();
      for (String rows : List.of("entries", "files", "embedded", "macros")) {
        expected.put(rows, digests(rows, local));
        assertThat(digests(rows, hdfs.address("/corpus")))
            .as(rows)
            .hasSizeGreaterThan(80)
            .isEqualTo(expected.get(rows));
      }
      hdfs.cluster.stopDataNode(0);
      expected.forEach(
          (rows, digests) ->
              assertThat(digests(rows, hdfs.address("/corpus"))).as(rows).isEqualTo(digests));
    }
  }
}
