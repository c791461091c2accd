package docfile.cli.command;

import docfile.CompoundFile;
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
    if (!CompoundFile.hasSignature(source)) {
      try (SeekableByteChannel channel = Files.newByteChannel(source)) {
        return show(
            console, path, DocumentInfo.read(channel, password.characters()), Map.of(), password);
      }
    }
    long wasted = wastedBytes(source);
    try (CompoundFile file = CompoundFile.open(source)) {
      DocumentInfo info = DocumentInfo.of(file, password.characters());
      return show(
          console,
          path,
          info,
          Json.object(
              "sectorSize",
              file.sectorSize(),
              "storageCount",
              info.storageCount(),
              "streamCount",
              info.streamCount(),
              "wastedBytes",
              wasted,
              "clsid",
              file.root().clsid()),
          password);
    }
  }

  private int show(
      Console console, Path path, DocumentInfo info, Map<String, Object> layout, Password password)
      throws IOException {
    password.requireRight(info.protections());
    Map<String, Object> fields = InfoView.describe(path, info);
    fields.putAll(layout);
    if (json.wanted) {
      console.write(Json.line(fields));
    } else {
      InfoView.print(console, fields);
    }
    console.report(
        path,
        info.notLookedInto().stream()
            .filter(problem -> problem.kind() == Problem.Kind.ENCRYPTED)
            .toList());
    return info.damage().isPresent() ? console.fail(path, info.damage().get()) : Status.DONE;
  }

  /** Apart from the rest, so that the directory is not in memory twice. */
  private static long wastedBytes(Path path) throws IOException {
    // A file that does not open gets that refusal, and no search for its structures.
    CompoundFile.open(path).close();
    try (Inspection inspection = Inspection.open(path)) {
      return inspection.layout().unusedBytes();
    }
  }
}
