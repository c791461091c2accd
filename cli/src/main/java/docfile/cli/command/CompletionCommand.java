package docfile.cli.command;

import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.cli.io.Console;
import docfile.cli.io.Status;
import picocli.AutoComplete;
import picocli.CommandLine.Model.CommandSpec;

public final class CompletionCommand extends Subcommand {
  private CommandSpec spec = CommandSpec.create();

  @Override
  void declare(Syntax syntax) {
    syntax.about("Print a completion script for bash and zsh.");
    syntax.examples("source <(docfile completion)");
    spec = syntax.spec();
  }

  @Override
  public int run(Console console) {
    console.write(AutoComplete.bash("docfile", spec.root().commandLine()).getBytes(UTF_8));
    return Status.DONE;
  }
}
