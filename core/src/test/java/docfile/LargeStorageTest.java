package docfile;

import static org.assertj.core.api.Assertions.assertThat;

import docfile.testkit.Bytes;
import docfile.testkit.RecordingChannel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A storage that grows to hundreds of streams, and shrinks again. */
class LargeStorageTest {
  private static final Comparator<String> ORDER =
      Comparator.comparingInt(String::length).thenComparing(Comparator.naturalOrder());

  /** The check after each commit sees the order, the colours and the balance of the trees. */
  @ParameterizedTest
  @CsvSource({"V3, 1", "V3, 2", "V3, 3", "V3, 4", "V4, 5", "V4, 6", "V4, 7", "V4, 8"})
  void agreesWithAMap(Version version, long seed) throws IOException {
    CompoundFileBuilder empty = new CompoundFileBuilder(Options.defaults().withVersion(version));
    RecordingChannel channel = new RecordingChannel(Samples.bytes(empty));
    CompoundFile file = CompoundFile.edit(channel);
    Map<String, byte[]> streams = new TreeMap<>(ORDER);
    Map<String, byte[]> committed = Map.of();
    Random random = new Random(seed);
    for (int step = 0; step < 4000; step++) {
      List<Entry> snapshot = file.root().children();
      List<String> before = new ArrayList<>(streams.keySet());
      // Runs of neighbours make the list of children lopsided.
      String name = "s" + (seed % 2 == 0 ? random.nextInt(900) : step % 900);
      if (random.nextInt(4000) >= step) {
        streams.put("/" + name, Bytes.random(random.nextInt(90), step));
        file.root().putStream(name, streams.get("/" + name));
      } else if (streams.remove("/" + name) != null) {
        file.root().stream(name).delete();
      }
      assertThat(snapshot.stream().map(Entry::path).toList()).isEqualTo(before);
      if (random.nextInt(200) == 0) {
        file.rollback();
        streams.clear();
        streams.putAll(committed);
      } else if (random.nextInt(20) == 0) {
        file.commit();
        committed = Map.copyOf(streams);
        assertThat(Samples.rules(channel.bytes)).isEmpty();
        assertThat(Samples.listing(channel.bytes)).isEqualTo(Samples.listing(streams));
      }
    }
  }
}
