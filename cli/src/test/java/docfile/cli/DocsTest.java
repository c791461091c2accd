package docfile.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import docfile.testkit.DocExamples;
import docfile.testkit.Outside;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class DocsTest {
  /** The Spark module runs the example of this page. */
  private static final String SPARK_PAGE = "collections.md";

  private static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Outside.projectRoot().resolve("docs"))) {
      return Stream.concat(Stream.of(Outside.projectRoot().resolve("README.md")), docs.sorted())
          .filter(page -> page.toString().endsWith(".md"))
          .toList();
    }
  }

  static List<Arguments> examples() throws IOException {
    List<Arguments> examples = new ArrayList<>();
    for (Path page : pages()) {
      if (!page.endsWith(SPARK_PAGE)) {
        DocExamples.in(page)
            .forEach(example -> examples.add(arguments(page.getFileName(), example)));
      }
    }
    return examples;
  }

  @ParameterizedTest(name = "{0} {index}")
  @MethodSource("examples")
  void anExampleRunsAndPrintsWhatItSays(Path page, String example, @TempDir Path folder)
      throws IOException {
    Outside.needModule("jdk.compiler");
    List<String> promised =
        Pattern.compile("// prints (.*)")
            .matcher(example)
            .results()
            .flatMap(line -> Stream.of(line.group(1).split(", then ", -1)))
            .toList();
    assertThat(promised).as("the 'prints' comments of an example in %s", page).isNotEmpty();
    assertThat(DocExamples.run(example, folder).lines()).containsAll(promised);
  }

  @Test
  void everyLinkLeadsSomewhereAndEveryCommandIsDescribed() throws IOException {
    for (Path page : pages()) {
      Pattern.compile("]\\(([^)#]+)")
          .matcher(Files.readString(page))
          .results()
          .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
    }
    String manual = Files.readString(Outside.projectRoot().resolve("docs/command-line.md"));
    Main.everyCommand()
        .getSubcommands()
        .keySet()
        .forEach(name -> assertThat(manual).contains("`" + name));
  }
}
