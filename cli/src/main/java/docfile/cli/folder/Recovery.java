package docfile.cli.folder;

import docfile.cli.io.Json;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Progress;
import docfile.cli.io.Text;
import docfile.inspect.Remnant;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Saves remnants, with an index. */
public final class Recovery {
  private Recovery() {}

  public static void save(List<Remnant> remnants, OutputFolder folder, Progress progress)
      throws IOException {
    DiskNames names = new DiskNames();
    try (OutputStream index =
        new BufferedOutputStream(OutputFolder.create(folder.root().resolve("index.jsonl")))) {
      for (Remnant remnant : remnants) {
        index.write(Json.line(save(remnant, folder.root(), names, progress)));
      }
    }
    folder.publish();
  }

  /** Saves a piece, unless only its name survives, and returns its line of the index. */
  private static Object save(Remnant remnant, Path folder, DiskNames names, Progress progress)
      throws IOException {
    Map<String, Object> line =
        Json.object(
            "kind", Text.of(remnant.kind()), "offset", remnant.offset(), "size", remnant.size());
    remnant.name().ifPresent(name -> line.put("name", name));
    remnant.path().ifPresent(path -> line.put("path", path));
    if (remnant.isGuessed()) {
      line.put("guessed", true);
    }
    if (remnant.size() > 0) {
      String label =
          remnant.offset()
              + "-"
              + Text.of(remnant.kind())
              + remnant.name().map(name -> "-" + name).orElse("");
      String name = names.forEvidence(label + ".bin");
      try (InputStream input = remnant.newInputStream();
          OutputStream saved = OutputFolder.create(folder.resolve(name))) {
        input.transferTo(progress.counting(saved));
      }
      line.put("file", name);
    }
    return line;
  }
}
