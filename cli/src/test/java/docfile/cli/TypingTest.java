package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.ole.DocumentProperties;
import docfile.ole.MsiNames;
import docfile.ole.PropertyType;
import docfile.ole.PropertyValue;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people type. */
class TypingTest extends CommandTest {
  private static PropertyValue custom(Path path, String name) throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return DocumentProperties.read(file.root()).custom().get(name);
    }
  }

  static Stream<Arguments> typedValues() {
    return Stream.of(
        Arguments.of(PropertyValue.of(1), "12", PropertyValue.of(12)),
        Arguments.of(
            new PropertyValue.Int(PropertyType.I2, 1),
            "-7",
            new PropertyValue.Int(PropertyType.I2, -7)),
        Arguments.of(
            PropertyValue.of(5_000_000_001L), "3", new PropertyValue.Int(PropertyType.I8, 3)),
        Arguments.of(PropertyValue.of(0.5), "12", PropertyValue.of(12.0)),
        Arguments.of(PropertyValue.of(false), "YES", PropertyValue.of(true)),
        Arguments.of(
            PropertyValue.of(Instant.EPOCH),
            "2026-12-20",
            PropertyValue.of(Instant.parse("2026-12-20T00:00:00Z"))),
        Arguments.of(new PropertyValue.Date(0), "1900-01-01 06:00", new PropertyValue.Date(2.25)),
        Arguments.of(
            new PropertyValue.Text(PropertyType.LPWSTR, ""),
            "12",
            new PropertyValue.Text(PropertyType.LPWSTR, "12")));
  }

  private Path withCustom(PropertyValue value) throws IOException {
    Path path = copyOf("letter.doc");
    try (CompoundFile file = CompoundFile.edit(path)) {
      DocumentProperties.read(file.root()).withCustom("N", value).writeTo(file.root());
      file.commit();
    }
    return path;
  }

  @ParameterizedTest
  @MethodSource("typedValues")
  void aCustomPropertyKeepsItsType(PropertyValue old, String typed, PropertyValue expected)
      throws IOException {
    Path path = withCustom(old);
    docfile("props", path, "--set", "custom.n=" + typed).succeeded();
    assertThat(custom(path, "N")).isEqualTo(expected);
  }

  @Test
  void anotherTypeHasToBeStated() throws IOException {
    Path path = withCustom(PropertyValue.of(1));
    assertFails(2, "--type custom.N=", "props", path, "--set", "custom.N=twelve");
    assertFails(2, "so large a number", "props", path, "--set", "custom.N=5000000001");
    assertFails(
        2, "too small", "props", path, "--set", "custom.R=1e-400", "--type", "custom.R=real");
    assertFails(2, "--set names", "props", path, "--type", "custom.N=text");
    assertThat(custom(path, "N")).isEqualTo(PropertyValue.of(1));
    docfile(
            "props",
            path,
            "--set",
            "custom.N=twelve",
            "--type",
            "custom.N=text",
            "--set",
            "custom.Big=5000000001",
            "--type",
            "custom.Big=int",
            "--set",
            "custom.Zip=01234")
        .succeeded();
    assertThat(custom(path, "N")).isEqualTo(PropertyValue.of("twelve"));
    assertThat(custom(path, "Big"))
        .isEqualTo(new PropertyValue.Int(PropertyType.I8, 5_000_000_001L));
    assertThat(custom(path, "Zip")).isEqualTo(PropertyValue.of("01234"));
  }

  @ParameterizedTest
  @CsvSource({
    "created, 2026-12-20 08:30, 2026-12-20T08:30:00Z, true",
    "created, 2026-12-20T08:30, 2026-12-20T08:30:00Z, true",
    "created, 2026-12-20 8:30:15 +0100, 2026-12-20T07:30:15Z, false",
    "created, 2026-12-20T08:30:00.5Z, 2026-12-20T08:30:00.500Z, false",
    "created, 2026/1/2, 2026-01-02T00:00:00Z, false",
    "editingTime, 90m, PT1H30M, false",
    "editingTime, 1d 2h 5s, PT26H5S, false",
    "editingTime, PT2M, PT2M, false",
    "linksDirty, TRUE, true, false",
    "linksDirty, no, false, false"
  })
  void valuesAsPeopleWriteThem(String name, String typed, String shown, boolean toldOfZone)
      throws IOException {
    Run run =
        docfile("props", copyOf("letter.doc"), "--json", "--set", name + "=" + typed).succeeded();
    assertThat(lines(run).get(0).findValue(name).asText()).isEqualTo(shown);
    assertThat(run.errors().contains("counts as UTC")).isEqualTo(toldOfZone);
  }

  @Test
  void nowIsNow() throws IOException {
    Instant before = Instant.now().minusSeconds(1);
    JsonNode line = json("props", copyOf("letter.doc"), "--json", "--set", "created=now");
    assertThat(Instant.parse(line.findValue("created").asText())).isBetween(before, Instant.now());
  }

  @ParameterizedTest
  @CsvSource({
    "created=01/02/2026, ambiguous",
    "created=2026-02-30, does not exist",
    "editingTime=90, 90m",
    "created=1601-01-01, not set",
    "titel=x, did you mean 'title'",
    "client=x, custom.client"
  })
  void aBadSettingHasItsCause(String setting, String cause) throws IOException {
    assertFails(2, cause, "props", copyOf("letter.doc"), "--set", setting);
  }

  @Test
  void aMistypedNameGetsTheNearOne() throws IOException {
    assertFails(2, "did you mean 'extract'", "extarct", "x");
    assertFails(
        2, "did you mean '/WordDocument'", "cat", Outside.sample("letter.doc"), "WordDocumnet");
    assertFails(2, "did you mean '/!_Tables'", "cat", Outside.sample("setup.msi"), "_Tables");
    Path path = write(new CompoundFileBuilder().addStream("Macros/VBA/dir", new byte[1]));
    assertFails(2, "did you mean '/Macros/VBA/dir'", "cat", path, "Macros\\VBA\\dir");
    assertFails(2, "did you mean '/Macros/VBA/dir'", "cat", path, "dir");
    assertThat(docfile("cat", path, "Workbook").errors()).doesNotContain("mean");
  }

  private Path withSideFile(String text) throws IOException {
    Path tree = Files.createDirectories(folder.resolve("tree/s")).getParent();
    Files.writeString(tree.resolve(".docfile.json"), text);
    return tree;
  }

  @Test
  void theSideFileTakesBracesAndBareDates() throws IOException {
    Path tree =
        withSideFile(
            "{\"entries\":{\"/s\":{\"clsid\":\"{00020906-0000-0000-C000-000000000046}\",\"created\":\"2026-12-20\"}}}");
    Metadata metadata =
        CompoundFile.open(docfile("pack", tree, "-o", "-").succeeded().output())
            .root()
            .storage("s")
            .metadata();
    assertThat(metadata.clsid()).hasToString("00020906-0000-0000-c000-000000000046");
    assertThat(metadata.created()).contains(Instant.parse("2026-12-20T00:00:00Z"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{\"format\":1|ends before",
        "{\"format\":1,}|comma",
        "{'format':1}|double quotes",
        "{ // note|comments",
        "{\"entries\":{\"\\s\":{}}}|backslash",
        "{\"version\":NaN}|not JSON",
        "{\"entries\":{\"/\":{\"stateBits\":\"x\"}}}|whole number",
        "{\"entries\":|ends before",
        "{]|not JSON"
      })
  void aBadSideFileIsExplainedInOurWords(String text, String cause) throws IOException {
    Run run = docfile("pack", withSideFile(text), "-o", "-");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.errors())
        .contains("line 1", cause)
        .doesNotContain("Feature", "Source", "Unexpected", "(code");
  }

  @Test
  void lsListsOneStorage() throws IOException {
    Path path =
        write(new CompoundFileBuilder().addStream("a/x", new byte[1]).addStream("b", new byte[2]));
    assertThat(docfile("ls", path, "a").succeeded().text()).isEqualToIgnoringWhitespace("1 /a/x");
    assertThat(docfile("ls", path, "--path", "b").succeeded().text())
        .isEqualToIgnoringWhitespace("2 /b");
    assertFails(2, "did you mean '/a/x'", "ls", path, "x");
    Run missing = withInput(Files.readAllBytes(path), "ls", "-", "other.doc");
    assertThat(missing.text()).contains("/a/x", "/b");
    assertThat(missing.errors()).contains("other.doc: no such file");
  }

  @Test
  void anInstallersNamesAreDecodedAndPackedAgain() throws IOException {
    Path setup = copyOf("setup.msi");
    try (CompoundFile file = CompoundFile.edit(setup)) {
      for (String name :
          List.of(
              "plain",
              MsiNames.encode("plain"),
              MsiNames.encode("Plain"),
              MsiNames.encode("a".repeat(60)))) {
        file.root().putStream(name, name.getBytes(UTF_8));
      }
      file.commit();
    }
    Path tree = folder.resolve("tree");
    docfile("extract", setup, "--decode-names", "-o", tree).succeeded();
    assertThat(tree.resolve("!_Tables")).exists();
    assertFails(2, "--decode-names", "extract", setup, "-o", tree, "--force");
    docfile("pack", tree, "-o", folder.resolve("again")).succeeded();
    assertThat(docfile("diff", setup, folder.resolve("again")).succeeded().text()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {".DS_Store", "Thumbs.db"})
  void packSaysWhenItTakesAFileManagersFile(String name) throws IOException {
    Path tree = withSideFile("{}");
    Files.writeString(tree.resolve("s").resolve(name), "x");
    assertThat(docfile("pack", tree, "-o", "-").succeeded().errors()).contains(name, "packed too");
  }
}
