package docfile.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Compiles and runs the Java examples of the docs. */
public final class DocExamples {
  private static final Pattern BLOCK =
      Pattern.compile("^```java\n(.*?)^```", Pattern.DOTALL | Pattern.MULTILINE);
  private static final String IMPORTS =
      Stream.of(
              "docfile",
              "docfile.crypt",
              "docfile.inspect",
              "docfile.nio",
              "docfile.ole",
              "docfile.ole.content",
              "docfile.ole.vba",
              "java.io",
              "java.nio",
              "java.nio.channels",
              "java.nio.file",
              "java.util",
              "java.util.stream")
          .map(name -> "import " + name + ".*;")
          .collect(Collectors.joining(" ", "", " import java.nio.file.FileSystem;"));

  private DocExamples() {}

  public static List<String> in(Path page) throws IOException {
    return BLOCK.matcher(Files.readString(page)).results().map(block -> block.group(1)).toList();
  }

  /** Runs an example in an empty folder with copies of the samples, and returns what it printed. */
  public static String run(String example, Path folder, String... javaOptions) throws IOException {
    try (Stream<Path> samples = Files.walk(Outside.projectRoot().resolve("samples"))) {
      for (Path sample : samples.toList()) {
        Files.copy(sample, folder.resolve(Outside.projectRoot().relativize(sample).toString()));
      }
    }
    String source =
        example.contains("static void main")
            ? example
            : IMPORTS
                + " class Example { public static void main(String[] arguments) throws Exception {\n"
                + example
                + "}}";
    List<Object> command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin", "java")));
    command.addAll(List.of(javaOptions));
    command.addAll(
        List.of(
            "-Dfile.encoding=UTF-8",
            "-cp",
            System.getProperty("java.class.path"),
            Files.writeString(folder.resolve("Example.java"), source)));
    return Run.of(Run.builder(command.toArray()).directory(folder.toFile())).succeeded().text();
  }
}
