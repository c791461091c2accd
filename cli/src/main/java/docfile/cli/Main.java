package docfile.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Starts the command. */
public final class Main {
  private static final List<String> COMMANDS =
      List.of(
          "ls",
          "cat",
          "extract",
          "pack",
          "put",
          "mkdir",
          "rm",
          "mv",
          "compact",
          "info",
          "props",
          "embedded",
          "diff",
          "check",
          "repair",
          "recover",
          "report",
          "scan",
          "completion");

  private Main() {}

  public static void main(String[] arguments) {
    // Picocli would load the classes of all these to offer conversions that no option needs.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    Interruption interruption = Interruption.watch();
    int status;
    try {
      status = run(Console.ofProcess(), arguments);
    } finally {
      interruption.done();
    }
    System.exit(status);
  }

  /** Runs a command without ending the process, and returns its exit status. */
  public static int run(InputStream in, OutputStream out, OutputStream err, String... arguments) {
    return run(new Console(in, out, err, false), arguments);
  }

  static int run(Console console, String... arguments) {
    try (console) {
      return execute(console, arguments);
    } catch (Console.OutputFailure e) {
      // Whoever closes a pipe has read enough.
      if (console.isPipeClosed()) {
        return Status.DONE;
      }
      console.warn("standard output: " + Status.describe(e.getCause()));
    } catch (OutOfMemoryError e) {
      console.warn("out of memory; allow more with DOCFILE_OPTS=-Xmx8g");
    }
    return Status.FAILED;
  }

  private static int execute(Console console, String[] arguments) {
    // Reading a command's annotations is most of the start-up, so only the one asked for is built.
    boolean known = arguments.length > 0 && COMMANDS.contains(arguments[0]);
    CommandLine line = commandLine(known ? List.of(arguments[0]) : COMMANDS);
    try {
      ParseResult parsed =
          line.parseArgs(
              arguments.length == 2 && arguments[0].equals("help")
                  ? new String[] {arguments[1], "-h"}
                  : arguments);
      ParseResult last = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
      if (parsed.isVersionHelpRequested()) {
        console.println(
            "docfile "
                + Objects.requireNonNullElse(
                    Main.class.getPackage().getImplementationVersion(), "(not packaged)"));
      } else if (parsed.isUsageHelpRequested() || last.isUsageHelpRequested()) {
        last.commandSpec()
            .commandLine()
            .getUsageMessage(CommandLine.Help.Ansi.OFF)
            .lines()
            .forEach(console::println);
      } else if (last.commandSpec().userObject() instanceof Subcommand command) {
        return command.run(console);
      } else {
        line.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::note);
        return Status.FAILED;
      }
      return Status.DONE;
    } catch (ParameterException e) {
      console.warn(
          e.getMessage()
              + "; see '"
              + e.getCommandLine().getCommandSpec().qualifiedName()
              + " --help'");
      return Status.FAILED;
    } catch (IOException | IllegalArgumentException e) {
      console.warn(Status.describe(e));
      return Status.of(e);
    }
  }

  static CommandLine everyCommand() {
    return commandLine(COMMANDS);
  }

  private static CommandLine commandLine(List<String> commands) {
    CommandSpec spec = CommandSpec.create().name("docfile");
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    spec.usageMessage()
        .description(
            "Reads, writes, checks and repairs compound files (.doc, .xls, .msg, .msi, ...).")
        .synopsisSubcommandLabel("COMMAND")
        .footer(
            "",
            "Examples:",
            "  docfile ls letter.doc",
            "  docfile props letter.doc --set title=Draft",
            "  docfile extract --help",
            "",
            "Exit status: 0 done; 1 damage, findings or differences; 2 any other failure.");
    CommandLine line = new CommandLine(spec);
    for (String name : commands) {
      line.addSubcommand(name, create(name));
    }
    // A name may well start with @.
    return line.setExpandAtFiles(false);
  }

  private static Subcommand create(String name) {
    return switch (name) {
      case "ls" -> new LsCommand();
      case "cat" -> new CatCommand();
      case "extract" -> new ExtractCommand();
      case "pack" -> new PackCommand();
      case "put" -> new PutCommand();
      case "mkdir" -> new MkdirCommand();
      case "rm" -> new RmCommand();
      case "mv" -> new MvCommand();
      case "compact" -> new CompactCommand();
      case "info" -> new InfoCommand();
      case "props" -> new PropsCommand();
      case "embedded" -> new EmbeddedCommand();
      case "diff" -> new DiffCommand();
      case "check" -> new CheckCommand();
      case "repair" -> new RepairCommand();
      case "recover" -> new RecoverCommand();
      case "report" -> new ReportCommand();
      case "scan" -> new ScanCommand();
      default -> new CompletionCommand();
    };
  }
}
