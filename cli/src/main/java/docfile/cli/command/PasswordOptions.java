package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Password;
import docfile.cli.io.Passwords;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Where the password comes from. An argument would show in the list of processes. */
final class PasswordOptions {
  private @Nullable String variable;
  private @Nullable Path file;

  void declare(Syntax syntax) {
    syntax.option(
        "--password-env",
        "NAME",
        String.class,
        "The environment variable that holds the password.",
        given -> variable = given);
    syntax.option(
        "--password-file",
        "FILE",
        Path.class,
        "A file whose one line is the password; - is standard input.",
        given -> file = given);
  }

  Password read(Console console, List<Path> inputs, @Nullable Path output) throws IOException {
    return new Password(given(console, inputs, output));
  }

  /** Null if neither option is there. */
  char @Nullable [] given(Console console, List<Path> inputs, @Nullable Path output)
      throws IOException {
    if (file != null
        && output != null
        && !Inputs.isStandardInput(file)
        && OutputFile.wouldReplace(output, file)) {
      throw new FileSystemException(
          output.toString(), null, "the output cannot be the password file");
    }
    if (variable != null && file != null) {
      throw new IllegalArgumentException("--password-env and --password-file exclude each other");
    }
    if (file != null
        && Inputs.isStandardInput(file)
        && inputs.stream().anyMatch(Inputs::isStandardInput)) {
      throw new IllegalArgumentException("standard input cannot be both the file and the password");
    }
    char[] password =
        variable != null
            ? Passwords.fromEnvironment(variable)
            : file != null ? Passwords.fromFile(console, file) : null;
    // A document can have the empty password, so this is no failure yet.
    if (password != null && password.length == 0) {
      console.warn(
          file != null
              ? file + ": the password file is empty"
              : "the variable that --password-env names is empty");
    }
    return password;
  }
}
