package docfile.cli;

import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.ole.PropertySet;
import docfile.ole.PropertyValue;
import docfile.ole.Section;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentCommandsTest extends CommandTest {
  private static final String CODE =
      "Attribute VB_Name = \"x\"\r\nSub да()\r\n\tPrint \"\33[2J\"\r\n";

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  @Test
  void severalFilesEachGetAFolder() throws IOException {
    Path first = file("a.msg", mail("..\\..\\x.txt", Bytes.of("one")));
    Path second =
        file(
            "b.docx",
            zip(
                "[Content_Types].xml",
                "",
                "word/embeddings/m.msg",
                mail("x.txt", Bytes.of("two"))));
    Path out = folder.resolve("out");
    List<JsonNode> lines =
        lines(docfile("embedded", "--json", "--recursive", first, second, "-o", out).succeeded());
    assertThat(lines.get(0).at("/objects/0/kind").asText()).isEqualTo("attachment");
    assertThat(lines.get(1).findValuesAsText("name")).containsExactly("m.msg", "x.txt");
    assertThat(out.resolve("a.msg/x.txt")).hasContent("one");
    assertThat(out.resolve("b.docx/x.txt")).hasContent("two");
    assertThat(json("info", "--json", first).get("embeddedCount").asInt()).isOne();
    assertFails(1, "depth of 0", "embedded", "-r", "--max-depth", 0, second);
  }

  @Test
  void anObjectFileIsSavedUnderItsTypeAndADocumentIsNot() throws IOException {
    byte[] workbook = compound("Workbook", "", "\1Ole", "");
    assertThat(
            json("embedded", "--json", file("oleObject6.bin", workbook)).findValuesAsText("name"))
        .containsExactly("object.xls");
    assertThat(json("embedded", "--json", file("a.xls", workbook)).get("objects")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"visibility='hidden', true", "activeTab='1', false"})
  void aPackageThatOpensHiddenIsSavedUnchangedWithAWord(String attribute, boolean hidden)
      throws IOException {
    byte[] workbook =
        zip("xl/workbook.xml", "<bookViews><workbookView " + attribute + "/></bookViews>");
    Path out = folder.resolve("out");
    var result =
        docfile("embedded", file("a.msg", mail("Q 1/2.xlsx", workbook)), "-o", out, "--json")
            .succeeded();
    assertThat(result.errors().contains("View > Unhide")).isEqualTo(hidden);
    assertThat(lines(result).get(0).at("/objects/0/label").asText()).isEqualTo("Q 1/2.xlsx");
    assertThat(out.resolve("Q 1_2.xlsx")).hasBinaryContent(workbook);
  }

  @Test
  void sourceIsPrintedSafelyAndSavedExactly() throws IOException {
    byte[] bytes =
        compound(project("Macros/", "..", CODE, "Sheet", "Attribute x\r\n", "Dialog", CODE));
    assertThat(withInput(bytes, "macros", "-").succeeded().text())
        .contains(
            "Sub да()\n\tPrint \"\\x1b[2J\"\n",
            "Sheet (document) of Project at /Macros: only attributes");
    Path out = folder.resolve("out");
    JsonNode module = json("macros", "--json", file("a.doc", bytes), "-o", out).at("/modules/0");
    assertThat(Stream.of("project", "name", "kind", "source").map(key -> module.get(key).asText()))
        .containsExactly("Project", "..", "module", CODE);
    assertThat(out.toFile().list()).containsOnly("_..bas", "Sheet.cls", "Dialog.frm");
    assertThat(out.resolve("Dialog.frm")).hasBinaryContent(CODE.getBytes(UTF_8));
  }

  @Test
  void anEncryptedFileIsSentToDecrypt() throws IOException {
    Path file = file("a.xlsx", compound("EncryptionInfo", "", "EncryptedPackage", ""));
    assertFails(1, "docfile decrypt", "embedded", file);
    assertFails(1, "docfile decrypt", "macros", file);
    assertFails(0, "docfile decrypt", "info", file);
    assertThat(json("macros", "--json", file).at("/problems/0/kind").asText())
        .isEqualTo("encrypted");
    assertThat(json("scan", file).get("macros").isNull()).isTrue();
  }

  @Test
  void propsShowsOtherSetsAndWarnsOfMail() throws IOException {
    UUID formatId = new UUID(1, 2);
    byte[] set =
        PropertySet.empty()
            .with(
                Section.empty(formatId)
                    .with(4, PropertyValue.of("Ann"))
                    .with("Part", PropertyValue.of(7)))
            .toBytes();
    Path part = file("a.ipt", compound(PropertySet.streamName(formatId), set));
    JsonNode other = json("props", "--json", part).at("/other/0");
    assertThat(other.get("stream").asText()).isEqualTo(PropertySet.streamName(formatId));
    assertThat(other.get("formatId").asText()).isEqualTo(formatId.toString());
    assertThat(other.get("values").toString()).isEqualTo("{\"4\":\"Ann\",\"Part\":7}");
    assertThat(docfile("props", part).text()).contains(".4  Ann");

    Path mail = file("a.msg", mail("a", new byte[0]));
    assertFails(0, "not in property sets", "props", mail);
    assertFails(0, "will not show", "props", mail, "--set", "subject=x");
  }

  @ParameterizedTest
  @CsvSource({
    "root-is-packager.bin, notes.txt",
    "root-is-pdf.bin, object.pdf",
    "packager-without-compobj.doc, notes.txt",
    "packager-gbk-label.doc, 报告.txt",
    "paintbrush.doc, _1.bmp",
    "pdf-after-documentole.doc, _1.pdf",
    "opendocument-object.doc, _1.odc",
    "hidden-workbook.doc, _1.xls",
    "macro-enabled-workbook.doc, _1.xlsm"
  })
  void theSharedCasesGiveTheirFile(String name, String label) throws IOException {
    assertThat(
            json("embedded", "--json", Outside.shared("cases/" + name)).findValuesAsText("label"))
        .containsExactly(label);
  }
}
