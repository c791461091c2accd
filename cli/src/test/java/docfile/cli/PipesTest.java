package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Standard input and output in the place of files. */
class PipesTest extends CommandTest {
  private static byte[] letter() throws IOException {
    return Files.readAllBytes(Outside.sample("letter.doc"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ls",
        "info",
        "props",
        "check",
        "scan",
        "scan --check",
        "embedded",
        "macros",
        "compact -o -",
        "repair -o -"
      })
  void standardInputGivesWhatTheFileGives(String command) throws IOException {
    Path path = copyOf("letter.doc");
    List<Object> words = List.of((Object[]) command.split(" ", -1));
    Run piped = withInput(letter(), Stream.concat(words.stream(), Stream.of("-")).toArray());
    Run named = docfile(Stream.concat(words.stream(), Stream.of(path)).toArray());
    assertThat(piped.succeeded().text())
        .isEqualTo(
            named
                .text()
                .replace(path.toString().replace("\\", "\\\\"), "-")
                .replace(path.toString(), "-"));
  }

  @Test
  void aRepairThroughPipesKeepsItsAccountApart() throws IOException {
    byte[] headless = letter();
    Arrays.fill(headless, 0, 512, (byte) 0);
    assertThat(withInput(headless, "ls", "-").errors()).contains("docfile repair");
    assertThat(withInput(headless, "check", "-").errors()).contains("docfile repair");
    Run run = withInput(headless, "repair", "-", "-o", "-").succeeded();
    assertThat(run.errors()).contains("kept");
    withInput(run.output(), "diff", Outside.sample("letter.doc"), "-").succeeded();
    assertFails(2, "standard output", "repair", "x", "--json", "-o", "-");
    assertFails(2, "only one", "diff", "-", "-");
  }

  @Test
  void reportAndRecoverTakeStandardInput() throws IOException {
    assertThat(withInput(letter(), "report", "-", "-o", "-").succeeded().text())
        .contains("WordDocument");
    withInput(letter(), "recover", "-", "-o", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/index.jsonl")).exists();
  }

  @Test
  void diffHasJson() throws IOException {
    Path path = copyOf("letter.doc");
    withInput(new byte[3], "put", path, "Note", "-").succeeded();
    assertThat(json("diff", "--json", Outside.sample("letter.doc"), path).get("differences"))
        .hasToString("[{\"kind\":\"added\",\"path\":\"/Note\",\"type\":\"stream\",\"what\":[]}]");
  }

  @Test
  void repairShowsTheLossesAndCountsTheRest() throws IOException {
    assertThat(docfile("repair", damaged(), "-o", folder.resolve("a")).text())
        .startsWith("cut")
        .doesNotContain("/b")
        .endsWith("1 kept, 1 cut\n");
    JsonNode line = json("repair", "--json", damaged(), "-o", folder.resolve("b"));
    assertThat(line.get("outcomes").findValuesAsText("status")).containsExactly("cut", "kept");
    assertThat(line.get("lossless").asBoolean()).isFalse();
  }

  @Test
  void aFileWithNoDirectoryIsRecoveredAsGuesses() throws IOException {
    Path cut = Corpus.damaged("51d66e8041ad.xls");
    assertFails(1, "docfile recover", "repair", cut, "-o", folder.resolve("mended"));
    assertFails(1, "guessed", "recover", cut, "-o", folder.resolve("out"));
    assertThat(folder.resolve("out/512-guessed-stream-Workbook.bin")).isNotEmptyFile();
    assertThat(folder.resolve("out/index.jsonl")).content().contains("\"guessed\":true");
  }

  @Test
  void checkPrintsNoFindingTwice() throws IOException {
    Path twice =
        Files.write(
            folder.resolve("twice"),
            twoStreams().set("/a", RawFile.LEFT, 99).set("/a", RawFile.RIGHT, 99).bytes());
    assertThat(docfile("check", twice).text().lines())
        .filteredOn(line -> line.contains("entry 99"))
        .hasSize(1);
    for (Path path :
        Stream.concat(Corpus.files().stream(), Corpus.damagedFiles().stream()).toList()) {
      assertThat(docfile("check", path).text().lines()).as("%s", path).doesNotHaveDuplicates();
    }
  }
}
