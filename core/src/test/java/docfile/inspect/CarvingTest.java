package docfile.inspect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.Samples;
import docfile.StreamEntry;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.RawFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

/** What comes back from a file with no directory left. */
class CarvingTest {
  private static List<byte[]> guessedStreams(Inspection inspection) throws IOException {
    List<byte[]> streams = new ArrayList<>();
    for (Remnant remnant : inspection.remnants()) {
      assertThat(remnant.isGuessed()).isTrue();
      if (remnant.kind() == Remnant.Kind.GUESSED_STREAM) {
        streams.add(remnant.newInputStream().readAllBytes());
      }
    }
    return streams;
  }

  @Test
  void aCutWorkbookGivesItsStart() throws IOException {
    byte[] file = Files.readAllBytes(Corpus.damaged("51d66e8041ad.xls"));
    Remnant first = Inspection.open(file).remnants().get(0);
    assertThat(first.name()).contains("Workbook");
    assertThat(first.newInputStream()).hasBinaryContent(Arrays.copyOfRange(file, 512, 106_687));
    assertThat(Arrays.copyOfRange(file, 106_683, 106_691))
        .as("the last EOF record, and no sheet after it")
        .isEqualTo(Arrays.copyOf(new byte[] {0x0A}, 8));
  }

  @Test
  void theFatGivesChainsInTheirOrder() throws IOException {
    byte[] a = Bytes.random(20 * 512, 1);
    byte[] b = Bytes.random(20 * 512, 2);
    RawFile raw = new RawFile(RawFile.Shape.V3, new TreeMap<>(Map.of("/a", a, "/b", b)));
    int half = 10 * 512;
    raw.link(raw.start("/a") + 9, raw.start("/b") + 10)
        .link(raw.start("/b") + 9, raw.start("/a") + 10);
    byte[] file = raw.fill(raw.slotOffset(0), raw.slotOffset(0) + 512, 0).bytes();
    assertThat(guessedStreams(Inspection.open(file)))
        .contains(Bytes.join(Arrays.copyOf(a, half), Arrays.copyOfRange(b, half, b.length)));
  }

  @Test
  void otherFormatsAreStillRefused() {
    assertThat(Samples.fault(() -> Inspection.open(Bytes.random(9000)).remnants()).reason())
        .isEqualTo(CompoundFileException.Reason.NOT_COMPOUND_FILE);
  }

  /** Prints the figures that docs/repair.md gives. */
  @Test
  void theCorpusCutAtNineTenths() throws IOException {
    int[] counts = new int[5];
    int files = 0;
    int fruitful = 0;
    for (Path path : Corpus.files()) {
      byte[] whole = Files.readAllBytes(path);
      Inspection cut = Inspection.open(Arrays.copyOf(whole, (int) (whole.length * 9L / 10)));
      if (catchThrowable(cut::repair) == null) {
        continue;
      }
      files++;
      List<byte[]> guessed = guessedStreams(cut);
      int before = counts[1] + counts[2] + counts[3];
      for (Entry entry : CompoundFile.open(whole).root().walk().toList()) {
        if (entry instanceof StreamEntry stream && stream.size() > 0) {
          byte[] real = stream.readAllBytes();
          counts[guessed.stream().mapToInt(piece -> grade(piece, real)).max().orElse(0)]++;
        }
      }
      fruitful += counts[1] + counts[2] + counts[3] > before ? 1 : 0;
    }
    System.out.printf(
        "%d files, %d give a stream; streams: %d exact, %d with bytes after them, %d exact beginnings, %d missed%n",
        files, fruitful, counts[3], counts[2], counts[1], counts[0]);
    assertThat(files).isEqualTo(140);
    assertThat(fruitful).isGreaterThanOrEqualTo(130);
    assertThat(counts[3]).isGreaterThanOrEqualTo(200);
  }

  private static int grade(byte[] piece, byte[] real) {
    int same = Arrays.mismatch(piece, real);
    return same < 0
        ? 3
        : same == real.length && same > piece.length - 512 ? 2 : same == piece.length ? 1 : 0;
  }
}
