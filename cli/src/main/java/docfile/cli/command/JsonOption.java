package docfile.cli.command;

/** The option of the commands that can print JSON. */
final class JsonOption {
  boolean wanted;

  void declare(Syntax syntax) {
    syntax.flag("--json", "Print one JSON line per file.", given -> wanted = given);
  }
}
