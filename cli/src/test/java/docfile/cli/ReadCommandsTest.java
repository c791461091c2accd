package docfile.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.ole.MsiNames;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ReadCommandsTest extends CommandTest {
  private static final Path LETTER = Outside.sample("letter.doc");

  @Test
  void listsTheCorpusAsExpected() throws IOException {
    Map<String, List<String>> listed = new TreeMap<>();
    Run run =
        docfile(
                Stream.concat(Stream.of("ls", "--json", "--hash"), Corpus.files().stream())
                    .toArray())
            .succeeded();
    for (JsonNode file : lines(run)) {
      listed.put(
          Path.of(file.get("file").asText()).getFileName().toString(),
          file.get("entries")
              .valueStream()
              .map(
                  e ->
                      e.get("path").asText()
                          + "\t"
                          + (e.get("type").asText().equals("storage")
                              ? Corpus.STORAGE
                              : e.get("size") + "\t" + e.get("sha256").asText().substring(0, 16)))
              .sorted()
              .toList());
    }
    assertThat(listed).isEqualTo(Corpus.entries());
  }

  @Test
  void listsATreeWithSizesAndDetails() throws IOException {
    Path file =
        write(
            new CompoundFileBuilder()
                .addStorage("s", Metadata.NONE.withStateBits(-1))
                .addStream("s/\5x", new byte[7]));
    assertThat(docfile("ls", file).succeeded().text())
        .isEqualTo("         -  /s/\n         7  /s/\\x05x\n");
    assertThat(docfile("ls", "-l", file).text()).contains("/s/  stateBits=4294967295");
  }

  @Test
  void whatIsShownIsSafeAndCanBeTypedAgain() throws IOException {
    List<String> names =
        List.of(
            "\33[2J",
            "a\nb",
            "\u009b",
            "\u202eexe",
            "\ud800",
            "a/b",
            "\\x41",
            "é中😀",
            "@x",
            "\177",
            "");
    Path file = withNames(names);
    List<String> read = new ArrayList<>();
    for (String line : docfile("ls", file).succeeded().text().lines().toList()) {
      assertThat(line).doesNotContainPattern("\\p{C}");
      read.add(docfile("cat", file, line.substring(13)).succeeded().text());
    }
    assertThat(read)
        .hasSameElementsAs(
            names.stream().map(name -> new String(name.getBytes(UTF_8), UTF_8)).toList());
    assertThat(docfile("ls", "--json", file).text().strip())
        .doesNotContainPattern("\\p{C}")
        .containsIgnoringCase("\\ud800");
    assertThat(json("ls", "--json", file).findValuesAsText("path"))
        .containsAll(names.stream().map(name -> "/" + name).toList());
  }

  @Test
  void aPlainNameFindsOneWithAControlCharacterIfNothingElseMatches() throws IOException {
    Path file = withNames(List.of("\5Summary", "\1Ole", "Ole"));
    assertThat(docfile("cat", file, "summary").text()).isEqualTo("\5Summary");
    assertThat(docfile("cat", file, "Ole").text()).isEqualTo("Ole");
    assertFails(2, "no such entry", "cat", file, "other");
    assertFails(2, "storage", "cat", file, "/");
  }

  @Test
  void aLostEntryIsNotTakenForAnAbsentOne() throws IOException {
    Path file =
        Files.write(folder.resolve("lost"), twoStreams().set("/a", RawFile.LEFT, 3).bytes());
    for (String command : List.of("ls", "props", "embedded", "info", "scan")) {
      assertThat(docfile(command, file).status()).as(command).isOne();
    }
  }

  @Test
  void readsStandardInput() throws IOException {
    assertThat(withInput(Files.readAllBytes(LETTER), "ls", "-").succeeded())
        .isEqualTo(docfile("ls", LETTER));
  }

  @Test
  void goesOnAfterAFailureAndReturnsTheHighestStatus() throws IOException {
    Run run = docfile("ls", "--json", "--hash", folder.resolve("none"), damaged(), LETTER);
    List<JsonNode> lines = lines(run);
    assertThat(run.status()).isEqualTo(2);
    assertThat(lines.get(0).fieldNames()).toIterable().containsExactly("file", "error");
    assertThat(lines.get(1).at("/entries/1").fieldNames())
        .toIterable()
        .containsExactly("path", "type", "size", "error");
    assertThat(lines.get(1).at("/entries/2/sha256").asText()).hasSize(64);
    assertThat(lines.get(2).get("entries")).hasSize(7);
  }

  @Test
  void catGivesWhatADamagedStreamHas() throws IOException {
    Run run = docfile("cat", damaged(), "a");
    assertThat(run.output()).isEqualTo(Arrays.copyOf(Bytes.random(5000), 1024));
    assertThat(run.errors()).contains("only 1024 of 5000 bytes");
    assertThat(run.status()).isOne();
  }

  @Test
  void anInstallersNamesAreDecoded() throws IOException {
    Path msi = copyOf("setup.msi");
    JsonNode entries = json("ls", "--json", msi).get("entries");
    assertThat(entries.findValuesAsText("displayPath")).contains("/!_Tables", "/sample.cab");
    assertThat(entries.findValuesAsText("path")).contains("/" + MsiNames.encode("sample.cab"));
    assertThat(docfile("cat", msi, "sample.cab").text()).startsWith("MSCF");
    withInput(new byte[3], "put", msi, "Binary.new", "-").succeeded();
    docfile("mv", msi, "Binary.new", "Binary.old").succeeded();
    assertThat(Run.of(Outside.tool("msiinfo"), "streams", msi).text()).contains("Binary.old");
    assertThat(json("ls", "--json", LETTER).findValues("displayPath")).isEmpty();
  }

  @Test
  void infoTellsTheTypeFromTheContents() throws IOException {
    JsonNode info = json("info", "--json", Files.copy(LETTER, folder.resolve("misnamed.xls")));
    assertThat(
            Stream.of("type", "mediaType", "version", "sectorSize", "streamCount", "macros")
                .map(key -> info.get(key).asText()))
        .containsExactly("doc", "application/msword", "3", "512", "6", "false");
    assertThat(docfile("info", LETTER).text()).contains("Word 97-2003 document", "wastedBytes");
    assertFails(1, "only 1024", "info", damaged());
  }

  @Test
  void diffSeesThroughTheLayout() throws IOException {
    Path file = copyOf("letter.doc");
    docfile("compact", "--v4", file).succeeded();
    assertThat(docfile("diff", LETTER, file).succeeded().text()).isEmpty();
    try (CompoundFile edit = CompoundFile.edit(file)) {
      edit.root().setStateBits(1);
      edit.root().stream("1Table").delete();
      edit.root().stream("\1Ole").rename("\1OLE");
      edit.root().createStorage("1Table").createStream("x");
      edit.root().stream("WordDocument")
          .newChannel()
          .position(3000)
          .write(ByteBuffer.wrap(Bytes.random(9)));
      edit.commit();
    }
    Run run = docfile("diff", LETTER, file);
    assertThat(run.status()).isOne();
    assertThat(run.text().lines())
        .containsExactly(
            "changed  /  stateBits",
            "changed  /\\x01OLE  case of the name",
            "removed  /1Table",
            "changed  /WordDocument  contents",
            "added    /1Table",
            "added    /1Table/x");
  }

  @Test
  void embeddedObjectsAreSavedUnderSafeNames() throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    List<String> labels =
        List.of("..\\..\\a.txt", "/etc/A.txt", "CON", "..", "x".repeat(999) + ".pdf");
    for (int i = 0; i < labels.size(); i++) {
      String stream = "\0\0\0\0\2\0" + labels.get(i) + "\0\0\0\0\3\0\0\0\0\0\1\0\0\0" + i;
      builder.addStorage(
          "o" + i,
          Metadata.NONE.withClsid(UUID.fromString("0003000c-0000-0000-c000-000000000046")));
      builder.addStream("o" + i + "/\1Ole10Native", stream.getBytes(ISO_8859_1));
    }
    Path out = folder.resolve("out");
    assertThat(docfile("embedded", write(builder), "-o", out).succeeded().text()).hasLineCount(5);
    assertThat(out.toFile().list())
        .containsOnly("a.txt", "A-1.txt", "_CON", "__", "x".repeat(120) + ".pdf");
    assertThat(out.resolve("A-1.txt")).hasContent("1");
    assertThat(json("embedded", "--json", write(builder)).findValuesAsText("label"))
        .isEqualTo(labels);
  }

  @Test
  void streamsThatShareSectorsAreNotReadWithoutEnd() throws IOException {
    assertFails(1, "share sectors", "ls", "--hash", crossLinked());
    assertFails(1, "share sectors", "extract", crossLinked(), "-o", folder.resolve("out"));
    assertFails(1, "/a: it shares sectors", "compact", crossLinked(), "-o", folder.resolve("out"));
    assertThat(folder.toFile().list()).containsOnly("crossed");
  }
}
