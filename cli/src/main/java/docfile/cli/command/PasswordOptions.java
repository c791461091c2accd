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
import picocli.CommandLine.Option;

/** Where the password comes from. An argument would show in the list of processes. */
final class PasswordOptions {
  @Option(
      names = "--password-env",
      paramLabel = "NAME",
      description = "The environment variable that holds the password.")
  @Nullable String variable;

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "A file whose one line is the password; - is standard input.")
  @Nullable Path file;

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
