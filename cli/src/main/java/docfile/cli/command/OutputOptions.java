package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The options {@code -o} and {@code --force}, in the four forms that commands have. */
abstract class OutputOptions {
  boolean force;

  final void declare(Syntax syntax) {
    syntax.flag("--force", "Write the output although it exists already.", given -> force = given);
    declarePath(syntax, "-o --output");
  }

  abstract void declarePath(Syntax syntax, String names);

  static final class ToFile extends OutputOptions {
    Path path = Path.of("");

    @Override
    void declarePath(Syntax syntax, String names) {
      syntax.requiredOption(
          names,
          "OUT",
          Path.class,
          "The file to make; - is standard output.",
          given -> path = given);
    }

    OutputFile target(Console console, Path input) throws IOException {
      return new OutputFile(console, path, force, input);
    }
  }

  static final class MaybeToFile extends OutputOptions {
    @Nullable Path path;

    @Override
    void declarePath(Syntax syntax, String names) {
      syntax.option(
          names,
          "OUT",
          Path.class,
          "Write this file instead; - is standard output.",
          given -> path = given);
    }
  }

  static final class ToFolder extends OutputOptions {
    Path path = Path.of("");

    @Override
    void declarePath(Syntax syntax, String names) {
      syntax.requiredOption(names, "DIR", Path.class, "The folder to make.", given -> path = given);
    }
  }

  static final class MaybeToFolder extends OutputOptions {
    @Nullable Path path;

    @Override
    void declarePath(Syntax syntax, String names) {
      syntax.option(names, "DIR", Path.class, "Save them in this folder.", given -> path = given);
    }
  }
}
