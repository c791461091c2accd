package docfile.cli;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    description = {
      "Save streams as files and storages as folders.",
      "Characters that a file name cannot have become escapes such as %%05, and metadata goes to .docfile.json, so that pack can undo it all. A damaged stream is saved as far as it exists."
    },
    footer = {
      "  docfile extract mail.msg -o mail",
      "  docfile extract letter.doc WordDocument 1Table -o parts"
    })
final class ExtractCommand extends Subcommand {
  @Parameters(
      index = "0",
      paramLabel = "FILE",
      description = "A compound file; - is standard input.")
  Path file = Path.of("");

  @Parameters(index = "1..*", paramLabel = "PATH", description = "Entries to save; by default all.")
  List<String> paths = new ArrayList<>();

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
    return Inputs.one(console, file, unused -> extract(console));
  }

  /** A storage's place in the output. */
  private record Folder(Path onDisk, String key, DiskNames names) {}

  private int extract(Console console) throws IOException {
    try (CompoundFile open = Inputs.open(console, file)) {
      List<Entry> entries = select(open.root());
      console.progress.startBytes("Extracting", open.length());
      Budget budget = new Budget(open.length());
      // Files of an earlier extraction stay in the folder, so their metadata must too.
      Map<String, Metadata> metadata =
          new TreeMap<>(
              force && Files.isDirectory(output)
                  ? SideFile.readIfOurs(output).entries()
                  : Map.of());
      int status = Status.DONE;
      try (OutputFolder target = new OutputFolder(output, force, file)) {
        Map<Entry, Folder> folders = new HashMap<>();
        for (Entry entry : entries) {
          Folder place = placeOf(entry, entry.parent().map(folders::get).orElse(null), target);
          Optional<CompoundFileException> damage;
          if (entry instanceof StreamEntry stream) {
            damage = save(stream, place.onDisk, budget, console.progress);
          } else {
            folders.put(entry, place);
            Files.createDirectories(place.onDisk);
            damage = Budget.damageOf(entry);
          }
          if (damage.isPresent()) {
            status = console.fail(file, damage.get());
          }
          if (Files.exists(place.onDisk)) {
            metadata.put(place.key.isEmpty() ? "/" : place.key, entry.metadata());
          }
        }
        metadata.values().removeIf(Metadata.NONE::equals);
        new SideFile(open.version(), open.headerClsid(), metadata).write(target.root());
        target.publish();
      }
      if (paths.isEmpty()) {
        LeftOut.warn(console, file, open);
      }
      return status;
    }
  }

  private static Folder placeOf(Entry entry, @Nullable Folder parent, OutputFolder target) {
    if (parent == null) {
      return new Folder(target.root(), "", new DiskNames());
    }
    String name = parent.names.forEntry(entry.name());
    return new Folder(parent.onDisk.resolve(name), parent.key + "/" + name, new DiskNames());
  }

  private static Optional<CompoundFileException> save(
      StreamEntry stream, Path path, Budget budget, Progress progress) throws IOException {
    Optional<CompoundFileException> damage;
    try (OutputStream output = OutputFolder.create(path)) {
      damage = budget.copy(stream, progress.counting(output));
    }
    // An empty file would pass for an empty stream.
    if (damage.isPresent() && Files.size(path) == 0) {
      Files.delete(path);
    }
    return damage;
  }

  /** The entries asked for, with all below and above them, parents first. */
  private List<Entry> select(StorageEntry root) throws IOException {
    if (paths.isEmpty()) {
      return root.walk().toList();
    }
    Set<Entry> wanted = new HashSet<>();
    EntryPaths lookup = new EntryPaths(root);
    for (String path : paths) {
      Entry entry = lookup.find(path);
      if (entry instanceof StorageEntry storage) {
        storage.walk().forEach(wanted::add);
      }
      for (Entry above = entry; above != null; above = above.parent().orElse(null)) {
        wanted.add(above);
      }
    }
    return root.walk().filter(wanted::contains).toList();
  }
}
