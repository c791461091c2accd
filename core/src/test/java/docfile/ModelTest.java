package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import docfile.testkit.Bytes;
import docfile.testkit.RecordingChannel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

/** Random edits, run against a file and against a plain map of paths. */
class ModelTest {
  enum Kind {
    PUT,
    OUTPUT,
    APPEND,
    WRITE_AT,
    TRUNCATE,
    DELETE,
    STORAGE,
    MOVE,
    COPY,
    COMMIT,
    ROLLBACK,
    REOPEN
  }

  /** The seed chooses the entries, the position and the contents. */
  record Step(Kind kind, int size, long seed) {}

  @Provide
  Arbitrary<List<Step>> steps() {
    Arbitrary<Integer> sizes =
        Arbitraries.oneOf(
            Arbitraries.integers().between(0, 700),
            Arbitraries.integers().between(4000, 4200),
            Arbitraries.integers().between(0, 150_000));
    return Combinators.combine(
            Arbitraries.of(Kind.class), sizes, Arbitraries.longs().withoutEdgeCases())
        .as(Step::new)
        .list()
        .ofMinSize(30)
        .ofMaxSize(120);
  }

  @Property(tries = 400, seed = "20261220")
  void theFileAgreesWithTheMap(
      @ForAll Version version, @ForAll boolean trailer, @ForAll("steps") List<Step> steps)
      throws IOException {
    Model model = new Model(version, Bytes.random(trailer ? 70_001 : 0));
    for (Step step : steps) {
      model.apply(step, new Random(step.seed()));
    }
    model.commit();
    assertThat(Samples.listing(model.file)).isEqualTo(Samples.listing(model.entries));
  }

  private static final class Model {
    /** Storages have a path that ends in a slash. */
    NavigableMap<String, byte[]> entries = new TreeMap<>();

    NavigableMap<String, byte[]> committed = new TreeMap<>();
    RecordingChannel channel;
    CompoundFile file;
    int names;

    final byte[] trailer;

    Model(Version version, byte[] trailer) throws IOException {
      this.trailer = trailer;
      open(
          Bytes.join(
              Samples.bytes(new CompoundFileBuilder(Options.defaults().withVersion(version))),
              trailer));
    }

    void open(byte[] bytes) throws IOException {
      channel = new RecordingChannel(bytes);
      file = CompoundFile.edit(channel);
    }

    void commit() throws IOException {
      file.commit();
      committed = new TreeMap<>(entries);
      assertStored();
    }

    void assertStored() throws IOException {
      assertThat(Samples.rules(Samples.without(trailer, channel.bytes))).isEmpty();
      assertThat(Samples.listing(channel.bytes)).isEqualTo(Samples.listing(committed));
    }

    String pick(Predicate<String> filter, Random random) {
      List<String> paths =
          Stream.concat(Stream.of("/"), entries.keySet().stream()).filter(filter).toList();
      return paths.isEmpty() ? null : paths.get(random.nextInt(paths.size()));
    }

    void apply(Step step, Random random) throws IOException {
      String parent = pick(path -> path.endsWith("/"), random);
      String any = pick(path -> !path.equals("/"), random);
      String stream = pick(path -> !path.endsWith("/"), random);
      String name = "n" + Integer.toString(names++ * 7919 % 1009, 36);
      StorageEntry storage = file.root().storage(parent);
      switch (step.kind()) {
        case COMMIT -> commit();
        case REOPEN -> {
          commit();
          file.close();
          open(channel.bytes);
        }
        case ROLLBACK -> {
          assertThat(Samples.listing(file)).isEqualTo(Samples.listing(entries));
          assertThat(Samples.listing(channel.bytes)).isEqualTo(Samples.listing(committed));
          file.rollback();
          entries = new TreeMap<>(committed);
          assertStored();
        }
        case STORAGE -> entries.put(storage.createStorage(name).path() + "/", new byte[0]);
        case DELETE, MOVE, COPY -> {
          if (any != null) {
            relocate(step.kind(), any, parent, name);
          }
        }
        default -> {
          if (stream == null || (step.kind() == Kind.PUT && random.nextBoolean())) {
            stream = storage.createStream(name).path();
            entries.put(stream, new byte[0]);
          }
          entries.put(stream, write(step, file.root().stream(stream), entries.get(stream), random));
        }
      }
    }

    void relocate(Kind kind, String path, String parent, String name) throws IOException {
      Entry entry = file.root().find(path).orElseThrow();
      boolean storage = path.endsWith("/");
      if (kind == Kind.MOVE && storage && parent.startsWith(path)) {
        assertThatIOException().isThrownBy(() -> entry.moveTo(file.root().storage(parent), name));
        return;
      }
      Map<String, byte[]> subtree =
          new TreeMap<>(entries.subMap(path, true, storage ? path + "~" : path, true));
      switch (kind) {
        case DELETE -> entry.delete();
        case MOVE -> entry.moveTo(file.root().storage(parent), name);
        default -> entry.copyTo(file.root().storage(parent), name);
      }
      if (kind != Kind.COPY) {
        entries.keySet().removeAll(subtree.keySet());
      }
      if (kind != Kind.DELETE) {
        String top = parent + name + (storage ? "/" : "");
        subtree.forEach((old, bytes) -> entries.put(top + old.substring(path.length()), bytes));
      }
    }

    static byte[] write(Step step, StreamEntry stream, byte[] old, Random random)
        throws IOException {
      byte[] data = Bytes.random(step.size(), step.seed());
      switch (step.kind()) {
        case PUT ->
            stream.parent().orElseThrow().putStream(stream.name(), new ByteArrayInputStream(data));
        case OUTPUT -> {
          try (OutputStream out = stream.newOutputStream()) {
            out.write(data, 0, data.length / 3);
            out.flush();
            out.write(data, data.length / 3, data.length - data.length / 3);
          }
        }
        case TRUNCATE -> {
          int size = step.size() % (old.length + 1);
          stream.newChannel().truncate(size);
          return Arrays.copyOf(old, size);
        }
        default -> {
          int position = step.kind() == Kind.APPEND ? old.length : random.nextInt(old.length + 600);
          stream.newChannel().position(position).write(ByteBuffer.wrap(data));
          if (data.length == 0) {
            return old;
          }
          byte[] result = Arrays.copyOf(old, Math.max(old.length, position + data.length));
          System.arraycopy(data, 0, result, position, data.length);
          return result;
        }
      }
      return data;
    }
  }

  /** The check after each commit sees the order, the colours and the balance of the trees. */
  @Property(tries = 12, seed = "20261220")
  void aLargeStorageGrowsAndShrinks(@ForAll Version version, @ForAll long seed) throws IOException {
    Model model = new Model(version, new byte[0]);
    Random random = new Random(seed);
    for (int step = 0; step < 3000; step++) {
      String name = "s" + random.nextInt(700);
      if (random.nextInt(3000) >= step) {
        byte[] contents = Bytes.random(random.nextInt(90), step);
        model.entries.put(model.file.root().putStream(name, contents).path(), contents);
      } else if (model.entries.remove("/" + name) != null) {
        model.file.root().stream(name).delete();
      }
      if (random.nextInt(15) == 0) {
        List<Kind> kinds = List.of(Kind.COMMIT, Kind.COMMIT, Kind.REOPEN, Kind.ROLLBACK);
        model.apply(new Step(kinds.get(random.nextInt(kinds.size())), 0, 0), random);
      }
    }
    model.commit();
  }
}
