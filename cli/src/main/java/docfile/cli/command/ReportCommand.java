package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.OutputFile;
import docfile.cli.io.Password;
import docfile.cli.io.Progress;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.report.ReportPage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

public final class ReportCommand extends Subcommand {
  private Path file = Path.of("");
  private final OutputOptions.ToFile output = new OutputOptions.ToFile();
  private final PasswordOptions passwords = new PasswordOptions();
  private boolean full;

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Write one self-contained HTML page to explore a file, damaged or not.",
        "It opens with what the file is and holds, and whether it has macros, a password or damage. For a compound file it also shows each structure beside its bytes, and a map of the sectors. The page contains the properties, macros and pictures, and the start of each stream.");
    syntax.examples("docfile report letter.doc -o letter.html");
    syntax.argument(
        "FILE",
        Path.class,
        "A compound file, OOXML, RTF, a mail or a ZIP archive; - is standard input.",
        given -> file = given);
    output.declare(syntax);
    passwords.declare(syntax);
    syntax.flag(
        "--full",
        "Include the whole file, of up to 64 MiB, so that any stream and embedded file can be seen and saved. The page then contains the whole document.",
        given -> full = given);
  }

  @Override
  public int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> report(console));
  }

  private int report(Console console) throws IOException {
    OutputFile target = output.target(console, file);
    console.progress.startBytes("Reporting", Progress.UNKNOWN);
    try (Password password = passwords.read(console, List.of(file), output.path);
        Seekable input = Seekable.of(console, file)) {
      ReportPage.write(
          Inputs.isStandardInput(file) ? "standard input" : String.valueOf(file.getFileName()),
          input.path(),
          full,
          password,
          target);
    }
    return Status.DONE;
  }
}
