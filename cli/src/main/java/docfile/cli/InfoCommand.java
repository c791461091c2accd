package docfile.cli;

import docfile.CompoundFile;
import docfile.inspect.Inspection;
import docfile.ole.DocumentInfo;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = "Say what kind of document a file is, from its contents, and how it is laid out.",
    footer = {
      "  docfile info unknown.bin",
      "  docfile info --json *.doc | jq 'select(.macros) | .file'"
    })
final class InfoCommand extends Subcommand {
  @Option(names = "--json", description = "Print one JSON line per file.")
  boolean json;

  @Parameters(paramLabel = "FILE", arity = "1..*", description = "Compound files.")
  List<Path> files = new ArrayList<>();

  @Override
  int run(Console console) throws IOException {
    return Inputs.each(console, files, json, path -> show(console, path));
  }

  private int show(Console console, Path path) throws IOException {
    try (CompoundFile file = CompoundFile.open(Inputs.regular(path));
        Inspection inspection = Inspection.open(path)) {
      DocumentInfo info = DocumentInfo.of(file);
      Map<String, Object> fields = Json.object("file", path);
      fields.putAll(info.fields());
      fields.putAll(
          Json.object(
              "sectorSize", file.sectorSize(),
              "storageCount", info.storageCount(),
              "streamCount", info.streamCount(),
              "wastedBytes", inspection.layout().unusedBytes(),
              "clsid", file.root().clsid()));
      if (json) {
        console.write(Json.line(fields));
      } else {
        console.println(path + ":");
        fields.remove("file");
        fields.forEach((key, value) -> console.println("  " + Text.padRight(key, 15) + value));
      }
      return info.damage().isPresent() ? console.fail(path, info.damage().get()) : Status.DONE;
    }
  }
}
