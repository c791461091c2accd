package docfile.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.Options;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.Version;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawContents;
import docfile.testkit.Run;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedOutputStream;
import java.util.zip.ZipException;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EncryptTest {
  private static final String PASSWORD = "pässword 中😀";

  @TempDir Path folder;

  static byte[] encrypt(byte[] plain, String password) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (EncryptingOutputStream output = EncryptingOutputStream.to(bytes, password.toCharArray())) {
      output.write(plain);
      output.finish();
    }
    return bytes.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 4079, 4080, 4081, 4088, 4096, 4097, 8192, 65_536, 65_537, 7_500_000})
  void poiAndTheJudgeAcceptEverySize(int size) throws Exception {
    byte[] plain = Bytes.random(size);
    Path direct = folder.resolve("direct");
    try (EncryptingOutputStream output =
        EncryptingOutputStream.to(direct, PASSWORD.toCharArray())) {
      for (int at = 0; at < size; at += 1000) {
        output.write(plain, at, Math.min(1000, size - at));
      }
      assertThat(direct).doesNotExist();
      output.finish();
    }
    Path streamed = Files.write(folder.resolve("streamed"), encrypt(plain, PASSWORD));
    for (Path path : List.of(direct, streamed)) {
      assertThat(Foreign.decrypt(Files.readAllBytes(path), PASSWORD)).isEqualTo(plain);
      assertThat(DecryptTest.decrypt(Files.readAllBytes(path), PASSWORD)).isEqualTo(plain);
    }
    Outside.assertConforming(List.of(direct, streamed));
  }

  @Test
  void theDataSpacesAreOfficesAndEverySaltIsFresh() throws IOException {
    StorageEntry root = CompoundFile.open(encrypt(new byte[16], PASSWORD)).root();
    List<String> hashes = new ArrayList<>();
    for (Entry entry : root.storage("\6DataSpaces").walk().toList()) {
      if (entry instanceof StreamEntry stream) {
        hashes.add(Bytes.hash(stream.readAllBytes()).substring(0, 8));
      }
    }
    assertThat(hashes).containsExactlyInAnyOrder("e81d2d7f", "b520d766", "16718110", "99034948");
    String both =
        new String(
            Bytes.join(encrypt(new byte[16], PASSWORD), encrypt(new byte[16], PASSWORD)),
            ISO_8859_1);
    assertThat(
            Pattern.compile("(saltValue|encrypted\\w+)=\"[^\"]+")
                .matcher(both)
                .results()
                .map(MatchResult::group))
        .hasSize(14)
        .doesNotHaveDuplicates();
  }

  @Test
  void aProducerThatFailsLeavesNothingAndNoPlainTextIsOnDisk() throws IOException {
    byte[] plain = Bytes.random(300_000);
    ByteArrayOutputStream response = new ByteArrayOutputStream();
    for (EncryptingOutputStream output :
        List.of(
            EncryptingOutputStream.to(folder.resolve("a"), PASSWORD.toCharArray()),
            EncryptingOutputStream.to(response, PASSWORD.toCharArray()))) {
      try (OutputStream producer = output.shielded()) {
        producer.write(plain);
      }
      for (File spool : folder.toFile().listFiles()) {
        assertThat(Bytes.contains(Files.readAllBytes(spool.toPath()), Arrays.copyOf(plain, 16)))
            .isFalse();
      }
      assertThatIllegalStateException().isThrownBy(output::close).withMessageContaining("finish");
      assertThatIOException().isThrownBy(output::finish);
    }
    assertThat(folder).isEmptyDirectory();
    assertThat(response.size()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 256})
  void aPasswordThatOfficeWouldNotTakeIsRefused(int length) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> EncryptingOutputStream.to(folder.resolve("a"), new char[length]));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  @Tag("large")
  void aGibibyteGoesBothWaysInASmallHeap() throws IOException {
    assertThat(
            Run.of(Run.java("32m", BothWays.class, folder.resolve("large")))
                .succeeded()
                .text()
                .strip())
        .isEqualTo("true");
  }

  static final class BothWays {
    public static void main(String[] arguments) throws IOException {
      CRC32 written = new CRC32();
      try (OutputStream file = Files.newOutputStream(Path.of(arguments[0]));
          EncryptingOutputStream output = EncryptingOutputStream.to(file, new char[1])) {
        for (int i = 0; i < 1 << 14; i++) {
          new CheckedOutputStream(output, written).write(Bytes.random(1 << 16, i));
        }
        output.finish();
      }
      CRC32 read = new CRC32();
      try (EncryptedPackage opened = EncryptedPackage.open(Path.of(arguments[0]), new char[1])) {
        opened.writeTo(new CheckedOutputStream(OutputStream.nullOutputStream(), read));
        System.out.println(opened.size() == 1 << 30 && read.getValue() == written.getValue());
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 65_400, 300_000})
  void aZipWithoutItsEndIsNotPublished(int size, @TempDir Path folder) throws IOException {
    byte[] zip = RawContents.zip("inner.zip", RawContents.zip("a", "b"), "a", Bytes.random(size));
    assertThat(encrypt(zip, "x")).isNotEmpty();
    try (EncryptingOutputStream output =
        EncryptingOutputStream.to(folder.resolve("a"), new char[] {'x'})) {
      output.write(zip, 0, zip.length - 1);
      assertThatThrownBy(output::finish)
          .isInstanceOf(ZipException.class)
          .hasMessageContaining("cut short");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void version4GivesAWarning() throws IOException {
    List<String> warnings = new ArrayList<>();
    Options options = Options.defaults().withWarnings(warnings::add);
    for (Version version : Version.values()) {
      EncryptingOutputStream.to(
              OutputStream.nullOutputStream(), new char[] {'x'}, options.withVersion(version))
          .finish();
    }
    assertThat(warnings).singleElement().asString().contains("LibreOffice", "version 4");
  }
}
