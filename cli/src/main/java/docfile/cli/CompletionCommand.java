package docfile.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash and zsh.",
    footer = "  source <(docfile completion)")
final class CompletionCommand extends Subcommand {
  @Override
  int run(Console console) {
    console.write(AutoComplete.bash("docfile", Main.everyCommand()).getBytes(UTF_8));
    return Status.DONE;
  }
}
