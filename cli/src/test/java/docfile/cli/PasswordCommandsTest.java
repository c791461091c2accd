package docfile.cli;

import static docfile.testkit.RawContents.zip;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawContents;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordCommandsTest extends CommandTest {
  static final byte[] PACKAGE = zip("word/a", Bytes.random(300_000), "[Content_Types].xml", "");
  private static final String PASSWORD = " pä中ss ";

  private Path secret;
  private Path locked;
  private Path out;

  @BeforeEach
  void encrypt() throws IOException {
    secret = Files.writeString(folder.resolve("secret"), PASSWORD);
    locked = folder.resolve("locked.docx");
    out = folder.resolve("out");
    assertThat(
            withInput(PACKAGE, "encrypt", "-", "-o", locked, "--password-file", secret)
                .succeeded()
                .errors())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void aPasswordFileMayBeSavedByAnyEditor(String charset) throws IOException {
    for (String text :
        List.of(PASSWORD, "\uFEFF" + PASSWORD, PASSWORD + "\n", "\uFEFF" + PASSWORD + "\r\n\r\n")) {
      Files.writeString(secret, text, Charset.forName(charset));
      assertThat(
              docfile("decrypt", locked, "-o", out, "--force", "--password-file", secret)
                  .succeeded()
                  .errors())
          .isEmpty();
      assertThat(out).hasBinaryContent(PACKAGE);
    }
  }

  @Test
  void eachFailureHasItsCauseAndLeavesNoOutput() throws IOException {
    assertFails(2, "a password is needed", "decrypt", locked, "-o", out);
    assertFails(2, "not set", "decrypt", locked, "-o", out, "--password-env", "NO_SUCH_VARIABLE");
    assertFails(2, "password is wrong", "decrypt", locked, "-o", out, "--password-env", "PATH");
    assertFails(2, "not an encrypted", "decrypt", Outside.sample("letter.doc"), "-o", out);
    assertThat(docfile("decrypt", locked, "-o", out, "--password=hunter2").errors())
        .doesNotContain("hunter2");
    byte[] changed = Files.readAllBytes(locked);
    changed[100_000] ^= 1;
    assertFails(
        1,
        "integrity",
        "decrypt",
        Files.write(locked, changed),
        "-o",
        out,
        "--password-file",
        secret);
    for (byte[] bad :
        List.of(
            Bytes.of("p\344ss"),
            Bytes.of("one\ntwo"),
            Bytes.of("passw\0"),
            "пароль".getBytes(UTF_16LE),
            "abc一ひみつ".getBytes(UTF_16LE),
            "\uFEFFpass".getBytes("UTF-32LE"))) {
      assertFails(
          2,
          "one line of UTF-8",
          "decrypt",
          locked,
          "-o",
          out,
          "--password-file",
          Files.write(secret, bad));
    }
    assertThat(folder.toFile().list()).containsOnly("secret", "locked.docx");
  }

  @Test
  void thePasswordFileIsNotReplaced() throws IOException {
    assertFails(
        2,
        "cannot be the password file",
        "decrypt",
        locked,
        "-o",
        secret,
        "--force",
        "--password-file",
        secret);
    assertThat(Files.readString(secret)).isEqualTo(PASSWORD);
  }

  @Test
  void thePlainFileIsNoMoreOpenThanTheProtectedOne() throws IOException {
    assumeFalse(Outside.WINDOWS, "Windows has no such permissions");
    Files.setPosixFilePermissions(locked, PosixFilePermissions.fromString("r--r-----"));
    docfile("decrypt", locked, "-o", out, "--force", "--password-file", secret).succeeded();
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(out)))
        .isEqualTo("rw-------");
  }

  @Test
  void aScriptCanDemandTheCheck() throws IOException {
    docfile("decrypt", locked, "-o", "-", "--require-hmac", "--password-file", secret).succeeded();
    String stripped =
        Files.readString(locked, ISO_8859_1).replace("<dataIntegrity", "<dataIntegritx");
    Files.writeString(locked, stripped, ISO_8859_1);
    assertFails(
        1,
        "no integrity check",
        "decrypt",
        locked,
        "-o",
        out,
        "--require-hmac",
        "--password-file",
        secret);
    assertThat(out).doesNotExist();
    assertFails(0, "no integrity check", "decrypt", locked, "-o", out, "--password-file", secret);
  }

  @Test
  void onlyAWholePackageIsEncrypted() throws IOException {
    Path input = folder.resolve("input");
    for (byte[] bytes :
        List.of(
            new byte[0],
            zip("a", "b"),
            zip("book/[Content_Types].xml", ""),
            zip("[Content_Types].xml.bak", ""),
            Arrays.copyOf(PACKAGE, PACKAGE.length - 30),
            Files.readAllBytes(locked))) {
      assertFails(
          2,
          "not an OOXML package",
          "encrypt",
          Files.write(input, bytes),
          "-o",
          out,
          "--password-file",
          secret);
    }
    assertThat(folder.toFile().list()).containsOnly("secret", "locked.docx", "input");
  }

  @Test
  void anInnerPackageOrHalfAnEndRecordIsNoPackage() throws IOException {
    byte[] inner = RawContents.zip("[Content_Types].xml", "<Types/>");
    Path secret = Files.writeString(folder.resolve("secret"), "x");
    Map<String, byte[]> refused =
        Map.of(
            "without",
            storing("a.xlsx", inner),
            "cut short",
            Arrays.copyOf(inner, inner.length - 10),
            "is cut short",
            Arrays.copyOf(storing("[Content_Types].xml", inner), inner.length + 80));
    for (Map.Entry<String, byte[]> file : refused.entrySet()) {
      assertFails(
          2,
          file.getKey(),
          "encrypt",
          Files.write(folder.resolve("in"), file.getValue()),
          "-o",
          folder.resolve("out"),
          "--password-file",
          secret);
    }
    ByteArrayOutputStream wide = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(wide)) {
      for (int i = 0; i < 66_000; i++) {
        zip.putNextEntry(new ZipEntry(i == 0 ? "[content_types].xml" : i + "/"));
      }
    }
    withInput(
            wide.toByteArray(),
            "encrypt",
            "-",
            "-o",
            folder.resolve("out"),
            "--password-file",
            secret)
        .succeeded();
  }

  private static byte[] storing(String name, byte[] contents) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      zip.putNextEntry(new ZipEntry(name));
      zip.write(contents);
    }
    return bytes.toByteArray();
  }

  @Test
  void aBinaryFileIsDecryptedWithAWarning() throws IOException {
    Path workbook = Outside.shared("corpus/locked/a6ad86a1138d.xls");
    assertFails(2, "password is wrong", "decrypt", workbook, "-o", out, "--password-file", secret);
    Files.writeString(secret, "password");
    assertFails(
        1,
        "no integrity check",
        "decrypt",
        workbook,
        "-o",
        out,
        "--password-file",
        secret,
        "--require-hmac");
    assertThat(out).doesNotExist();
    assertFails(0, "no integrity check", "decrypt", workbook, "-o", out, "--password-file", secret);
    assertThat(json("info", "--json", out).get("encrypted").asBoolean()).isFalse();
  }

  @Test
  void choosingVersion4GivesAWarning() {
    docfile("extract", locked, "-o", folder.resolve("parts")).succeeded();
    assertFails(0, "LibreOffice", "pack", folder.resolve("parts"), "--v4", "-o", out);
    assertFails(0, "LibreOffice", "compact", locked, "--v4", "-o", out, "--force");
    assertFails(0, "LibreOffice", "compact", locked, "--v4");
  }
}
