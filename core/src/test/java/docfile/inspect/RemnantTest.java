package docfile.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import docfile.CompoundFile;
import docfile.Samples;
import docfile.inspect.Remnant.Kind;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RemnantTest {
  @TempDir Path folder;

  private static byte[] contents(Remnant remnant) throws IOException {
    try (InputStream input = remnant.newInputStream()) {
      return input.readAllBytes();
    }
  }

  private static Remnant only(RawFile raw, Kind kind, long offset) throws IOException {
    List<Remnant> remnants = Inspection.open(raw.bytes()).remnants();
    assertThat(remnants)
        .extracting(Remnant::kind, Remnant::offset)
        .containsExactly(tuple(kind, offset));
    return remnants.get(0);
  }

  private static RawFile withoutBig() {
    return Samples.raw().list("/", List.of("/Sub/", "/Empty", "/Small"));
  }

  @Test
  void findsAnOrphanedEntry() throws IOException {
    Remnant remnant = only(withoutBig(), Kind.ORPHANED_ENTRY, 3584);
    assertThat(remnant.name()).contains("Big");
    assertThat(contents(remnant)).isEqualTo(Bytes.random(5000));
  }

  @Test
  void findsADeletedEntryWhoseChainWasFreed() throws IOException {
    RawFile raw = withoutBig().fill(512 + 4 * 6, 512 + 4 * 16, 0xFF);
    raw.fill(
        raw.entryOffset("/Big") + RawFile.NAME_LENGTH, raw.entryOffset("/Big") + RawFile.LEFT, 0);
    Remnant remnant = only(raw, Kind.DELETED_ENTRY, 3584);
    assertThat(remnant.name()).contains("Big");
    assertThat(contents(remnant)).isEqualTo(Bytes.random(5000));
  }

  @Test
  void findsAnOrphanedChain() throws IOException {
    RawFile raw = withoutBig();
    raw.fill(raw.slotOffset(1), raw.slotOffset(2), 0);
    assertThat(contents(only(raw, Kind.ORPHANED_CHAIN, 3584))).startsWith(Bytes.random(5000));
  }

  @Test
  void findsFreeSectorsThatHoldMoreThanOneByte() throws IOException {
    RawFile raw = withoutBig().fill(512 + 4 * 6, 512 + 4 * 16, 0xFF).fill(3584, 4096, 'x');
    raw.fill(raw.slotOffset(1), raw.slotOffset(2), 0);
    assertThat(contents(only(raw, Kind.FREE_SECTORS, 4096)))
        .startsWith(Arrays.copyOfRange(Bytes.random(5000), 512, 5000));
  }

  @ParameterizedTest
  @CsvSource({"/Big, 8584", "/Small, 2660"})
  void findsSlack(String path, int offset) throws IOException {
    Remnant remnant = only(Samples.raw().put(offset, Bytes.random(20)), Kind.SLACK, offset);
    assertThat(remnant.path()).contains(path);
    assertThat(contents(remnant)).startsWith(Bytes.random(20));
  }

  @Test
  void findsBytesAfterTheLastSector() throws IOException {
    RawFile raw = Samples.raw().append(Bytes.random(777));
    assertThat(contents(only(raw, Kind.TRAILING_BYTES, 17_920))).isEqualTo(Bytes.random(777));
  }

  @ParameterizedTest
  @ValueSource(ints = {600, 20_000})
  void findsAStreamThatPoiDeleted(int size) throws IOException {
    assumeFalse(Outside.WINDOWS, "POI maps the file, which Windows then cannot delete");
    Path path = folder.resolve("poi");
    try (POIFSFileSystem poi = POIFSFileSystem.create(path.toFile())) {
      poi.createDocument(new ByteArrayInputStream(Bytes.random(size)), "Secret");
      poi.createDocument(new ByteArrayInputStream(Bytes.random(size, 1)), "Other");
      poi.writeFilesystem();
    }
    try (POIFSFileSystem poi = new POIFSFileSystem(path.toFile(), false)) {
      assertThat(poi.getRoot().getEntry("Secret").delete()).isTrue();
      poi.writeFilesystem();
    }
    try (Inspection inspection = Inspection.open(path)) {
      assertThat(inspection.remnants())
          .anySatisfy(
              remnant ->
                  assertThat(Bytes.contains(contents(remnant), Bytes.random(size))).isTrue());
    }
  }

  @Test
  void findsNothingInACompactCopyOfAnyCorpusFile() throws IOException {
    int withRemnants = 0;
    for (Path path : Corpus.files()) {
      byte[] bytes = Files.readAllBytes(path);
      withRemnants += Inspection.open(bytes).remnants().isEmpty() ? 0 : 1;
      assertThat(Inspection.open(Samples.copy(CompoundFile.open(bytes))).remnants()).isEmpty();
    }
    assertThat(withRemnants).isGreaterThan(50);
  }
}
