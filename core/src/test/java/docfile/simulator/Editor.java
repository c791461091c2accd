package docfile.simulator;

import static org.assertj.core.api.Assertions.assertThatIOException;

import docfile.CompoundFile;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.simulator.Contents.Item;
import docfile.testkit.Bytes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Makes random changes through the public API, and the same changes to a model. */
final class Editor {
  enum Change {
    PUT,
    PUT_INPUT,
    OUTPUT,
    WRITE_AT,
    TRUNCATE,
    CREATE_STREAM,
    CREATE_STORAGE,
    STATE_BITS,
    DELETE,
    MOVE,
    COPY
  }

  final CompoundFile file;

  /** The version that this writer takes the file to have. */
  Contents base;

  Contents working;

  private final Random random;
  private final Consumer<String> log;

  Editor(CompoundFile file, Contents base, Random random, Consumer<String> log) {
    this.file = file;
    this.random = random;
    this.log = log;
    startFrom(base);
  }

  void startFrom(Contents version) {
    base = version;
    working = version.copy();
  }

  Map<String, Entry> entries() {
    return file.root().walk().collect(Collectors.toMap(Entry::path, entry -> entry));
  }

  void commit() throws IOException {
    log.accept("commit");
    file.commit();
    startFrom(working);
  }

  void change() throws IOException {
    change(random.nextInt(4) == 0 ? Change.PUT : pick(List.of(Change.values())));
  }

  void change(Change change) throws IOException {
    String parent = pick(working.paths(item -> !item.isStream()));
    String fresh = parent + "/n" + Integer.toString(random.nextInt(1 << 30), 36);
    String stream = pick(working.paths(Item::isStream));
    String any = pick(working.paths(item -> true));
    switch (change) {
      case CREATE_STORAGE -> {
        log.accept("create the storage " + fresh);
        storage(parent).createStorage(nameOf(fresh));
        working.items().put(fresh, Item.STORAGE);
      }
      case STATE_BITS -> {
        log.accept("set the state bits of " + parent + "/");
        Item item = new Item(null, random.nextInt());
        storage(parent).setStateBits(item.stateBits());
        working.items().put(parent, item);
      }
      case DELETE, MOVE, COPY -> {
        if (!any.isEmpty()) {
          log.accept(change + " " + any + " " + fresh);
          relocate(change, any, fresh);
        }
      }
      case PUT, PUT_INPUT -> put(change, stream == null || random.nextBoolean() ? fresh : stream);
      default -> {
        if (stream == null || change == Change.CREATE_STREAM) {
          log.accept("create the stream " + fresh);
          storage(parent).createStream(nameOf(fresh));
          working.put(fresh, new byte[0]);
        } else {
          working.put(stream, write(change, file.root().stream(stream), working.bytes(stream)));
        }
      }
    }
  }

  private void put(Change change, String path) throws IOException {
    byte[] data = data();
    log.accept("put " + data.length + " bytes into " + path);
    if (change == Change.PUT) {
      storage(parentOf(path)).putStream(nameOf(path), data);
    } else {
      storage(parentOf(path)).putStream(nameOf(path), new ByteArrayInputStream(data));
    }
    working.put(path, data);
  }

  private byte[] write(Change change, StreamEntry stream, byte[] old) throws IOException {
    byte[] data = data();
    int at = random.nextInt(3) == 0 ? old.length : random.nextInt(old.length + 600);
    log.accept(change + " " + stream + ", " + data.length + " bytes, at " + at);
    if (change == Change.TRUNCATE) {
      stream.newChannel().truncate(at);
      return Arrays.copyOf(old, Math.min(at, old.length));
    }
    if (change == Change.OUTPUT) {
      OutputStream output = stream.newOutputStream();
      output.write(data, 0, data.length / 3);
      output.flush();
      output.write(data, data.length / 3, data.length - data.length / 3);
      output.close();
      return data;
    }
    stream.newChannel().position(at).write(ByteBuffer.wrap(data));
    if (data.length == 0) {
      return old;
    }
    byte[] result = Arrays.copyOf(old, Math.max(old.length, at + data.length));
    System.arraycopy(data, 0, result, at, data.length);
    return result;
  }

  private void relocate(Change change, String path, String target) throws IOException {
    Entry entry = file.root().find(path).orElseThrow();
    StorageEntry storage = storage(parentOf(target));
    if (change == Change.MOVE && target.startsWith(path + "/")) {
      assertThatIOException().isThrownBy(() -> entry.moveTo(storage, nameOf(target)));
      return;
    }
    switch (change) {
      case DELETE -> entry.delete();
      case MOVE -> entry.moveTo(storage, nameOf(target));
      default -> entry.copyTo(storage, nameOf(target));
    }
    Map<String, Item> subtree = working.subtree(path);
    if (change != Change.COPY) {
      working.items().keySet().removeAll(subtree.keySet());
    }
    if (change != Change.DELETE) {
      subtree.forEach(
          (old, item) -> working.items().put(target + old.substring(path.length()), item));
    }
  }

  /** Sizes gather at the cutoff, and below what one sector of the FAT covers. */
  private byte[] data() {
    int size =
        switch (random.nextInt(8)) {
          case 0, 1, 2 -> random.nextInt(700);
          case 3 -> 4000 + random.nextInt(200);
          case 4, 5 -> 512 * random.nextInt(24);
          case 6 -> 512 * random.nextInt(128);
          default -> random.nextInt(150_000);
        };
    return Bytes.random(size, random.nextLong());
  }

  private <T> T pick(List<T> choices) {
    return choices.isEmpty() ? null : choices.get(random.nextInt(choices.size()));
  }

  private StorageEntry storage(String path) throws IOException {
    return file.root().storage(path);
  }

  private static String parentOf(String path) {
    return path.substring(0, path.lastIndexOf('/'));
  }

  private static String nameOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }
}
