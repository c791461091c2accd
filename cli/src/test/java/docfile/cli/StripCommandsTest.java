package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.cli.io.OutputFolder;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.LibreOffice;
import docfile.testkit.Outside;
import docfile.testkit.RawContents;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** strip, wrap and macros --import, on real files. */
class StripCommandsTest extends CommandTest {
  private static Path workbook() {
    return Outside.shared("corpus/macros/ec64525bf8fa.xlsm");
  }

  /** The first few of each kind that have modules. */
  private static List<Path> withMacros(String... extensions) throws IOException {
    List<Path> all =
        new ArrayList<>(Corpus.facts("module").stream().map(Corpus.Fact::file).distinct().toList());
    all.addAll(OutputFolder.children(Outside.shared("corpus/macros")));
    return Stream.of(extensions)
        .flatMap(
            extension ->
                all.stream().filter(file -> file.toString().endsWith("." + extension)).limit(3))
        .toList();
  }

  @Test
  void libreOfficeShowsAStrippedFileAsBefore() throws IOException {
    Map<Path, String> files = new LinkedHashMap<>();
    for (Path file : withMacros("doc", "xls", "ppt", "docm", "xlsm", "pptm")) {
      Path plain = folder.resolve("plain-" + file.getFileName().toString().replaceFirst("m$", "x"));
      if (docfile("strip", "--macros", file, "-o", plain).status() == 0) {
        files.put(Files.copy(file, folder.resolve(file.getFileName())), "");
        files.put(plain, "");
      }
    }
    assertThat(files.keySet())
        .map(file -> file.toString().replaceFirst(".*\\.", ""))
        .contains("doc", "xls", "ppt", "docx", "xlsx", "pptx");
    List<String> seen = LibreOffice.read(folder, files);
    assertThat(seen).hasSameSizeAs(files.keySet()).doesNotContain(LibreOffice.REFUSED);
    for (int i = 0; i < seen.size(); i += 2) {
      assertThat(seen.get(i + 1)).isEqualTo(seen.get(i));
    }
  }

  @Test
  void libreOfficeRunsAnImportedMacro() throws IOException {
    Path source =
        Files.writeString(
            folder.resolve("Added.bas"),
            "Function Answer()\n  Answer = \"it is \" & 6 * 7\nEnd Function\n");
    List<Path> copies = new ArrayList<>();
    for (Path file : withMacros("xls", "xlsm", "doc", "docm")) {
      Path copy = folder.resolve(file.getFileName());
      if (docfile("macros", file, "--import", source, "-o", copy).status() == 0) {
        copies.add(copy);
      }
    }
    assertThat(copies)
        .map(copy -> copy.toString().replaceFirst(".*\\.", ""))
        .contains("xls", "xlsm", "doc", "docm");
    assertThat(LibreOffice.call(folder, copies, "Added.Answer"))
        .hasSameSizeAs(copies)
        .containsOnly("'it is 42'");
  }

  @Test
  void exportingImportingAndExportingGivesTheSameFiles() throws IOException {
    Path source = folder.resolve("source");
    docfile("macros", workbook(), "-o", source).succeeded();
    Files.writeString(source.resolve("README.md"), "no module");
    assertThat(
            json("macros", workbook(), "--import", source, "-o", folder.resolve("a.xlsm"), "--json")
                .get("changes")
                .findValuesAsText("kind"))
        .containsExactly("compiled-code-removed");
    docfile("macros", folder.resolve("a.xlsm"), "-o", folder.resolve("again")).succeeded();
    assertThat(OutputFolder.children(folder.resolve("again")))
        .hasSize(OutputFolder.children(source).size() - 1)
        .allSatisfy(
            file -> assertThat(file).hasSameBinaryContentAs(source.resolve(file.getFileName())));
  }

  @Test
  void stripSaysWhatItDidAndARefusalLeavesNothing() throws IOException {
    Path plain = folder.resolve("a.xlsx");
    assertThat(docfile("strip", workbook(), "--macros", "-o", plain).succeeded().text())
        .contains("removed the VBA project at /xl/vbaProject.bin", "type of the document to .xlsx");
    Run again =
        withInput(Files.readAllBytes(plain), "strip", "-", "--macros", "--attachments", "-o", "-")
            .succeeded();
    assertThat(again.errors()).contains("nothing to remove");
    assertThat(plain).hasBinaryContent(again.output());
    Path out = folder.resolve("out");
    assertFails(2, "say what to remove", "strip", plain, "-o", out);
    assertFails(2, "cannot be the input", "strip", plain, "--macros", "-o", plain, "--force");
    assertFails(
        2,
        "docfile decrypt",
        "strip",
        Outside.shared("corpus/locked/fee045bce78a.xls"),
        "--macros",
        "-o",
        out);
    assertFails(
        2,
        "cannot be removed",
        "strip",
        Outside.shared("corpus/wrapped/de2630db6e60.eml"),
        "--attachments",
        "-o",
        out);
    assertFails(2, "--import needs one", "macros", plain, "--import", plain);
    assertThat(out).doesNotExist();
  }

  @Test
  void whatIsWrappedComesBack() throws IOException {
    Path object = folder.resolve("object.bin");
    assertThat(json("wrap", workbook(), "-o", object, "--json").get("name").asText())
        .isEqualTo("ec64525bf8fa.xlsm");
    docfile("embedded", object, "-o", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/ec64525bf8fa.xlsm")).hasSameBinaryContentAs(workbook());
    assertThat(Bytes.contains(Files.readAllBytes(object), Bytes.of("corpus"))).isFalse();
    Outside.assertConforming(List.of(object));
    assertFails(2, "--name", "wrap", "-", "-o", "-");
  }

  @Test
  void aLowLevelEditNamesTheRightCommand() throws IOException {
    Path file =
        Files.write(
            folder.resolve("a"),
            RawContents.compound(
                "Macros/VBA/dir",
                "",
                "Macros/PROJECT",
                "",
                "Other",
                "",
                "__attach_version1.0_#00000000/a",
                ""));
    assertThat(docfile("mv", file, "Other", "Else").succeeded().errors()).isEmpty();
    assertFails(0, "macros --import", "put", file, "Macros/VBA/Main", "-");
    assertFails(0, "strip --attachment", "mv", file, "Else", "__attach_version1.0_#00000000");
    assertFails(0, "strip --macros", "rm", "-r", file, "Macros");
  }
}
