package docfile.cli.command;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.Password;
import docfile.cli.io.Seekable;
import docfile.cli.io.Status;
import docfile.cli.view.InfoView;
import docfile.inspect.Inspection;
import docfile.ole.DocumentInfo;
import docfile.ole.Problem;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

public final class InfoCommand extends Subcommand {
  private final JsonOption json = new JsonOption();
  private final PasswordOptions passwords = new PasswordOptions();
  private List<Path> files = List.of();

  @Override
  void declare(Syntax syntax) {
    syntax.about("Say what kind of document a file is, from its contents, and how it is laid out.");
    syntax.examples(
        "docfile info unknown.bin", "docfile info --json *.doc | jq 'select(.macros) | .file'");
    json.declare(syntax);
    passwords.declare(syntax);
    syntax.arguments(
        "FILE",
        Path.class,
        "Compound files, OOXML, RTF, mails or ZIP archives; - is standard input.",
        given -> files = given);
  }

  @Override
  public int run(Console console) throws IOException {
    try (Password password = passwords.read(console, files, null)) {
      return Inputs.each(console, files, json.wanted, path -> show(console, path, password));
    }
  }

  private int show(Console console, Path path, Password password) throws IOException {
    try (Seekable input = Seekable.document(console, path)) {
      return show(console, path, input.path(), password);
    }
  }

  private int show(Console console, Path path, Path source, Password password) throws IOException {
    Facts facts;
    if (CompoundFile.hasSignature(source)) {
      facts = ofCompound(path, source, password);
      // Only now, so that the directory is not in memory twice.
      try (Inspection inspection = Inspection.open(source)) {
        facts.fields.put("wastedBytes", inspection.layout().unusedBytes());
      }
    } else {
      try (SeekableByteChannel channel = Files.newByteChannel(source)) {
        facts = Facts.of(path, DocumentInfo.read(channel, password.characters()), password);
      }
    }
    if (json.wanted) {
      console.write(Json.line(facts.fields));
    } else {
      InfoView.print(console, facts.fields);
    }
    console.report(path, facts.locked);
    return facts.damage.isPresent() ? console.fail(path, facts.damage.get()) : Status.DONE;
  }

  private static Facts ofCompound(Path path, Path source, Password password) throws IOException {
    try (CompoundFile file = CompoundFile.open(source)) {
      DocumentInfo info = DocumentInfo.of(file, password.characters());
      Facts facts = Facts.of(path, info, password);
      facts.fields.putAll(
          Json.object(
              "sectorSize",
              file.sectorSize(),
              "storageCount",
              info.storageCount(),
              "streamCount",
              info.streamCount(),
              // Keeps its place in the order of the keys.
              "wastedBytes",
              Optional.empty(),
              "clsid",
              file.root().clsid()));
      return facts;
    }
  }

  /** Unlike a {@code DocumentInfo}, this does not keep the file's directory in memory. */
  private record Facts(
      Map<String, Object> fields, List<Problem> locked, Optional<CompoundFileException> damage) {
    static Facts of(Path path, DocumentInfo info, Password password) throws IOException {
      password.requireRight(info.protections());
      return new Facts(
          InfoView.describe(path, info),
          info.notLookedInto().stream()
              .filter(problem -> problem.kind() == Problem.Kind.ENCRYPTED)
              .toList(),
          info.damage());
    }
  }
}
