package docfile.cli;

import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.objectData;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.zip;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Folders of whatever arrived by mail. */
class FoldersTest extends CommandTest {
  private static final byte[] MACRO_DOCUMENT =
      zip(
          "[Content_Types].xml",
          "<Override ContentType='application/vnd.ms-word.document.macroEnabled.main+xml'/>",
          "word/vbaProject.bin",
          compound(project("", "Main", "Sub A()\r\n".repeat(40_000))));

  private Path in;

  @BeforeEach
  void fill() throws IOException {
    in = Files.createDirectories(folder.resolve("in/sub")).getParent();
    Files.write(in.resolve("a.docm"), MACRO_DOCUMENT);
    Files.writeString(in.resolve("notes.txt"), "text");
    Files.write(in.resolve("sub/b.msg"), mail("RE: 50% off?!.docm", MACRO_DOCUMENT));
    Files.writeString(in.resolve("sub/c.eml"), "Content-Type: application/pdf\n\n%PDF");
  }

  @Test
  void theOutputMirrorsTheFolderAlsoFromWithinIt() throws IOException {
    Run run = docfile("embedded", in, "-o", in.resolve("sub/out")).succeeded();
    assertThat(run.errors()).contains("4 files, 3 documents");
    assertThat(run.text()).doesNotContain("a.docm:");
    assertThat(in.resolve("sub/out/sub/b.msg/RE_ 50% off_!.docm")).hasBinaryContent(MACRO_DOCUMENT);
    assertThat(in.resolve("sub/out/sub/c.eml/attachment-1.pdf")).hasContent("%PDF");
    docfile("macros", in.resolve("sub/b.msg"), in, "-o", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/b.msg/Main.bas"))
        .hasSameBinaryContentAs(folder.resolve("out/in/a.docm/Main.bas"));
  }

  @Test
  void theLinesAreWholeAndInOrderAndAFailureCostsNoOther() throws IOException {
    for (int i = 10; i < 40; i++) {
      Files.write(
          in.resolve(i + ".docm"), i == 20 ? Arrays.copyOf(MACRO_DOCUMENT, 100) : MACRO_DOCUMENT);
    }
    Run run = docfile("macros", "--json", in);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors()).contains("20.docm: the ZIP archive has no directory");
    assertThat(lines(run)).map(line -> line.get("file").asText()).hasSize(33).isSorted();
    assertThat(lines(run))
        .filteredOn(line -> line.at("/modules/0/source").asText().length() == 360_000)
        .hasSize(31);
  }

  @Test
  void infoTakesWhatTheOthersTake() throws IOException {
    assertThat(json("info", "--json", in.resolve("a.docm")).toString())
        .contains("\"type\":\"docm\"", "\"embeddedCount\":0,\"macros\":true,\"encrypted\":false");
    assertThat(
            withInput(
                    Bytes.of("{\\rtf1{\\objdata " + objectData("x", new byte[3]) + "}}"),
                    "info",
                    "--json",
                    "-")
                .succeeded()
                .text())
        .contains("\"type\":\"rtf\"", "\"embeddedCount\":1,\"macros\":false");
    assertThat(withInput(Arrays.copyOf(MACRO_DOCUMENT, 100), "info", "-").status()).isEqualTo(1);
    assertFails(2, "not a compound file", "info", in.resolve("notes.txt"));
  }

  @Test
  void scanSaysWhatItLeavesOut() throws IOException {
    Run plain = docfile("scan", in).succeeded();
    assertThat(lines(plain)).hasSize(1);
    assertThat(plain.errors())
        .contains("4 files, 1 compound", "left out 2 other documents, which --all includes");
    Run all = docfile("scan", "--all", in).succeeded();
    assertThat(lines(all))
        .map(line -> line.get("type").asText() + " " + line.get("macros"))
        .containsOnly("docm true", "msg true", "eml false");
    assertThat(all.errors()).doesNotContain("left out");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "=1+1|'=1+1",
        "@a|'@a",
        "00123|'00123",
        "1/2|'1/2",
        "true|'true",
        "MARCH1|'MARCH1",
        "10:30 PM|'10:30 PM",
        "#REF!|'#REF!",
        "a,\"b\"|a,\"\"b\"\"",
        "Plan 9|Plan 9"
      })
  void inATableTextStaysText(String title, String cell) throws IOException {
    Path file = copyOf("letter.doc");
    docfile("props", file, "--set", "title=" + title).succeeded();
    List<String> rows =
        List.of(docfile("scan", "--csv", "--check", file).succeeded().text().split("\r\n"));
    assertThat(rows).hasSize(2);
    assertThat(rows.get(0)).startsWith("\uFEFFfile,size,type,").contains(",summary.title,");
    assertThat(rows.get(1)).contains(",\"" + cell + "\",", ",\"doc\",", ",false,");
    assertThat(rows.get(1).replaceAll("\"[^\"]*\"", "").split(",", -1))
        .hasSameSizeAs(rows.get(0).split(",", -1));
  }

  @Test
  void theCasesOfMailGiveTheirDetails() throws IOException {
    assertThat(json("embedded", "--json", Outside.shared("cases/inline-picture.msg")).toString())
        .contains("\"contentId\":\"logo@mail\",\"inline\":true");
    assertThat(json("embedded", "--json", Outside.shared("cases/cloud-link.msg")).toString())
        .contains("\"link\":true,\"linkAddress\":\"https://example.com/plan\"");
    assertThat(
            json("embedded", "--json", Outside.shared("cases/utf8-name.msg"))
                .at("/objects/0/label")
                .asText())
        .isEqualTo("Gr\u00fc\u00dfe.pdf");
    assertFails(0, "not verified", "embedded", Outside.shared("cases/clear-signed.msg"));
    assertFails(2, "code page", "embedded", "--code-page", "7", in);
    docfile(
            "embedded",
            Outside.shared("cases/saved-mail-code-page.msg"),
            "--json",
            "-o",
            folder.resolve("out"))
        .succeeded();
    assertThat(
            json("embedded", "--json", folder.resolve("out/Inner.msg"))
                .at("/objects/0/label")
                .asText())
        .isEqualTo("\u0421\u0447\u0451\u0442.pdf");
    docfile("macros", Outside.shared("cases/class-header.xls"), "-o", folder.resolve("source"))
        .succeeded();
    assertThat(folder.resolve("source/Tools.cls"))
        .content()
        .startsWith("VERSION 1.0 CLASS\r\nBEGIN\r\n")
        .contains("END\r\nAttribute VB_Name");
  }
}
