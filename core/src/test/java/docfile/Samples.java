package docfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import docfile.inspect.Finding;
import docfile.inspect.Inspection;
import docfile.inspect.Rule;
import docfile.testkit.Bytes;
import docfile.testkit.Corpus;
import docfile.testkit.RawFile;
import docfile.testkit.RawFile.Shape;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Files that tests build, and ways to compare files. */
public final class Samples {
  public static final Options FAST = Options.defaults().withSync(false);

  private Samples() {}

  /** In version 3: FAT 0, directory 1-2, mini FAT 3, mini stream 4-5, then the large streams. */
  public static Map<String, byte[]> contents() {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    entries.put("/Big", Bytes.random(5000));
    entries.put("/Empty", new byte[0]);
    entries.put("/Small", Bytes.random(100));
    entries.put("/Sub/", new byte[0]);
    entries.put("/Sub/Inner", Bytes.random(700));
    entries.put("/Sub/Large", Bytes.random(9000));
    return entries;
  }

  public static RawFile raw() {
    return raw(Shape.V3);
  }

  public static RawFile raw(Shape shape) {
    return new RawFile(shape, contents());
  }

  /** Storages within each other. */
  public static byte[] nested(int depth) {
    Map<String, byte[]> entries = new LinkedHashMap<>();
    for (int i = 0; i < depth; i++) {
      entries.put("/" + i + "/", new byte[0]);
    }
    RawFile raw = new RawFile(Shape.V3, entries);
    for (int slot = 0; slot <= depth; slot++) {
      raw.fill(raw.slotOffset(slot) + RawFile.LEFT, raw.slotOffset(slot) + RawFile.CHILD, 0xFF);
      raw.put(raw.slotOffset(slot) + RawFile.CHILD, slot < depth ? slot + 1 : RawFile.FREE);
    }
    return raw.bytes();
  }

  /** The sorted lines of path and fingerprint. */
  public static List<String> listing(CompoundFile file) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Entry entry : file.root().walk().toList()) {
      lines.add(
          entry.path()
              + "\t"
              + (entry instanceof StreamEntry stream
                  ? Bytes.fingerprint(stream.readAllBytes())
                  : Corpus.STORAGE));
    }
    Collections.sort(lines);
    return lines;
  }

  public static List<String> listing(byte[] bytes) throws IOException {
    try (CompoundFile file = CompoundFile.open(bytes)) {
      return listing(file);
    }
  }

  public static List<String> listing(Path path) throws IOException {
    try (CompoundFile file = CompoundFile.open(path)) {
      return listing(file);
    }
  }

  /** The listing of a map in which storages have a path that ends in a slash. */
  public static List<String> listing(Map<String, byte[]> entries) {
    List<String> lines = new ArrayList<>(List.of("/\t" + Corpus.STORAGE));
    entries.forEach(
        (path, bytes) ->
            lines.add(
                path.endsWith("/")
                    ? path.substring(0, path.length() - 1) + "\t" + Corpus.STORAGE
                    : path + "\t" + Bytes.fingerprint(bytes)));
    Collections.sort(lines);
    return lines;
  }

  public static List<String> metadata(CompoundFile file) {
    return file.root().walk().map(entry -> entry.path() + entry.metadata()).toList();
  }

  public static byte[] copy(CompoundFile file) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    file.writeTo(out);
    return out.toByteArray();
  }

  public static byte[] bytes(CompoundFileBuilder builder) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    builder.writeTo(out);
    return out.toByteArray();
  }

  public static List<Rule> rules(byte[] bytes) throws IOException {
    try (Inspection inspection = Inspection.open(bytes)) {
      return inspection.findings().stream().map(Finding::rule).toList();
    }
  }

  public static CompoundFileException fault(ThrowingCallable call) {
    CompoundFileException fault = catchThrowableOfType(CompoundFileException.class, call);
    assertThat(fault).isNotNull();
    return fault;
  }

  /** A file without the trailer that it must end in. */
  static byte[] without(byte[] trailer, byte[] file) {
    int end = file.length - trailer.length;
    assertThat(Arrays.equals(file, end, file.length, trailer, 0, trailer.length))
        .as("ends in its trailer")
        .isTrue();
    return Arrays.copyOf(file, end);
  }
}
