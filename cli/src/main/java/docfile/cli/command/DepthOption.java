package docfile.cli.command;

import docfile.ole.content.ContentLimits;
import picocli.CommandLine.Option;

/** The option of the commands that open files within files. */
final class DepthOption {
  @Option(
      names = "--max-depth",
      paramLabel = "N",
      description = "How many files deep to look, attached mails included; by default 8.")
  int depth = ContentLimits.defaults().maxDepth();

  ContentLimits limits() {
    return ContentLimits.defaults()
        .withMaxDepth(depth)
        .withMaxKeyRounds(
            Long.getLong("docfile.keyRounds", ContentLimits.defaults().maxKeyRounds()));
  }
}
