package docfile.cli;

import docfile.inspect.Inspection;
import docfile.inspect.Remnant;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Save the bytes that no live stream owns: deleted entries, free space, slack.",
      "index.jsonl in the folder gives the kind and the offset of each piece."
    },
    footer = "  docfile recover letter.doc -o leftovers")
final class RecoverCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A compound file.")
  Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "DIR",
      description = "The folder to make.")
  Path output = Path.of("");

  @Option(names = "--force", description = "Write into a folder that is not empty.")
  boolean force;

  @Override
  int run(Console console) throws IOException {
    return Inputs.one(console, file, unused -> recover(console));
  }

  private int recover(Console console) throws IOException {
    console.progress.startBytes("Recovering", Progress.UNKNOWN);
    try (Inspection inspection = Inspection.open(Inputs.regular(file))) {
      List<Remnant> remnants = inspection.remnants();
      try (OutputFolder folder = new OutputFolder(output, force, file)) {
        DiskNames names = new DiskNames();
        try (OutputStream index =
            new BufferedOutputStream(OutputFolder.create(folder.root().resolve("index.jsonl")))) {
          for (Remnant remnant : remnants) {
            index.write(Json.line(save(remnant, folder.root(), names, console.progress)));
          }
        }
        folder.publish();
      }
      long bytes = remnants.stream().mapToLong(Remnant::size).sum();
      console.println(
          output
              + ": "
              + (remnants.isEmpty()
                  ? "nothing found"
                  : Text.count(remnants.size(), "piece") + ", " + Text.count(bytes, "byte")));
      return Status.DONE;
    }
  }

  /** Saves a piece, unless only its name survives, and returns its line of the index. */
  private static Object save(Remnant remnant, Path folder, DiskNames names, Progress progress)
      throws IOException {
    Map<String, Object> line =
        Json.object(
            "kind", Text.of(remnant.kind()), "offset", remnant.offset(), "size", remnant.size());
    remnant.name().ifPresent(name -> line.put("name", name));
    remnant.path().ifPresent(path -> line.put("path", path));
    if (remnant.size() > 0) {
      String label =
          remnant.offset()
              + "-"
              + Text.of(remnant.kind())
              + remnant.name().map(name -> "-" + name).orElse("");
      String name = names.forLabel(label + ".bin");
      try (InputStream input = remnant.newInputStream();
          OutputStream saved = OutputFolder.create(folder.resolve(name))) {
        input.transferTo(progress.counting(saved));
      }
      line.put("file", name);
    }
    return line;
  }
}
