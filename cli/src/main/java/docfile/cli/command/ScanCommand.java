package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Password;
import docfile.cli.io.Progress;
import docfile.cli.survey.Survey;
import docfile.cli.survey.Walk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

public final class ScanCommand extends Subcommand {
  private boolean check;
  private boolean all;
  private boolean csv;
  private int threads = Runtime.getRuntime().availableProcessors();
  private final PasswordOptions passwords = new PasswordOptions();
  private List<Path> roots = List.of();

  @Override
  void declare(Syntax syntax) {
    syntax.about(
        "Survey folders on all cores: one JSON line per compound file.",
        "Files are known by their signature, whatever their names. Links within the folders are not followed.");
    syntax.examples(
        "docfile scan archive | jq -r 'select(.macros) | .file'",
        "docfile scan --all --csv mail > survey.csv");
    syntax.flag("--check", "Also count each file's findings by severity.", given -> check = given);
    syntax.flag(
        "--all",
        "Also list the documents that are not compound files: OOXML, RTF, mails, ZIP archives and the like.",
        given -> all = given);
    syntax.flag("--csv", "Print a table for a spreadsheet in place of JSON.", given -> csv = given);
    syntax.option(
        "--threads",
        "N",
        Integer.class,
        "How many files to read at once; by default one per core.",
        given -> threads = given);
    passwords.declare(syntax);
    syntax.arguments(
        "PATH", Path.class, "Folders or files; - is standard input.", given -> roots = given);
  }

  @Override
  public int run(Console console) throws IOException {
    if (threads < 1 || threads > 1024) {
      throw new IllegalArgumentException("--threads takes 1 to 1024");
    }
    console.stopWhenPipeCloses();
    console.progress.startFiles("Scanning", Progress.UNKNOWN);
    try (Password password = passwords.read(console, roots, null);
        Walk walk =
            new Walk(console, threads, new Survey(check, all, csv, password, Set.copyOf(roots)))) {
      for (Path root : roots) {
        walk.add(root);
      }
      return walk.finish();
    }
  }
}
