package docfile.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What releases stored, which must open for ever. Never regenerate these resources. */
class ReleasedFormatsTest extends CommandTest {
  private static final Path STORED =
      Outside.projectRoot().resolve("cli/src/test/resources/release-1.0.0");

  private static final Path LATER = STORED.resolveSibling("release-1.1.0");

  @ParameterizedTest
  @ValueSource(strings = {"edited-v3.doc", "edited-v4.doc"})
  void anEditedFileOpensWholeAndCanBeEditedAgain(String name) throws IOException {
    Path file = Files.copy(STORED.resolve(name), folder.resolve(name));
    assertThat(docfile("ls", "-l", "--hash", file).succeeded().text())
        .isEqualTo(Files.readString(STORED.resolve("listing.txt")));
    assertThat(json("props", "--json", file).at("/custom/Client").asText()).isEqualTo("ACME");
    docfile("mkdir", file, "Later").succeeded();
    assertThat(docfile("diff", STORED.resolve(name), file).text()).isEqualTo("added    /Later\n");
    assertThat(docfile("check", file).text()).contains("0 errors, 0 warnings, 0 notes");
  }

  @ParameterizedTest
  @CsvSource({"killed.doc, 0", "killed-with-trailer.doc, 100"})
  void whatAKilledWriterLeftIsPutRight(String name, int lines) throws IOException {
    Path file = Files.copy(LATER.resolve(name), folder.resolve(name));
    assertThat(docfile("mkdir", file, "Later").succeeded().errors()).isEmpty();
    assertThat(docfile("ls", file).text().lines().map(String::strip))
        .containsExactly("9  /Kept", "-  /Later/");
    assertThat(docfile("cat", file, "Kept").text()).isEqualTo("committed");
    String bytes = Files.readString(file, ISO_8859_1);
    assertThat(bytes).endsWith("trailer\n".repeat(lines)).doesNotContain("never", "at work");
    assertThat((bytes.length() - 8 * lines) % 512).isZero();
  }

  @Test
  void anExtractedFolderPacksToWhatItCameFrom() throws IOException {
    Path packed = folder.resolve("packed");
    assertThat(docfile("pack", STORED.resolve("extracted"), "-o", packed).succeeded().errors())
        .isEmpty();
    docfile("diff", STORED.resolve("edited-v4.doc"), packed).succeeded();
    assertThat(json("info", "--json", packed).get("version").asInt()).isEqualTo(4);
  }

  @Test
  void aFolderWithDecodedNamesPacksToItsInstaller() throws IOException {
    Path packed = folder.resolve("packed");
    docfile("pack", LATER.resolve("decoded"), "-o", packed).succeeded();
    assertThat(docfile("diff", LATER.resolve("setup.msi"), packed).succeeded().text()).isEmpty();
  }

  @Test
  void aProtectedPackageOpensWithItsPassword() throws IOException {
    Path password = Files.writeString(folder.resolve("password"), "secret");
    Path plain = folder.resolve("plain");
    docfile("decrypt", LATER.resolve("protected.xlsx"), "-o", plain, "--password-file", password)
        .succeeded();
    assertThat(plain).hasSameBinaryContentAs(LATER.resolve("plain.zip"));
  }
}
