package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CorpusTest {
  @TempDir Path folder;

  @Test
  void everyFileMatchesItsListing() throws IOException {
    Map<String, List<String>> expected = Corpus.entries();
    assertThat(Corpus.files()).hasSize(expected.size());
    for (Path path : Corpus.files()) {
      assertThat(Samples.listing(path))
          .as("%s", path)
          .isEqualTo(expected.get(path.getFileName().toString()));
    }
  }

  @Test
  void everyFileSurvivesACopyInBothVersions() throws IOException {
    List<Path> copies = new ArrayList<>();
    for (Path path : Corpus.files()) {
      for (Version version : Version.values()) {
        Path target = folder.resolve(version + "-" + path.getFileName());
        try (CompoundFile file = CompoundFile.open(path);
            OutputStream out = Files.newOutputStream(target)) {
          file.writeTo(out, version);
          try (CompoundFile copy = CompoundFile.open(target)) {
            assertThat(Samples.listing(copy)).isEqualTo(Samples.listing(file));
            assertThat(Samples.metadata(copy)).isEqualTo(Samples.metadata(file));
            assertThat(copy.headerClsid()).isEqualTo(file.headerClsid());
          }
        }
        copies.add(target);
      }
    }
    Outside.assertConforming(copies, "--copied");
  }

  @Test
  void everyFileSurvivesAnEdit() throws IOException {
    Map<String, List<String>> listings = Corpus.entries();
    List<String> refused = new ArrayList<>();
    List<Path> standard = new ArrayList<>();
    for (Path source : Corpus.files()) {
      String name = source.getFileName().toString();
      Path path = Files.write(folder.resolve(name), Files.readAllBytes(source));
      List<String> expected = new ArrayList<>(listings.get(name));
      try (CompoundFile file = CompoundFile.edit(path, Samples.FAST)) {
        for (int size : new int[] {700, 20_000}) {
          file.root().putStream("new" + size, Bytes.random(size));
          file.commit();
          expected.add("/new" + size + "\t" + Bytes.fingerprint(Bytes.random(size)));
        }
        if (file.sectorSize() == (file.version() == Version.V3 ? 512 : 4096)) {
          standard.add(path);
        }
      } catch (CompoundFileException e) {
        refused.add(name);
      }
      Collections.sort(expected);
      assertThat(Samples.listing(path)).as(name).isEqualTo(expected);
    }
    assertThat(refused)
        .as("only the case with links past the directory")
        .containsExactly("b1fb472c3863.dat");
    Outside.assertConforming(standard, "--copied");
  }

  @ParameterizedTest
  @CsvSource({
    "f14e95e2d02b.msg, 39, __substg1.0_0040001F, 0",
    "24d908d34dd5.xlsx, 5, EncryptedPackage, 6144",
    "c8c324f72c3b.xls, 0, Workbook, 277884"
  })
  void aDamagedFileGivesWhatItHas(String name, int whole, String damaged, int present)
      throws IOException {
    try (CompoundFile file = CompoundFile.open(Corpus.damaged(name))) {
      assertThat(
              file.root()
                  .walk()
                  .filter(e -> e instanceof StreamEntry && catchThrowable(e::verify) == null))
          .hasSize(whole);
      ByteArrayOutputStream read = new ByteArrayOutputStream();
      Samples.fault(() -> file.root().stream(damaged).newInputStream().transferTo(read));
      assertThat(read.size()).isEqualTo(present);
    }
  }

  @Test
  void aFileCutBeforeItsDirectoryIsAClearError() {
    Path path = Corpus.damaged("51d66e8041ad.xls");
    assertThat(Samples.fault(() -> CompoundFile.open(path)))
        .hasMessageContaining("ends before its directory");
  }

  @Test
  void noDamagedFileBreaksAnything() throws IOException {
    int opened = 0;
    for (Path path : Corpus.damagedFiles()) {
      byte[] bytes = Files.readAllBytes(path);
      opened += Exercise.read(bytes) ? 1 : 0;
      Exercise.edit(bytes);
      Exercise.check(bytes);
      Exercise.repair(bytes);
    }
    assertThat(opened).isEqualTo(12);
  }
}
