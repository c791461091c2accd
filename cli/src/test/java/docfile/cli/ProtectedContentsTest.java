package docfile.cli;

import static docfile.testkit.RawContents.compound;
import static docfile.testkit.RawContents.counted;
import static docfile.testkit.RawContents.entries;
import static docfile.testkit.RawContents.mail;
import static docfile.testkit.RawContents.packaged;
import static docfile.testkit.RawContents.project;
import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.crypt.EncryptingOutputStream;
import docfile.ole.Problem;
import docfile.ole.Protection;
import docfile.ole.content.ContentLimits;
import docfile.ole.content.Document;
import docfile.ole.content.EmbeddedFile;
import docfile.ole.content.EmbeddedFiles;
import docfile.ole.content.Macros;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawLocks;
import docfile.testkit.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.poi.POIDocument;
import org.apache.poi.hslf.usermodel.HSLFSlideShowImpl;
import org.apache.poi.hssf.record.crypto.Biff8EncryptionKey;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.hwpf.HWPFDocument;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** A password in the commands that look into a document. */
class ProtectedContentsTest extends CommandTest {
  private static final String CODE = "Sub Hidden()\r\nEnd Sub\r\n";
  private static final byte[] MACRO_PACKAGE =
      zip(
          "[Content_Types].xml",
          "",
          "xl/vbaProject.bin",
          compound(project("", "Main", CODE)),
          "xl/embeddings/a.txt",
          "inner");

  private Path secret;

  @BeforeEach
  void writePassword() throws IOException {
    secret = Files.writeString(folder.resolve("secret"), "pass");
  }

