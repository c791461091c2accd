package docfile.cli;

import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.testkit.Bytes;
import docfile.testkit.RawContents;
import docfile.testkit.RawLocks;
import docfile.testkit.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the limits admit works in 64 MiB, and all else is refused by name. */
class SmallHeapTest {
  private static final String TYPES = "[Content_Types].xml";

  @TempDir Path folder;

  private Run run(byte[] document, Object... arguments) throws IOException {
    Path file = Files.write(folder.resolve("document"), document);
    Run run =
        Run.of(
            Run.java(
                "64m", Main.class, Stream.concat(Stream.of(arguments), Stream.of(file)).toArray()));
    assertThat(run.errors()).doesNotContain("out of memory");
    return run;
  }

  private static void assertRefused(Run run, String cause) {
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors()).contains(cause);
  }

  /** One line of one letter in code page 1251, of which each chunk of 6 bytes gives 4,096. */
  private static byte[] projectOf(int mebibytes, char letter) {
    Map<String, byte[]> streams = project("", "Main", "");
    streams.put(
        "VBA/Main",
        Bytes.of("\0\0\0\1" + ("\3\260\2" + letter + "\374\17").repeat(mebibytes * 256)));
    return compound(streams);
  }

  static byte[] mailOf(int count, byte[] attachment) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (int i = 0; i < count; i++) {
      String storage = "__attach_version1.0_#%08X/".formatted(i);
      builder.addStream(storage + "__substg1.0_3707001F", "a.txt".getBytes(UTF_16LE));
      builder.addStream(storage + "__substg1.0_37010102", attachment);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    builder.writeTo(bytes);
    return bytes.toByteArray();
  }

  @Test
  void aModuleWorksUpToItsLimit() throws IOException {
    assertThat(run(projectOf(15, 'x'), "macros").succeeded().output().length)
        .isGreaterThan(15 << 20);
    assertThat(run(projectOf(15, 'x'), "macros", "--json").succeeded().output().length)
        .isGreaterThan(15 << 20);
    run(projectOf(8, '\344'), "macros", "-o", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/Main.bas")).hasSize(16 << 20);
    assertRefused(run(projectOf(17, 'x'), "macros"), "more than the 16777216 bytes");
    assertRefused(run(projectOf(15, '\344'), "macros"), "its source would pass the limit");
  }

  @Test
  void sourceIsNotCollected() throws IOException {
    run(mailOf(25, projectOf(4, 'x')), "macros", "--json", "-o", folder.resolve("out")).succeeded();
    assertThat(folder.resolve("out/Main-24.bas")).hasSize(4 << 20);
  }

  @Test
  void relationshipsAreReadInBlocks() throws IOException {
    String xml =
        "<Relationship Type='x/hyperlink' Target='y'/>".repeat((31 << 20) / 45)
            + "<Relationship Type='x/package' Target='/p'/>";
    assertThat(run(zip(TYPES, "", "_rels/.rels", xml, "p", "text"), "embedded").succeeded().text())
        .contains("p.bin");
  }

  @Test
  void aMailIsListedOrRefusedByItsDirectory() throws IOException {
    assertThat(run(mailOf(20_000, Bytes.of("x")), "embedded", "--json", "-r").succeeded().text())
        .contains("a-19999.txt");
    Run refused = run(mailOf(50_000, Bytes.of("x")), "embedded");
    assertRefused(refused, "its directory would pass the limit");
    assertThat(refused.errors()).contains("DOCFILE_OPTS=-Xmx");
  }

  @Test
  void endlessObjectsAndProblemsEndAtALimit() throws IOException {
    byte[] rtf =
        Bytes.of(
            "{\\rtf1" + "{\\object{\\*\\objdata 00".repeat(200_000) + "}}".repeat(200_000) + "}");
    assertRefused(run(rtf, "embedded", "--json"), "bytes of memory");
    assertRefused(run(rtf, "macros"), "bytes of memory");
  }

  @Test
  @Tag("large")
  void aLargeWorkbookIsDecryptedAsAStream() throws IOException {
    byte[][] records = new byte[25_000][];
    Arrays.fill(records, RawContents.workbookRecord(0x3C, Bytes.random(8000)));
    RawLocks locks = new RawLocks("VelvetSweatshop", 128);
    ByteArrayOutputStream locked = new ByteArrayOutputStream();
    new CompoundFileBuilder()
        .addStream("Workbook", locks.workbook(Bytes.join(records)))
        .writeTo(locked);
    run(locked.toByteArray(), "decrypt", "-o", folder.resolve("plain")).succeeded();
    run(locked.toByteArray(), "macros").succeeded();
    try (CompoundFile plain = CompoundFile.open(folder.resolve("plain"))) {
      assertThat(Bytes.hash(plain.root().stream("Workbook").readAllBytes()))
          .isEqualTo(Bytes.hash(locks.plainWorkbook(Bytes.join(records))));
    }
  }

  @Test
  void mailAndXmlAreStreamed() throws IOException {
    String data = Base64.getMimeEncoder().encodeToString(new byte[70 << 20]);
    run(
            Bytes.of("Content-Type: image/png\nContent-Transfer-Encoding: base64\n\n" + data),
            "embedded",
            "-o",
            folder.resolve("mail"))
        .succeeded();
    assertThat(folder.resolve("mail/attachment-1.bin")).hasSize(70 << 20);
    run(
            Bytes.of(
                "<w:wordDocument a='"
                    + data
                    + "'><w:binData w:name='a.mso'>"
                    + data
                    + "</w:binData></w:wordDocument>"),
            "embedded",
            "-o",
            folder.resolve("xml"))
        .succeeded();
    assertThat(folder.resolve("xml/a.mso")).hasSize(70 << 20);
    assertRefused(
        run(Bytes.of("MIME-Version: 1.0\nSubject: " + data.replace("\r\n", "\r\n ")), "macros"),
        "headers");
  }
}
