package docfile.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Console;
import docfile.cli.io.Status;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(docfile completion)")
public final class CompletionCommand extends Subcommand {
  @Spec CommandSpec spec = CommandSpec.create();

  @Override
  public int run(Console console) {
    console.write(AutoComplete.bash("docfile", spec.root().commandLine()).getBytes(UTF_8));
    return Status.DONE;
  }
}
