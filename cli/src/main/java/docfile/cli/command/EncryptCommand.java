package docfile.cli.command;

import docfile.Options;
import docfile.Version;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OoxmlCheck;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Passwords;
import docfile.cli.io.Progress;
import docfile.cli.io.Status;
import docfile.crypt.EncryptingOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

public final class EncryptCommand extends Subcommand {
  /** What version 3 holds, less its tables. */
  private static final long MOST_FOR_VERSION_3 = 2_100_000_000;

  private Path file = Path.of("");
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private final PasswordOptions password = new PasswordOptions();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Protect a .docx, .xlsx or .pptx with a password, as current Office does.",
        "Without a password option, this asks for the password twice.");
    syntax.examples(
        "docfile encrypt plain.xlsx -o pay.xlsx",
        "docfile encrypt plain.xlsx -o pay.xlsx --password-file secret.txt");
    syntax.argument(
        "FILE", Path.class, "The plain package; - is standard input.", given -> file = given);
    output.declare(syntax);
    password.declare(syntax);
  }

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> encrypt(console));
  }

  private int encrypt(Console console) throws IOException {
    OutputFile target = output.target(console, file);
    long size = Files.isRegularFile(file) ? Files.size(file) : Progress.UNKNOWN;
    Options options =
        Options.defaults()
            .withVersion(size > MOST_FOR_VERSION_3 ? Version.V4 : Version.V3)
            .withWarnings(warning -> console.warn(file + ": " + warning));
    try (InputStream input = Inputs.stream(console, file)) {
      InputStream plain = console.progress.counting(OoxmlCheck.requireStart(input));
      char[] given = password.given(console, List.of(file), output.path);
      char[] secret = given != null ? given : askTwice(console);
      // The bar counts the input, and then the output.
      console.progress.startBytes("Encrypting", size < 0 ? size : 2 * size);
      try {
        target.write(
            out -> {
              try (EncryptingOutputStream encrypting =
                  EncryptingOutputStream.to(out, secret, options)) {
                OoxmlCheck.copy(plain, encrypting);
                encrypting.finish();
              }
            });
      } finally {
        Arrays.fill(secret, '\0');
      }
    }
    return Status.DONE;
  }

  private static char[] askTwice(Console console) {
    char[] first = Passwords.prompt(console, "Password");
    char[] second = Passwords.prompt(console, "Password again");
    boolean same = Arrays.equals(first, second);
    Arrays.fill(second, '\0');
    if (!same) {
      Arrays.fill(first, '\0');
      throw new IllegalArgumentException("the two passwords differ");
    }
    return first;
  }
}
