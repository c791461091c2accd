package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class AwkwardInputTest extends CommandTest {
  static Stream<String> commandLines() {
    return Stream.of(
        "ls FILE",
        "cat FILE a",
        "extract FILE -o OUT",
        "put FILE a -",
        "mkdir FILE a",
        "rm FILE a",
        "mv FILE a b",
        "compact FILE",
        "compact FILE -o OUT",
        "info FILE",
        "props FILE",
        "props FILE --clear",
        "embedded FILE -o OUT",
        "macros FILE -o OUT",
        "diff FILE FILE",
        "check FILE",
        "repair FILE -o OUT",
        "recover FILE -o OUT",
        "report FILE -o OUT");
  }

  private Object[] words(String line, Path file) {
    return Stream.of(line.split(" ", -1))
        .map(word -> word.equals("FILE") ? file : word.equals("OUT") ? folder.resolve("out") : word)
        .toArray();
  }

  @ParameterizedTest
  @MethodSource("commandLines")
  void whatIsNoCompoundFileGetsOneMessageAndNoOutput(String line) throws IOException {
    assertFails(2, "no such file", words(line, folder.resolve("none")));
    Path other = Files.createDirectory(folder.resolve("a folder"));
    if (!line.startsWith("embedded") && !line.startsWith("macros")) {
      assertFails(2, "folder", words(line, other));
    }
    assertFails(2, "it is empty", words(line, Files.createFile(folder.resolve("empty"))));
    assertFails(
        2,
        "PDF",
        words(line, Files.writeString(folder.resolve("pdf"), "%PDF-1.7 " + "x".repeat(5000))));
    assertThat(folder.toFile().list()).containsOnly("a folder", "empty", "pdf");
  }

  @ParameterizedTest
  @MethodSource("commandLines")
  void noDamagedCorpusFileUpsetsACommand(String line) throws IOException {
    for (Path source : Corpus.damagedFiles()) {
      folder = Files.createTempDirectory(folder.resolve("."), "").normalize();
      Run run = docfile(words(line, Files.write(folder.resolve("in"), Files.readAllBytes(source))));
      assertThat(run.status()).isBetween(0, 2);
      assertThat(run.errors()).doesNotContain("Exception");
      assertThat(folder.toFile().list()).isSubsetOf("in", "out");
    }
  }

  @Test
  void everyCommandHasHelpWithExamples() {
    for (String name : Main.everyCommand().getSubcommands().keySet()) {
      assertThat(docfile(name, "--help").succeeded().text())
          .startsWith("Usage: docfile " + name)
          .contains("Examples:");
      assertThat(docfile("help", name)).isEqualTo(docfile(name, "-h"));
      assertThat(docfile("--help").succeeded().text()).contains("  " + name + " ");
    }
    assertThat(docfile("completion").succeeded().text()).contains("--strict");
  }

  @Test
  void wrongUsageIsOneLine() {
    assertFails(2, "docfile --help", "list");
    assertFails(2, "docfile ls --help", "ls");
    assertFails(2, "'--nope'", "ls", "--nope", "a");
    assertFails(2, "--output", "extract", "a");
    assertThat(docfile().status()).isEqualTo(2);
  }

  @Test
  void aFullStandardOutputIsAFailure() {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    OutputStream full =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            throw new IOException("No space left on device");
          }
        };
    assertThat(Main.run(System.in, full, err, "ls", Outside.sample("letter.doc").toString()))
        .isEqualTo(2);
    assertThat(err).hasToString("docfile: standard output: No space left on device\n");
  }

  @Test
  void theHelpWarnsThatAFullReportHoldsTheDocument() {
    assertThat(docfile("report", "--help").text().replaceAll("\\s+", " "))
        .contains("The page then contains the whole document");
  }
}
