package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import docfile.CompoundFileBuilder;
import docfile.Metadata;
import docfile.testkit.Bytes;
import docfile.testkit.Outside;
import docfile.testkit.RawFile;
import docfile.testkit.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of the commands share. */
abstract class CommandTest {
  @TempDir Path folder;

  static Run withInput(byte[] input, Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    String[] words = Stream.of(arguments).map(Object::toString).toArray(String[]::new);
    int status = Main.run(new ByteArrayInputStream(input), out, err, words);
    return new Run(status, out.toByteArray(), err.toByteArray());
  }

  static Run docfile(Object... arguments) {
    return withInput(new byte[0], arguments);
  }

  static List<JsonNode> lines(Run run) throws IOException {
    List<JsonNode> lines = new ArrayList<>();
    for (String line : run.text().lines().toList()) {
      lines.add(new ObjectMapper().readTree(line));
    }
    return lines;
  }

  static JsonNode json(Object... arguments) throws IOException {
    List<JsonNode> lines = lines(docfile(arguments));
    assertThat(lines).hasSize(1);
    return lines.get(0);
  }

  static void assertFails(int status, String cause, Object... arguments) {
    Run run = docfile(arguments);
    assertThat(run.errors())
        .as("%s", List.of(arguments))
        .startsWith("docfile: ")
        .contains(cause)
        .hasLineCount(1);
    assertThat(run.status()).as("%s", List.of(arguments)).isEqualTo(status);
  }

  Path copyOf(String sample) throws IOException {
    return Files.copy(Outside.sample(sample), folder.resolve(sample));
  }

  Path write(CompoundFileBuilder builder) throws IOException {
    Path path = folder.resolve("built");
    try (OutputStream out = Files.newOutputStream(path)) {
      builder.writeTo(out);
    }
    return path;
  }

  /** A file with a stream for each name, legal or not, whose contents are the name. */
  Path withNames(List<String> names) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    for (String name : names) {
      byte[] bytes = name.getBytes(UTF_8);
      builder.restoreStream(
          List.of(name), Metadata.NONE, bytes.length, () -> new ByteArrayInputStream(bytes));
    }
    return write(builder);
  }

  static RawFile twoStreams() {
    return new RawFile(
        RawFile.Shape.V3,
        new TreeMap<>(Map.of("/a", Bytes.random(5000), "/b", Bytes.random(20_000))));
  }

  /** Of the stream a, only 1024 bytes are left. */
  Path damaged() throws IOException {
    return Files.write(folder.resolve("damaged"), twoStreams().link(3, RawFile.END).bytes());
  }

  /** Both streams are the same 20,000 bytes, but for their first sectors. */
  Path crossLinked() throws IOException {
    RawFile raw = twoStreams();
    return Files.write(
        folder.resolve("crossed"),
        raw.link(raw.start("/a"), raw.start("/b") + 1).set("/a", RawFile.SIZE, 20_000).bytes());
  }
}
