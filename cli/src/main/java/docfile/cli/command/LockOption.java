package docfile.cli.command;

import docfile.Options;

/** The option of the commands that change a file. */
final class LockOption {
  private boolean without;

  void declare(Syntax syntax) {
    syntax.flag(
        "--no-lock",
        "Go without the lock, on a file system that has none.",
        given -> without = given);
  }

  Options options() {
    return Options.defaults().withLocking(!without);
  }
}
