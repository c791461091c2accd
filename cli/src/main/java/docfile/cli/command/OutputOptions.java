package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options {@code -o} and {@code --force}, in the four forms that commands have. */
abstract class OutputOptions {
  @Option(names = "--force", description = "Write the output although it exists already.")
  boolean force;

  static final class ToFile extends OutputOptions {
    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "OUT",
        description = "The file to make; - is standard output.")
    Path path = Path.of("");

    OutputFile target(Console console, Path input) throws IOException {
      return new OutputFile(console, path, force, input);
    }
  }

  static final class MaybeToFile extends OutputOptions {
    @Option(
        names = {"-o", "--output"},
        paramLabel = "OUT",
        description = "Write this file instead; - is standard output.")
    @Nullable Path path;
  }

  static final class ToFolder extends OutputOptions {
    @Option(
        names = {"-o", "--output"},
        required = true,
        paramLabel = "DIR",
        description = "The folder to make.")
    Path path = Path.of("");
  }

  static final class MaybeToFolder extends OutputOptions {
    @Option(
        names = {"-o", "--output"},
        paramLabel = "DIR",
        description = "Save them in this folder.")
    @Nullable Path path;
  }
}
