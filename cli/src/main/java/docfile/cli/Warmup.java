package docfile.cli;

import static java.util.Objects.requireNonNull;

import docfile.cli.io.OutputFolder;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Runs the common commands once, so that the launcher can archive the classes that they load. */
final class Warmup {
  private Warmup() {}

  public static void main(String[] arguments) throws IOException {
    Path folder = Files.createTempDirectory("docfile-");
    String file = folder.resolve("file").toString();
    try {
      // A mail with a workbook that has a macro, so that the searches find something.
      try (InputStream sample = requireNonNull(Warmup.class.getResourceAsStream("figures.msg"))) {
        Files.copy(sample, Path.of(file));
      }
      for (String command :
          List.of(
              "props --set title=a",
              "ls",
              "ls --json --hash",
              "info",
              "props",
              "check",
              "scan",
              "embedded",
              "macros")) {
        run(
            Stream.concat(Stream.of(command.split(" ", -1)), Stream.of(file))
                .toArray(String[]::new));
      }
      run("extract", file, "-o", folder.resolve("extracted").toString());
    } finally {
      OutputFolder.delete(folder);
    }
    Main.main(new String[] {"--version"});
  }

  private static void run(String... arguments) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    Main.run(System.in, nowhere, nowhere, arguments);
  }
}
