package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.CompoundFile;
import docfile.CompoundFileBuilder;
import docfile.ole.PropertySet;
import docfile.ole.PropertyValue;
import docfile.ole.Section;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing goes without a word. */
class WarningsTest extends CommandTest {
  private static final byte[] TRAILER = Bytes.random(1012);

  private Path withTrailer() throws IOException {
    return Files.write(copyOf("letter.doc"), TRAILER, StandardOpenOption.APPEND);
  }

  @Test
  void editsKeepATrailerAndSayNothing() throws IOException {
    Path file = withTrailer();
    for (Run run :
        List.of(
            withInput(Bytes.random(90_000), "put", file, "x", "-"),
            docfile("mkdir", "--no-lock", file, "New"),
            docfile("props", file, "--set", "title=x"))) {
      assertThat(run.succeeded().errors()).isEmpty();
    }
    assertThat(Files.readAllBytes(file)).endsWith(TRAILER);
    assertThat(docfile("props", file, "--clear").errors()).contains("1012 bytes");
  }

  @Test
  void aFileWhoseHeaderIsWipedIsNotPassedOverInAFolder() throws IOException {
    Files.write(folder.resolve("disc.iso"), Bytes.join(new byte[32_768], Bytes.random(32_768)));
    for (String command : List.of("scan", "macros", "embedded")) {
      docfile(command, folder).succeeded();
    }
    copyOf("damaged.doc");
    for (String command : List.of("scan", "macros", "embedded")) {
      Run run = docfile(command, folder);
      assertThat(run.text() + run.errors()).contains("damaged.doc", "header is destroyed");
      assertThat(run.status()).isEqualTo(1);
    }
  }

  @Test
  void aCopyUnderAnotherExtensionIsSaidNotToBeConverted() {
    Path workbook = Outside.sample("budget.xls");
    assertFails(
        0, "not converted to .xlsx", "strip", workbook, "--macros", "-o", folder.resolve("a.XLSX"));
    assertThat(
            docfile("strip", workbook, "--macros", "-o", folder.resolve("a.xls"))
                .succeeded()
                .errors())
        .isEmpty();
  }

  @Test
  void decryptSaysThatAPlainFileHasNoPassword() throws IOException {
    Path plain = folder.resolve("plain.xlsx");
    Path secret = Outside.sample("password.txt");
    docfile("decrypt", Outside.sample("salaries.xlsx"), "-o", plain, "--password-file", secret)
        .succeeded();
    for (Path file : List.of(plain, Outside.sample("letter.doc"))) {
      assertFails(2, "nothing to decrypt", "decrypt", file, "-o", folder.resolve("out"));
    }
  }

  @Test
  void clearingPropertiesSaysThatNamesStay() throws IOException {
    assertFails(0, "does not make the file anonymous", "props", copyOf("sizes.xls"), "--clear");
  }

  @Test
  void anEmptyPasswordFileIsCalledEmpty() throws IOException {
    Path locked = Outside.sample("salaries.xlsx");
    Path out = folder.resolve("out");
    for (String nothing : List.of("", "\r\n", "\uFEFF")) {
      Path empty = Files.writeString(folder.resolve("empty"), nothing);
      for (Run run :
          List.of(
              docfile("info", locked, "--password-file", empty),
              docfile("decrypt", locked, "-o", out, "--password-file", empty))) {
        assertThat(run.errors()).contains("the password file is empty", "password is wrong");
        assertThat(run.status()).isEqualTo(2);
      }
    }
  }

  @Test
  void rtfThatIsRefusedSaysWhatIsWrongWithIt() throws IOException {
    Path file = folder.resolve("a.rtf");
    for (String encoding : List.of("UTF-16", "x-UTF-16LE-BOM", "UTF-16LE", "UTF-16BE")) {
      assertFails(
          2, "saved as UTF-16", "embedded", Files.write(file, "{\\rtf1 a}".getBytes(encoding)));
    }
    assertFails(2, "lower case", "embedded", Files.writeString(file, "{\\RTF1 a}"));
  }

