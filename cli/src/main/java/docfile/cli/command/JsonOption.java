package docfile.cli.command;

import picocli.CommandLine.Option;

/** The option of the commands that can print JSON. */
final class JsonOption {
  @Option(names = "--json", description = "Print one JSON line per file.")
  boolean wanted;
}
