package docfile.cli.command;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Tells picocli what a command takes, in the order of its help. The names of one option are
 * separated by spaces.
 *
 * <p>Annotations would say the same, but Java generates a class for each kind at every start, which
 * is a third of a short run.
 */
public final class Syntax {
  private final Subcommand command;
  private final CommandSpec spec = CommandSpec.create();
  private final List<PositionalParamSpec> positionals = new ArrayList<>();
  private final List<Receiver<?>> receivers = new ArrayList<>();

  private record Receiver<T>(ArgSpec argument, Consumer<T> target) {
    void deliver() {
      T value = argument.getValue();
      if (value != null) {
        target.accept(value);
      }
    }
  }

  public Syntax(Subcommand command) {
    this.command = command;
    spec.usageMessage().sortOptions(false).sortSynopsis(false).footerHeading("%nExamples:%n");
    spec.addOption(named("-h --help", "Show this help.").usageHelp(true).build());
    command.declare(this);
    // After the options, or picocli would not name a missing option beside a missing argument.
    // A method reference would keep CommandSpec out of the launcher's archive.
    for (PositionalParamSpec positional : positionals) {
      spec.addPositional(positional);
    }
  }

  public CommandSpec spec() {
    return spec;
  }

  /** The command, with the values that picocli has parsed. */
  public Subcommand filledIn() {
    receivers.forEach(Receiver::deliver);
    return command;
  }

  void about(String... paragraphs) {
    spec.usageMessage().description(paragraphs);
  }

  void examples(String... lines) {
    spec.usageMessage().footer("  " + String.join("%n  ", lines));
  }

  void flag(String names, String help, Consumer<Boolean> target) {
    add(named(names, help).type(boolean.class).build(), target);
  }

  <T> void option(String names, String label, Class<T> type, String help, Consumer<T> target) {
    add(named(names, help).paramLabel(label).type(type).build(), target);
  }

  <T> void requiredOption(
      String names, String label, Class<T> type, String help, Consumer<T> target) {
    add(named(names, help).paramLabel(label).type(type).required(true).build(), target);
  }

  void repeatedOption(String names, String label, String help, Consumer<List<String>> target) {
    add(
        named(names, help).paramLabel(label).type(List.class).auxiliaryTypes(String.class).build(),
        target);
  }

  <T> void argument(String label, Class<T> type, String help, Consumer<T> target) {
    add(next(label, "", help).arity("1").required(true).type(type).build(), target);
  }

  /** All that remain, and at least one. */
  <T> void arguments(String label, Class<T> type, String help, Consumer<List<T>> target) {
    add(remaining(label, type, help).arity("1..*").required(true).build(), target);
  }

  <T> void optionalArguments(String label, Class<T> type, String help, Consumer<List<T>> target) {
    add(remaining(label, type, help).arity("0..*").build(), target);
  }

  private PositionalParamSpec.Builder remaining(String label, Class<?> type, String help) {
    return next(label, "..*", help).type(List.class).auxiliaryTypes(type);
  }

  private PositionalParamSpec.Builder next(String label, String range, String help) {
    return PositionalParamSpec.builder()
        .index(positionals.size() + range)
        .paramLabel(label)
        .description(help);
  }

  private static OptionSpec.Builder named(String names, String help) {
    return OptionSpec.builder(names.split(" ", -1)).description(help);
  }

  private <T> void add(ArgSpec argument, Consumer<T> target) {
    if (argument instanceof PositionalParamSpec positional) {
      positionals.add(positional);
    } else {
      spec.add(argument);
    }
    receivers.add(new Receiver<>(argument, target));
  }
}