  @Test
  void anEditOrACompactionCountsTheWholeSectorsThatItDrops() throws IOException {
    Path file = copyOf("letter.doc");
    Files.write(file, Bytes.random(512), StandardOpenOption.APPEND);
    assertFails(0, file + ": dropped 512 bytes", "mkdir", file, "New");
    Files.write(file, Bytes.random(1024), StandardOpenOption.APPEND);
    assertFails(0, file + ": dropped 1024 bytes", "compact", file);
  }

  @Test
  void copiesCountTheTrailerThatTheyLeaveOut() throws IOException {
    Path file = withTrailer();
    for (String command : List.of("compact", "repair", "extract")) {
      assertFails(0, "left out 1012 bytes", command, file, "-o", folder.resolve(command));
    }
    assertFails(0, "left out 1012 bytes", "compact", file);
  }

  @Test
  void anUnlinkedStreamIsProtectedOrCounted() throws IOException {
    byte[] bytes = twoStreams().list("/", List.of("/a")).bytes();
    Path file = Files.write(folder.resolve("file"), bytes);
    assertFails(1, "docfile repair", "compact", file);
    assertThat(file).hasBinaryContent(bytes);
    assertFails(
        0, "20000 bytes in streams to which no link", "compact", file, "-o", folder.resolve("a"));
    assertFails(
        0, "20000 bytes in streams to which no link", "extract", file, "-o", folder.resolve("b"));
  }

  @Test
  void forceReplacesNoFileThatAWriterHolds() throws IOException {
    Path source = copyOf("letter.doc");
    Path out = Files.createDirectory(folder.resolve("out"));
    Path held = Files.copy(source, out.resolve("WordDocument"));
    try (CompoundFile writer = CompoundFile.edit(held)) {
      for (String command : List.of("compact", "repair", "report")) {
        assertFails(2, "locked by another writer", command, source, "-o", held, "--force");
      }
      assertFails(2, "locked by another writer", "extract", source, "-o", out, "--force");
      writer.root().createStorage("New");
      writer.commit();
    }
    assertThat(out.toFile().list()).containsExactly("WordDocument");
    assertThat(docfile("ls", held).text()).contains("/New/");
  }

  @ParameterizedTest
  @CsvSource({
    "letter.doc, .~lock.letter.doc#",
    "letter.doc, ~$letter.doc",
    "letters.doc, ~$etters.doc",
    "document.doc, ~$cument.doc",
    "workbook.xls, ~$workbook.xls"
  })
  void anOwnerFileIsPointedOut(String name, String owner) throws IOException {
    Path file = Files.copy(Outside.sample("letter.doc"), folder.resolve(name));
    Files.createFile(folder.resolve(owner));
    assertFails(0, owner, "mkdir", file, "New");
    assertFails(0, owner, "compact", file);
  }

  @Test
  void anEditOfASignedFileIsMadeAndPointedOut() throws IOException {
    Path file = withNames(List.of("\5DigitalSignature"));
    assertFails(0, "breaks the signature", "mkdir", file, "New");
    assertThat(docfile("mkdir", "-p", file, "New").succeeded().errors()).isEmpty();
    assertFails(0, "breaks the signature", "props", file, "--set", "title=x");
  }

  @Test
  void clearNamesTheSetsThatStay() throws IOException {
    UUID formatId = new UUID(1, 2);
    byte[] set =
        PropertySet.empty()
            .with(Section.empty(formatId).with(4, PropertyValue.of("Ann")))
            .toBytes();
    String name = PropertySet.streamName(formatId);
    Path file = write(new CompoundFileBuilder().addStream(name, set));
    assertThat(docfile("props", file, "--clear").succeeded().errors().lines())
        .satisfiesExactly(
            line -> assertThat(line).startsWith("docfile: ").contains("anonymous"),
            line ->
                assertThat(line).startsWith("docfile: ").contains(name.substring(1) + " stays"));
  }
}
