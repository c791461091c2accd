package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class InspectCommandsTest extends CommandTest {
  @Test
  void checkFailsOnErrorsAndWhenStrictOnWarnings() throws IOException {
    Path noted = Files.write(folder.resolve("noted"), twoStreams().putShort(24, 1).bytes());
    Path warned = Files.write(folder.resolve("warned"), twoStreams().put(40, 1).bytes());
    assertThat(docfile("check", "--strict", noted).succeeded().text())
        .contains("0 errors, 0 warnings, 1 note");
    assertThat(docfile("check", warned).status()).isZero();
    assertThat(docfile("check", "--strict", warned).status()).isOne();
    assertThat(docfile("check", damaged()).status()).isOne();
    JsonNode finding = json("check", "--json", damaged()).at("/findings/0");
    assertThat(
            Stream.of("rule", "severity", "offset", "path", "section")
                .map(key -> finding.get(key).asText()))
        .containsExactly("chain-short", "error", "524", "/a", "2.7");
  }

  @Test
  void checkFoldsRepeats() throws IOException {
    Path file = withNames(IntStream.range(0, 50).mapToObj(i -> ":" + i).toList());
    assertThat(docfile("check", file).text())
        .hasLineCount(7)
        .contains("and 45 more of name-illegal");
  }

  @Test
  void repairSaysWhatItCutAndNeverTouchesTheInput() throws IOException {
    Path file = damaged();
    byte[] before = Files.readAllBytes(file);
    assertFails(2, "cannot be the input", "repair", file, "-o", file, "--force");
    Run run = docfile("repair", file, "-o", folder.resolve("out"));
    assertThat(run.status()).isOne();
    assertThat(run.text()).contains("cut        /a  1024 of 5000 bytes", "1 kept, 1 cut");
    assertThat(file).hasBinaryContent(before);
    docfile("check", "--strict", folder.resolve("out")).succeeded();
  }

  @Test
  void repairRebuildsAHeader() throws IOException {
    Path file = Files.write(folder.resolve("headless"), twoStreams().fill(0, 512, 0).bytes());
    assertThat(docfile("repair", file, "-o", folder.resolve("out")).succeeded().text())
        .contains("header");
    assertThat(folder.resolve("out")).hasBinaryContent(twoStreams().bytes());
  }

  @Test
  void recoverIndexesItsPiecesAndFindsNoneAfterCompact() throws IOException {
    RawFile raw = twoStreams().rename("/a", "../a").list("/", List.of("/b"));
    Path file = Files.write(folder.resolve("file"), raw.bytes());
    docfile("recover", file, "-o", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/index.jsonl"))
        .hasContent(
            "{\"kind\":\"orphaned-entry\",\"offset\":1536,\"size\":5000,\"name\":\"../a\",\"file\":\"1536-orphaned-entry-..%2Fa.bin\"}");
    assertThat(folder.resolve("out/1536-orphaned-entry-..%2Fa.bin"))
        .hasBinaryContent(Bytes.random(5000));
    docfile("compact", file, "-o", folder.resolve("copy")).succeeded();
    assertThat(docfile("recover", folder.resolve("copy"), "-o", folder.resolve("none")).text())
        .contains("nothing found");
  }

  @Test
  void scanFindsFilesBySignatureAndSurvivesBadOnes() throws IOException {
    Files.copy(
        Outside.sample("letter.doc"),
        Files.createDirectory(folder.resolve("sub")).resolve("photo.jpg"));
    Files.writeString(folder.resolve("text.doc"), "text");
    Files.write(folder.resolve("cut"), Arrays.copyOf(twoStreams().bytes(), 600));
    Files.createSymbolicLink(folder.resolve("loop"), folder);
    Files.createSymbolicLink(folder.resolve("link"), damaged());
    Run run = docfile("scan", "--check", folder);
    Map<String, JsonNode> byName = new HashMap<>();
    lines(run)
        .forEach(
            line -> byName.put(Path.of(line.get("file").asText()).getFileName().toString(), line));
    assertThat(byName).containsOnlyKeys("photo.jpg", "cut", "damaged");
    assertThat(byName.get("photo.jpg").at("/summary/title").asText()).isEqualTo("A short letter");
    assertThat(byName.get("photo.jpg").get("type").asText()).isEqualTo("doc");
    assertThat(byName.get("cut").get("error").asText()).contains("ends before its directory");
    assertThat(byName.get("damaged").at("/findings/error").asInt()).isOne();
    assertThat(byName.get("damaged").get("damage").asText()).contains("only 1024");
    assertThat(run.errors()).isEqualTo("4 files, 3 compound, 2 damaged or unreadable\n");
    assertThat(run.status()).isOne();
    assertThat(docfile("scan", folder.resolve("none"), folder.resolve("sub")).status())
        .isEqualTo(2);
  }

  @Test
  void scanGivesALineForEveryCorpusFile() throws IOException {
    Outside.needModule("jdk.charsets");
    List<JsonNode> lines = lines(docfile("scan", Outside.shared("corpus/files")).succeeded());
    Map<String, List<String>> entries = Corpus.entries();
    assertThat(lines)
        .hasSize(entries.size())
        .allSatisfy(
            line ->
                assertThat(entries.get(Path.of(line.get("file").asText()).getFileName().toString()))
                    .hasSize(line.get("entryCount").asInt()));
  }
}
