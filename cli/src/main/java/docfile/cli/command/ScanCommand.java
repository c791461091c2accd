package docfile.cli.command;

import docfile.cli.io.Console;
import docfile.cli.io.Password;
import docfile.cli.io.Progress;
import docfile.cli.survey.Survey;
import docfile.cli.survey.Walk;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Survey folders on all cores: one JSON line per compound file.",
      "Files are known by their signature, whatever their names. Links within the folders are not followed."
    },
    footer = {
      "  docfile scan archive | jq -r 'select(.macros) | .file'",
      "  docfile scan --all --csv mail > survey.csv"
    })
public final class ScanCommand extends Subcommand {
  @Option(names = "--check", description = "Also count each file's findings by severity.")
  boolean check;

  @Option(
      names = "--all",
      description =
          "Also list the documents that are not compound files: OOXML, RTF, mails, ZIP archives and the like.")
  boolean all;

  @Option(names = "--csv", description = "Print a table for a spreadsheet in place of JSON.")
  boolean csv;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "How many files to read at once; by default one per core.")
  int threads = Runtime.getRuntime().availableProcessors();

  @Mixin final PasswordOptions passwords = new PasswordOptions();

  @Parameters(
      paramLabel = "PATH",
      arity = "1..*",
      description = "Folders or files; - is standard input.")
  List<Path> roots = new ArrayList<>();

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
