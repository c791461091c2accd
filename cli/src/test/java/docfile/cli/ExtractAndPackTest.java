package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExtractAndPackTest extends CommandTest {
  private void assertRoundTrip(Path file, Path out) throws IOException {
    Path packed = Path.of(out + ".packed");
    docfile("extract", file, "-o", out).succeeded();
    assertThat(docfile("pack", out, "-o", packed).succeeded().errors()).isEmpty();
    ByteArrayOutputStream copy = new ByteArrayOutputStream();
    try (CompoundFile original = CompoundFile.open(file)) {
      original.writeTo(copy);
    }
    assertThat(Arrays.equals(Files.readAllBytes(packed), copy.toByteArray()))
        .as("%s", file)
        .isTrue();
  }

  @Test
  void everyCorpusFileComesBackWithAllItsMetadata() throws IOException {
    for (Path file : Corpus.files()) {
      assertRoundTrip(file, folder.resolve(file.getFileName()));
    }
  }

  @Test
  void awkwardNamesAreLegalEverywhereAndComeBack() throws IOException {
    List<String> names =
        List.of(
            "",
            ".",
            "..",
            "../x",
            "\5a",
            "CON",
            "nul .txt",
            "com1",
            "a.",
            "a ",
            "%",
            "%41",
            "a%~2",
            "<>:\"\\|?*!",
            "\ud800",
            "\uffff",
            "é",
            "e\u0301",
            "ß",
            "ss",
            ".docfile.json",
            "中😀");
    Path out = folder.resolve("out");
    assertRoundTrip(withNames(names), out);
    assertThat(out.toFile().list())
        .hasSize(names.size() + 1)
        .contains(
            "%",
            "%2E%2E",
            "%05a",
            "%43ON",
            "%6Eul .txt",
            "a%2E",
            "a%20",
            "%uD800",
            "ss%~2",
            "%2Edocfile.json")
        .noneMatch(name -> name.matches(".*[<>:\"\\\\|?*\\p{C}].*|.*[. ]"));
  }

  @Test
  void extractsChosenEntriesInTheirPlaces() throws IOException {
    Path file =
        write(
            new CompoundFileBuilder()
                .addStream("a/b/c", new byte[1])
                .addStream("a/d", new byte[1])
                .addStream("e", new byte[1]));
    Path out = folder.resolve("new/out");
    assertFails(2, "no such entry", "extract", file, "a/b", "x", "-o", out);
    docfile("extract", file, "a/b", "e", "-o", out).succeeded();
    assertThat(
            Files.walk(out)
                .filter(Files::isRegularFile)
                .map(path -> out.relativize(path).toString()))
        .containsOnly(Path.of("a/b/c").toString(), "e", ".docfile.json");
  }

  @Test
  void forceReplacesLinksInsteadOfFollowingThemAndDeletesNothingElse() throws IOException {
    Path file =
        write(new CompoundFileBuilder().addStream("a/b", new byte[1]).addStream("c", new byte[1]));
    Path elsewhere = Files.createDirectory(folder.resolve("elsewhere"));
    Path out = Files.createDirectory(folder.resolve("out"));
    Files.createSymbolicLink(out.resolve("a"), elsewhere);
    Files.createSymbolicLink(out.resolve("c"), elsewhere.resolve("victim"));
    Files.writeString(out.resolve("mine"), "kept");
    assertFails(2, "--force", "extract", file, "-o", out);
    docfile("extract", file, "-o", out, "--force").succeeded();
    assertThat(elsewhere).isEmptyDirectory();
    assertThat(out.toFile().list()).containsOnly("a", "c", "mine", ".docfile.json");
    assertThat(out.resolve("a/b")).hasSize(1);

    Files.delete(out.resolve("c"));
    Files.createDirectory(out.resolve("c"));
    Files.writeString(out.resolve("a/b"), "edited");
    assertFails(2, "in the way", "extract", file, "-o", out, "--force");
    assertThat(out.resolve("a/b")).hasContent("edited");
  }

  @Test
  void forceSparesTheInputAndTheMetadataOfEarlierExtractions() throws IOException {
    Path file =
        write(
            new CompoundFileBuilder()
                .addStorage("s", Metadata.NONE.withStateBits(7))
                .addStream("built", new byte[1]));
    assertFails(2, "cannot be the input", "extract", file, "-o", folder, "--force");
    docfile("extract", file, "-o", folder.resolve("out")).succeeded();
    docfile("extract", file, "built", "-o", folder.resolve("out"), "--force").succeeded();
    docfile("pack", folder.resolve("out"), "-o", folder.resolve("packed")).succeeded();
    assertThat(folder.resolve("packed")).hasSameBinaryContentAs(file);
  }

  @Test
  void aDamagedStreamIsSavedAsFarAsItExists() throws IOException {
    assertFails(1, "/a: only 1024", "extract", damaged(), "-o", folder.resolve("out"));
    assertThat(folder.resolve("out/a")).hasSize(1024);
    assertThat(folder.resolve("out/b")).hasBinaryContent(Bytes.random(20_000));
  }

  @Test
  void packsAPlainFolderEvenIntoItself() throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("sub")).resolve("100% sure.txt"), "x");
    Path packed = folder.resolve("packed");
    docfile("pack", folder, "-o", packed).succeeded();
    assertFails(2, "--force", "pack", folder, "-o", packed);
    docfile("pack", folder, "-o", packed, "--force", "--v4").succeeded();
    assertThat(json("ls", "--json", packed).findValuesAsText("path"))
        .containsExactly("/", "/sub", "/sub/100% sure.txt");
    assertThat(json("info", "--json", packed).get("version").asInt()).isEqualTo(4);
    Outside.assertConforming(List.of(packed));
  }

  @ParameterizedTest
  @CsvSource({
    "a:b, illegal",
    "a!, illegal",
    "http%3A%2F, illegal",
    "12345678901234567890123456789012, too long",
    "TWIN, case is ignored"
  })
  void packRefusesNamesThatTheFormatCannotHave(String name, String cause) throws IOException {
    assumeFalse(
        Outside.WINDOWS && List.of("a:b", "TWIN").contains(name), "Windows has no such file");
    Path tree = Files.createDirectory(folder.resolve("tree"));
    Files.createFile(tree.resolve("twin"));
    Files.createFile(tree.resolve(name));
    assertFails(2, cause, "pack", tree, "-o", folder.resolve("packed"));
    assertThat(folder.toFile().list()).containsOnly("tree");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void theSideFileMayBeSavedByAnyEditor(String charset) throws IOException {
    String side =
        "{\"format\": 1,\r\n \"entries\": {\"/\": {\"stateBits\": 5, \"modified\": \"2020-01-01 01:00:00+0100\"}}}\r\n";
    Files.write(
        folder.resolve(".docfile.json"),
        ((charset.equals("UTF-8") ? "\uFEFF" : "") + side).getBytes(charset));
    docfile("pack", folder, "-o", folder.resolve("packed")).succeeded();
    assertThat(docfile("ls", "-l", folder.resolve("packed")).text())
        .contains("stateBits=5  modified=2020-01-01T00:00:00Z");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "[]",
        "{",
        "{\"format\":3}",
        "{\"version\":5}",
        "{\"headerClsid\":\"1-2-3-4-5\"}",
        "{\"entries\":{\"/\":{\"created\":\"x\"}}}",
        "{\"other\":1}",
        "{}{}"
      })
  void aBadSideFileIsRefusedWithItsLine(String side) throws IOException {
    Files.writeString(folder.resolve(".docfile.json"), side);
    assertFails(2, ".docfile.json: line 1: ", "pack", folder, "-o", folder.resolve("packed"));
  }
}
