package docfile.cli.command;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.cli.folder.DiskNames;
import docfile.cli.io.Budget;
import docfile.cli.io.Console;
import docfile.cli.io.Inputs;
import docfile.cli.io.Json;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Status;
import docfile.cli.io.Text;
import docfile.cli.view.EntryPaths;
import docfile.ole.EmbeddedObject;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "List or save the embedded objects that are storages.",
      "A package is saved as the file that it wraps; a nested document or message as a compound file that opens by itself."
    },
    footer = {"  docfile embedded report.doc", "  docfile embedded report.doc -o objects"})
public final class EmbeddedCommand extends Subcommand {
  /** An object is saved again within each that holds it, and every saved file has some overhead. */
  private static final int MOST_GROWTH = 64;

  @Parameters(paramLabel = "FILE", description = "A compound file; - is standard input.")
  Path file = Path.of("");

  @Mixin final OutputOptions.MaybeToFolder output = new OutputOptions.MaybeToFolder();

  @Mixin final JsonOption json = new JsonOption();

  @Override
  public int run(Console console) throws IOException {
    return Inputs.each(console, List.of(file), json.wanted, unused -> list(console));
  }

  private int list(Console console) throws IOException {
    try (CompoundFile open = Inputs.open(console, file);
        OutputFolder folder =
            output.path == null ? null : new OutputFolder(output.path, output.force, file)) {
      Budget budget = new Budget(MOST_GROWTH * open.length());
      DiskNames names = new DiskNames();
      EntryPaths paths = new EntryPaths(open.root());
      List<Map<String, Object>> rows = new ArrayList<>();
      int status = Status.DONE;
      // A storage that has lost children may have lost objects.
      for (Entry storage : open.root().walk().filter(StorageEntry.class::isInstance).toList()) {
        Optional<CompoundFileException> damage = Budget.damageOf(storage);
        status = damage.isPresent() ? console.fail(file, damage.get()) : status;
      }
      for (EmbeddedObject object : EmbeddedObject.list(open.root())) {
        String name = names.forLabel(object.suggestedName());
        Map<String, Object> row = describe(object, name);
        rows.add(row);
        Optional<CompoundFileException> damage =
            folder == null ? Optional.empty() : save(object, folder.root().resolve(name), budget);
        damage = damage.or(object::problem);
        if (damage.isPresent()) {
          row.put("error", Status.describe(damage.get()));
          status = console.fail(file, damage.get());
        }
        if (!json.wanted) {
          console.println(
              Text.padRight(Text.of(object.kind()), 10)
                  + paths.shown(object.storage())
                  + "  "
                  + name
                  + "  ("
                  + object.type().description()
                  + ")");
        }
      }
      if (folder != null) {
        folder.publish();
      }
      if (json.wanted) {
        console.write(Json.line(Json.object("file", file, "objects", rows)));
      }
      return status;
    }
  }

  private static Map<String, Object> describe(EmbeddedObject object, String name) {
    Map<String, Object> row =
        Json.object(
            "path", object.storage().path(),
            "kind", Text.of(object.kind()),
            "type", object.type().extension(),
            "description", object.type().description(),
            "name", name);
    object
        .olePackage()
        .ifPresent(
            wrapper ->
                row.putAll(
                    Json.object(
                        "label",
                        wrapper.label(),
                        "sourcePath",
                        wrapper.sourcePath(),
                        "link",
                        wrapper.isLink(),
                        "size",
                        wrapper.size())));
    return row;
  }

  private static Optional<CompoundFileException> save(
      EmbeddedObject object, Path path, Budget budget) throws IOException {
    try (OutputStream saved = OutputFolder.create(path)) {
      object.writeTo(budget.charging(saved));
      return Optional.empty();
    } catch (CompoundFileException e) {
      if (budget.isSpent() || e.reason() == Reason.CHANGED) {
        throw e;
      }
      Files.delete(path);
      return Optional.of(e);
    }
  }
}
