package docfile.cli;

import docfile.cli.io.FileArguments;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.ParseResult;

/** Expands wildcards in those arguments that name files to read or change, and in no others. */
final class Wildcards implements CommandLine.ITypeConverter<Path> {
  /**
   * A pattern passes the parser as a stand-in. As a lambda, this would keep all of picocli's
   * converters out of the launcher's archive.
   */
  @Override
  public Path convert(String typed) {
    try {
      return FileArguments.isPattern(typed) ? Path.of("") : FileArguments.path(typed);
    } catch (IllegalArgumentException e) {
      throw new CommandLine.TypeConversionException(e.getMessage());
    }
  }

  static void expand(ParseResult parsed) throws IOException {
    for (ArgSpec argument : parsed.commandSpec().args()) {
      List<String> typed = argument.originalStringValues();
      if (!argument.auxiliaryTypes()[0].equals(Path.class)
          || typed.stream().noneMatch(FileArguments::isPattern)) {
        continue;
      }
      List<Path> files = new ArrayList<>();
      for (String word : typed) {
        files.addAll(
            argument.isOption() ? List.of(FileArguments.path(word)) : FileArguments.expand(word));
      }
      if (!argument.isMultiValue() && files.size() > 1) {
        throw new IllegalArgumentException(
            typed.get(0) + " matches " + files.size() + " files, where one is wanted");
      }
      argument.setValue(argument.isMultiValue() ? files : files.get(0));
    }
  }
}
