package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class EditCommandsTest extends CommandTest {
  private static List<String> paths(Path file) throws IOException {
    return json("ls", "--json", file).findValuesAsText("path");
  }

  @Test
  void putsMakesMovesAndRemoves() throws IOException {
    Path file = withNames(List.of("\1Ole"));
    docfile("mkdir", "-p", file, "a/b", "a").succeeded();
    withInput(Bytes.random(9000), "put", file, "Ole", "-").succeeded();
    docfile("put", file, "a/\\x05x", Outside.sample("sizes.xls")).succeeded();
    docfile("mv", file, "Ole", "a/b/").succeeded();
    docfile("mv", file, "a", "A").succeeded();
    assertThat(paths(file)).containsOnly("/", "/\1Ole", "/A", "/A/b", "/A/b/Ole", "/A/\5x");
    docfile("mv", "--force", file, "A/b/Ole", "A/\\x05x").succeeded();
    assertThat(docfile("cat", file, "A/x").output()).isEqualTo(Bytes.random(9000));
    docfile("rm", "-r", file, "a", "Ole").succeeded();
    assertThat(paths(file)).containsOnly("/");
    Outside.assertConforming(List.of(file));
  }

  @Test
  void aRefusedEditChangesNoByte() throws IOException {
    Path file =
        write(new CompoundFileBuilder().addStream("s/a", new byte[1]).addStream("b", new byte[1]));
    byte[] before = Files.readAllBytes(file);
    assertFails(2, "illegal character ':'", "put", file, "a:b", "-");
    assertFails(2, "too long", "mkdir", file, "ok", "x".repeat(32));
    assertFails(2, "no such entry", "put", file, "none/a", "-");
    assertFails(2, "storage", "put", file, "s", "-");
    assertFails(2, "into itself", "put", file, "x", file);
    assertFails(2, "none: no such file", "put", file, "x", folder.resolve("none"));
    assertFails(2, "exists", "mkdir", file, "S");
    assertFails(2, "-r", "rm", file, "b", "s");
    assertFails(2, "root", "rm", "-r", file, "/");
    assertFails(2, "into itself", "mv", file, "s", "s/t");
    assertFails(2, "--force", "mv", file, "b", "s/a");
    assertFails(2, "empty", "mv", file, "b", "");
    assertFails(2, "did you mean 'title'", "props", file, "--set", "title=a", "--set", "titel=a");
    assertFails(2, "ambiguous", "props", file, "--set", "created=01/02/2024");
    assertFails(2, "exclude each other", "compact", file, "--v3", "--v4");
    try (CompoundFile writer = CompoundFile.edit(file)) {
      assertFails(2, "locked by another writer", "rm", file, writer.root().stream("b").name());
    }
    assertThat(file).hasBinaryContent(before);
  }

  @Test
  void aReplacedOutputKeepsItsPermissions() throws IOException {
    assumeFalse(Outside.WINDOWS, "POSIX permissions; see WindowsTest");
    Path secret =
        Files.setPosixFilePermissions(
            copyOf("sizes.xls"), PosixFilePermissions.fromString("rw-------"));
    docfile("compact", Outside.sample("letter.doc"), "-o", secret, "--force").succeeded();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(secret)))
        .isEqualTo("rw-------");
    assertFails(2, "standard output", "extract", secret, "-o", "-");
  }

  @Test
  void aDamagedFileIsPointedToRepair() throws IOException {
    assertFails(1, "docfile repair", "rm", damaged(), "b");
    assertFails(1, "docfile repair", "compact", damaged());
  }

  @Test
  void editsAndShowsProperties() throws IOException {
    Path file = copyOf("letter.doc");
    docfile(
            "props",
            file,
            "--set",
            "title=中文\33[0m",
            "--delete",
            "author",
            "--set",
            "created=2026-12-20",
            "--set",
            "editingTime=PT90M",
            "--set",
            "company=a=b",
            "--set",
            "custom.Client=ACME",
            "--set",
            "pageCount=3")
        .succeeded();
    JsonNode properties = json("props", "--json", file);
    assertThat(properties.get("summary").has("author")).isFalse();
    assertThat(
            Stream.of(
                    "/summary/title",
                    "/summary/created",
                    "/summary/editingTime",
                    "/documentSummary/company",
                    "/custom/Client")
                .map(pointer -> properties.at(pointer).textValue()))
        .containsExactly("中文\33[0m", "2026-12-20T00:00:00Z", "PT1H30M", "a=b", "ACME");
    assertThat(properties.at("/summary/pageCount").intValue()).isEqualTo(3);
    assertThat(docfile("props", file).text()).contains("中文\\x1b[0m", "custom.Client");
  }

  @Test
  void clearingLeavesNoTraceEvenOfOlderCopies() throws IOException {
    Path file = copyOf("letter.doc");
    docfile("props", file, "--set", "author=Secret Name", "--set", "custom.x=Secret Name")
        .succeeded();
    Files.writeString(
        file, "%-512s".formatted("an old copy: Secret Name"), StandardOpenOption.APPEND);
    docfile("props", "--clear", file).succeeded();
    assertThat(Bytes.contains(Files.readAllBytes(file), "Secret".getBytes(UTF_8))).isFalse();
    assertThat(docfile("props", file).succeeded().text()).isEmpty();
    assertThat(docfile("props", "--help").text().replaceAll("\\s+", " "))
        .contains("does not make the file anonymous");
  }

  @Test
  void aBadPropertySetIsReported() throws IOException {
    assertFails(
        1,
        "SummaryInformation: it does not start",
        "props",
        withNames(List.of("\5SummaryInformation")));
  }
}
