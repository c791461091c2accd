package docfile.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The public files in {@code ../shared/corpus}, and what they hold. */
public final class Corpus {
  /** What stands for a storage where a stream has its fingerprint. */
  public static final String STORAGE = "D\t-";

  private Corpus() {}

  public static List<Path> files() throws IOException {
    return list("corpus/files");
  }

  public static List<Path> damagedFiles() throws IOException {
    return list("corpus/damaged");
  }

  private static List<Path> list(String folder) throws IOException {
    try (Stream<Path> files = Files.list(Outside.shared(folder))) {
      List<Path> all = files.sorted().toList();
      assertThat(all).isNotEmpty();
      return all;
    }
  }

  public static Path file(String name) {
    return Outside.shared("corpus/files/" + name);
  }

  public static Path damaged(String name) {
    return Outside.shared("corpus/damaged/" + name);
  }

  /** Whether a file is a real program's work, and not one library's conformance case. */
  public static boolean isReal(Path file) {
    return !file.toString().endsWith(".dat");
  }

  /** By file name, the sorted lines of path, tab and fingerprint. */
  public static Map<String, List<String>> entries() throws IOException {
    Map<String, List<String>> entries = new TreeMap<>();
    for (String line : Files.readAllLines(Outside.shared("corpus/entries.tsv"))) {
      String[] fields = line.split("\t", 3);
      String path =
          Pattern.compile("%(\\p{XDigit}{4})")
              .matcher(fields[1])
              .replaceAll(
                  m ->
                      Matcher.quoteReplacement(
                          String.valueOf((char) Integer.parseInt(m.group(1), 16))));
      entries.computeIfAbsent(fields[0], file -> new ArrayList<>()).add(path + "\t" + fields[2]);
    }
    entries.values().forEach(Collections::sort);
    return entries;
  }

  /** The files of {@code files} and {@code more}. */
  public static List<Path> allFiles() throws IOException {
    return Stream.concat(files().stream(), list("corpus/more").stream()).toList();
  }

  /** A line of locked.tsv. */
  public record Locked(Path file, String scheme, String password) {}

  public static List<Locked> locked() throws IOException {
    return Files.readAllLines(Outside.shared("corpus/locked.tsv")).stream()
        .map(line -> line.split("\t", -1))
        .map(row -> new Locked(Outside.shared("corpus/locked/" + row[0]), row[1], row[2]))
        .toList();
  }

  /** A line of contents.tsv. */
  public record Fact(Path file, String value) {}

  public static List<Fact> facts(String kind) throws IOException {
    List<Fact> facts = new ArrayList<>();
    for (String line : Files.readAllLines(Outside.shared("corpus/contents.tsv"))) {
      String[] fields = line.split("\t", 3);
      Path more = Outside.shared("corpus/more").resolve(fields[0]);
      if (fields[1].equals(kind)) {
        facts.add(new Fact(Files.exists(more) ? more : file(fields[0]), fields[2]));
      }
    }
    assertThat(facts).isNotEmpty();
    return facts;
  }
}