  static byte[] encrypt(byte[] zip, String password) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (EncryptingOutputStream output = EncryptingOutputStream.to(bytes, password.toCharArray())) {
      output.write(zip);
      output.finish();
    }
    return bytes.toByteArray();
  }

  private static Map<String, byte[]> workbook(String prefix, String password) {
    Map<String, byte[]> streams = project(prefix + "_VBA_PROJECT_CUR/", "Main", CODE);
    RawLocks locks = new RawLocks(password, 128);
    streams.put(prefix + "Workbook", locks.workbook(new byte[0]));
    streams.put(
        prefix + "encryption",
        locks.holder(
            entries(
                "MBD00000001/",
                compound(
                    "\1Ole10Native", counted(packaged("a.txt", "a.txt", Bytes.of("inner")))))));
    return streams;
  }

  private Path file(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private JsonNode opened(Object... arguments) throws IOException {
    Run run =
        docfile(Stream.concat(Stream.of(arguments), Stream.of("--password-file", secret)).toArray())
            .succeeded();
    return lines(run).get(0);
  }

  @Test
  void aProtectedPackageGivesWhatThePlainOneGives() throws IOException {
    Path file = file("a.xlsm", encrypt(MACRO_PACKAGE, "pass"));
    Path plain = file("plain.xlsm", MACRO_PACKAGE);
    assertThat(opened("macros", "--json", file).get("modules"))
        .hasSize(1)
        .isEqualTo(json("macros", "--json", plain).get("modules"));
    assertThat(opened("embedded", "--json", file).get("objects"))
        .hasSize(1)
        .isEqualTo(json("embedded", "--json", plain).get("objects"));
    for (JsonNode facts : List.of(opened("info", "--json", file), opened("scan", file))) {
      assertThat(facts.toString())
          .contains("\"embeddedCount\":1,\"macros\":true,\"encrypted\":true")
          .doesNotContain("notLookedInto", "defaultPassword");
    }
    assertThat(docfile("report", file, "-o", "-", "--password-file", secret).succeeded().text())
        .contains("\"name\":\"Main\"", "\"path\":\"/xl/vbaProject.bin\"", "Sub ");
    assertFails(1, "--password-env", "macros", file);
  }

  @Test
  void itIsTriedAtEveryDepthAndKeepsThePaths() throws IOException {
    Map<String, byte[]> streams = workbook("ObjectPool/_1/", "pass");
    Path file =
        file(
            "a.msg",
            mail(
                "a.xlsm",
                encrypt(
                    zip("[Content_Types].xml", "", "word/embeddings/a.bin", compound(streams)),
                    "pass")));
    assertThat(opened("macros", "--json", file).at("/modules/0/path").asText())
        .endsWith("!/word/embeddings/a.bin!/ObjectPool/_1/_VBA_PROJECT_CUR");
    opened("embedded", "--json", "-r", file, "-o", folder.resolve("out"));
    assertThat(folder.resolve("out/a.txt")).hasContent("inner");
    assertThat(json("info", "--json", folder.resolve("out/a.xlsm")).get("encrypted").asBoolean())
        .as("it is saved as it was")
        .isTrue();
  }

  @Test
  void aWrongPasswordFailsOnlyForTheFileThatWasNamed() throws IOException {
    for (byte[] bytes :
        List.of(
            encrypt(MACRO_PACKAGE, "other"),
            compound(workbook("", "other")),
            compound(workbook("", "VelvetSweatshop")))) {
      Path file = file("named", bytes);
      for (String command : List.of("info", "props", "embedded", "macros")) {
        assertFails(2, "password is wrong", command, file, "--password-file", secret);
        assertThat(docfile(command, file, "--password-file", secret).output()).isEmpty();
      }
      assertFails(2, "password is wrong", "report", file, "-o", "-", "--password-file", secret);
      assertThat(docfile("scan", file, "--password-file", secret).status()).isEqualTo(2);
      docfile("scan", folder, "--password-file", secret).succeeded();
    }
    assertFails(
        1,
        "password is wrong",
        "macros",
        file("a.msg", mail("a.xlsm", encrypt(MACRO_PACKAGE, "other"))),
        "--password-file",
        secret);
  }

  @Test
  void aDefaultPasswordOpensAndIsNamed() throws IOException {
    for (byte[] bytes :
        List.of(
            encrypt(MACRO_PACKAGE, "VelvetSweatshop"), compound(workbook("", "VelvetSweatshop")))) {
      Path file = file("a", bytes);
      assertThat(json("scan", file).toString())
          .contains("\"macros\":true,\"encrypted\":true", "\"defaultPassword\":true");
      assertFails(0, "default password", "macros", file);
      assertFails(0, "default password", "embedded", file);
      assertThat(json("macros", "--json", file).get("openedByDefault")).hasToString("[\"/\"]");
      assertThat(opened("macros", "--json", file("a.msg", mail("a", bytes))).get("openedByDefault"))
          .hasSize(1);
    }
  }

  @Test
  void aChangedPackageIsNotSearched() throws IOException {
    byte[] bytes = encrypt(zip("[Content_Types].xml", Bytes.random(300_000)), "pass");
    bytes[100_000] ^= 1;
    assertFails(1, "integrity", "macros", file("a", bytes), "--password-file", secret);
  }

  @Test
  void derivingKeysHasALimit() throws IOException {
    StorageEntry root = CompoundFile.open(encrypt(MACRO_PACKAGE, "pass")).root();
    String info = new String(root.stream("EncryptionInfo").readAllBytes(), ISO_8859_1);
    byte[] greedy =
        compound(
            "EncryptionInfo", info.replace("\"100000\"", "\"10000000\""), "EncryptedPackage", "");
    Run run =
        docfile(
            "macros", file("a.msg", SmallHeapTest.mailOf(1000, greedy)), "--password-file", secret);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.errors().lines())
        .hasSize(1000)
        .allMatch(line -> line.contains("limit of 5000000 rounds"));

    byte[] usual = encrypt(MACRO_PACKAGE, "pass");
    ContentLimits limits = ContentLimits.defaults().withMaxKeyRounds(250_000);
    try (Document mail =
            Document.open(SmallHeapTest.mailOf(3, usual))
                .withPassword("pass".toCharArray())
                .withLimits(limits);
        Document own =
            Document.open(usual)
                .withLimits(limits.withMaxKeyRounds(0))
                .withPassword("pass".toCharArray())) {
      Macros macros = mail.macros();
      assertThat(macros.projects()).hasSize(2);
      assertThat(macros.problems()).map(Problem::kind).containsExactly(Problem.Kind.LIMIT);
      assertThat(own.checkForMacros().protections())
          .isEqualTo(Map.of("/", Protection.OPENED_BY_PASSWORD));
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void whatIsSpooledIsEncrypted() throws IOException {
    byte[] text = Bytes.of("confidential".repeat(300_001));
    byte[] plain = zip("[Content_Types].xml", "", "xl/embeddings/a.txt", text);
    assertThat(spooledFrom(plain, text)).isEqualTo(text);
    assertThat(new String(spooledFrom(mail("a", encrypt(plain, "pass")), text), ISO_8859_1))
        .hasSize(text.length)
        .doesNotContain("confid");
  }

  /** The temporary file has no name any more, but a descriptor. */
  private static byte[] spooledFrom(byte[] document, byte[] text) throws IOException {
    try (Document open = Document.open(document).withPassword("pass".toCharArray());
        EmbeddedFiles files = open.allEmbeddedFiles()) {
      EmbeddedFile file =
          files.stream().filter(found -> found.name().equals("a.txt")).findFirst().orElseThrow();
      InputStream input = file.newInputStream();
      assertThat(Bytes.join(input.readNBytes(7), input.readAllBytes())).isEqualTo(text);
      try (DirectoryStream<Path> descriptors = Files.newDirectoryStream(Path.of("/proc/self/fd"))) {
        for (Path descriptor : descriptors) {
          if (descriptor.toFile().length() == text.length) {
            return Files.readAllBytes(descriptor);
          }
        }
      }
      throw new AssertionError("nothing was spooled");
    }
  }

  @Test
  void encryptedPropertiesAreShownWithThePasswordAndNeverEdited() throws IOException {
    Path workbook =
        Files.copy(Outside.shared("corpus/locked/93e0aafc2053.xls"), folder.resolve("a.xls"));
    Path zip = file("a.xlsx", encrypt(MACRO_PACKAGE, "password"));
    Files.writeString(secret, "password");
    for (Path file : List.of(workbook, zip)) {
      byte[] before = Files.readAllBytes(file);
      assertFails(1, "hidden", "props", file);
      assertFails(2, "properties are encrypted", "props", file, "--set", "title=X");
      assertFails(
          2, "properties are encrypted", "props", file, "--clear", "--password-file", secret);
      assertThat(file).hasBinaryContent(before);
    }
    assertFails(1, "docProps/core.xml", "props", zip, "--password-file", secret);
    docfile("decrypt", workbook, "-o", folder.resolve("plain"), "--password-file", secret)
        .succeeded();
    JsonNode summary = json("props", "--json", folder.resolve("plain")).get("summary");
    assertThat(summary)
        .isNotEmpty()
        .isEqualTo(opened("props", "--json", workbook).get("summary"))
        .isEqualTo(opened("scan", workbook).get("summary"));
  }

  private static byte[] savedByPoi(Path file, String password) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (POIFSFileSystem poi =
        new POIFSFileSystem(new ByteArrayInputStream(Files.readAllBytes(file)))) {
      String name = file.toString();
      POIDocument document =
          name.endsWith(".doc")
              ? new HWPFDocument(poi)
              : name.endsWith(".xls") ? new HSSFWorkbook(poi) : new HSLFSlideShowImpl(poi);
      Biff8EncryptionKey.setCurrentUserPassword(password);
      if (document instanceof HSLFSlideShowImpl slides) {
        slides.write(bytes, true);
      } else {
        document.write(bytes);
      }
    } finally {
      Biff8EncryptionKey.setCurrentUserPassword(null);
    }
    return bytes.toByteArray();
  }

  /**
   * POI drops the objects and macros of a .doc that it locks. Word 97 keeps them there, in plain.
   */
  private static void restoreStorages(Path plain, Path locked) throws IOException {
    try (CompoundFile from = CompoundFile.open(plain);
        CompoundFile to = CompoundFile.edit(locked)) {
      for (String name : List.of("ObjectPool", "Macros")) {
        if (from.root().child(name).isPresent() && to.root().child(name).isEmpty()) {
          from.root().storage(name).copyTo(to.root());
        }
      }
      to.commit();
    }
  }

  @Test
  void whatPoiLocksGivesItsMacrosAndObjects() throws IOException {
    Set<String> covered = new TreeSet<>();
    for (Path real : Corpus.allFiles()) {
      String kind = real.toString().replaceFirst(".*\\.", "");
      for (String command :
          Set.of("doc", "xls", "ppt").contains(kind)
              ? List.of("macros", "embedded")
              : List.<String>of()) {
        String key = command.equals("macros") ? "modules" : "objects";
        JsonNode own = json(command, "--json", real);
        if (own.path(key).isEmpty() || own.has("problems") || own.has("openedByDefault")) {
          continue;
        }
        Path plain;
        Path locked;
        try {
          plain = file("plain", savedByPoi(real, null));
          locked = file("locked", savedByPoi(real, "pass"));
        } catch (RuntimeException | IOException beyondPoi) {
          continue;
        }
        restoreStorages(plain, locked);
        JsonNode expected = json(command, "--json", plain).get(key);
        assertThat(opened("info", "--json", locked).get("encrypted").asBoolean()).isTrue();
        assertThat(opened(command, "--json", locked).get(key)).as("%s", real).isEqualTo(expected);
        covered.add(expected.isEmpty() ? "" : kind + " " + key);
      }
    }
    assertThat(covered)
        .contains(
            "doc modules",
            "doc objects",
            "xls modules",
            "xls objects",
            "ppt modules",
            "ppt objects");
  }
}
