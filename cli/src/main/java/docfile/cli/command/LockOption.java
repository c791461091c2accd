package docfile.cli.command;

import docfile.Options;
import picocli.CommandLine.Option;

/** The option of the commands that change a file. */
final class LockOption {
  @Option(names = "--no-lock", description = "Go without the lock, on a file system that has none.")
  boolean without;

  Options options() {
    return Options.defaults().withLocking(!without);
  }
}
