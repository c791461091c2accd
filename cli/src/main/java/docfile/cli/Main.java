package docfile.cli;

import static java.util.Objects.requireNonNull;

import docfile.cli.command.CatCommand;
import docfile.cli.command.CheckCommand;
import docfile.cli.command.CompactCommand;
import docfile.cli.command.CompletionCommand;
import docfile.cli.command.DecryptCommand;
import docfile.cli.command.DiffCommand;
import docfile.cli.command.EmbeddedCommand;
import docfile.cli.command.EncryptCommand;
import docfile.cli.command.ExtractCommand;
import docfile.cli.command.InfoCommand;
import docfile.cli.command.LsCommand;
import docfile.cli.command.MacrosCommand;
import docfile.cli.command.MkdirCommand;
import docfile.cli.command.MvCommand;
import docfile.cli.command.PackCommand;
import docfile.cli.command.PropsCommand;
import docfile.cli.command.PutCommand;
import docfile.cli.command.RecoverCommand;
import docfile.cli.command.RepairCommand;
import docfile.cli.command.ReportCommand;
import docfile.cli.command.RmCommand;
import docfile.cli.command.ScanCommand;
import docfile.cli.command.StripCommand;
import docfile.cli.command.Subcommand;
import docfile.cli.command.Syntax;
import docfile.cli.command.WrapCommand;
import docfile.cli.io.Console;
import docfile.cli.io.Interruption;
import docfile.cli.io.Platform;
import docfile.cli.io.Status;
import docfile.cli.io.TypedArguments;
import docfile.internal.text.Spelling;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** Starts the command. */
public final class Main {
  private Main() {}

  /** In the order of the help. Each is named after its class. */
  private static List<Subcommand> commands() {
    return List.of(
        new LsCommand(),
        new CatCommand(),
        new ExtractCommand(),
        new PackCommand(),
        new PutCommand(),
        new MkdirCommand(),
        new RmCommand(),
        new MvCommand(),
        new CompactCommand(),
        new InfoCommand(),
        new PropsCommand(),
        new EmbeddedCommand(),
        new MacrosCommand(),
        new StripCommand(),
        new WrapCommand(),
        new DecryptCommand(),
        new EncryptCommand(),
        new DiffCommand(),
        new CheckCommand(),
        new RepairCommand(),
        new RecoverCommand(),
        new ReportCommand(),
        new ScanCommand(),
        new CompletionCommand());
  }

  public static void main(String[] arguments) {
    // Picocli would load the classes of all these to offer conversions that no option needs.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    System.setProperty("picocli.disable.closures", "true");
    Interruption interruption = Interruption.watch();
    int status;
    try {
      status = runTyped(Console.ofProcess(), arguments);
    } finally {
      interruption.done();
    }
    System.exit(status);
  }

  private static int runTyped(Console console, String[] given) {
    try {
      return run(console, TypedArguments.of(given, console));
    } catch (IllegalArgumentException e) {
      console.warn(Status.describe(e));
      return Status.FAILED;
    }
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

    Map<String, Syntax> needed = needed(arguments);
    if (arguments.length > 0
        && !arguments[0].equals("help")
        && !arguments[0].startsWith("-")
        && needed.size() > 1) {
      Optional<String> meant =
          Spelling.nearest(arguments[0], needed.keySet().stream())
              .filter(name -> !name.equals(arguments[0]));
      if (meant.isPresent()) {
        console.warn(
            "there is no command '" + arguments[0] + "'; did you mean '" + meant.get() + "'?");
        return Status.FAILED;
      }
    }
    CommandLine line = commandLine(needed);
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
      } else if (parsed.hasSubcommand()) {
        if (Platform.WINDOWS) {
          Wildcards.expand(last);
        }
        return requireNonNull(needed.get(last.commandSpec().name())).filledIn().run(console);
      } else {
        line.getUsageMessage(CommandLine.Help.Ansi.OFF).lines().forEach(console::note);
        return Status.FAILED;
      }
      return Status.DONE;
    } catch (ParameterException e) {
      // A stray argument of these commands is likely to be the password.
      boolean secret =
          e instanceof CommandLine.UnmatchedArgumentException
              && e.getCommandLine().getCommandSpec().findOption("--password-env") != null;
      console.warn(
          (secret
                  ? "an argument is not understood, and is not shown in case it is a password; give that with --password-file or --password-env"
                  : e.getMessage())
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
    return commandLine(needed());
  }

  private static CommandLine commandLine(Map<String, Syntax> commands) {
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
    commands.forEach((name, syntax) -> line.addSubcommand(name, syntax.spec()));
    // A name may well start with @.
    return line.setExpandAtFiles(false).registerConverter(Path.class, new Wildcards());
  }

  /** Only the command that is asked for, if there is one, since each takes time to build. */
  private static Map<String, Syntax> needed(String... arguments) {
    List<Subcommand> commands = commands();
    for (Subcommand command : commands) {
      if (arguments.length > 0
          && nameOf(command).equals(arguments[0])
          && !(command instanceof CompletionCommand)) {
        return Map.of(arguments[0], new Syntax(command));
      }
    }
    Map<String, Syntax> all = new LinkedHashMap<>();
    commands.forEach(command -> all.put(nameOf(command), new Syntax(command)));
    return all;
  }

  private static String nameOf(Subcommand command) {
    return command.getClass().getSimpleName().replace("Command", "").toLowerCase(Locale.ROOT);
  }
}
