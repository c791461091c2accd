package docfile.cli.folder;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.cli.io.Budget;
import docfile.cli.io.OutputFolder;
import docfile.cli.io.Progress;
import docfile.cli.view.EntryPaths;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Saves streams as files and storages as folders, with a side file for the rest. */
public final class Extraction {
  private static final Set<OpenOption> CREATING =
      Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);

  /**
   * Native, so that the bytes are not copied on their way. Unaligned, it starts 16 bytes into a
   * page, to which some processors copy five times slower.
   */
  private final ByteBuffer chunk =
      ByteBuffer.allocateDirect(260 << 10).alignedSlice(4096).slice(0, 256 << 10);

  private final CompoundFile file;
  private final Predicate<Entry> wanted;
  private final boolean decodeNames;
  private final Progress progress;
  private final Budget budget;
  private final Map<String, Metadata> metadata = new TreeMap<>();
  private final List<CompoundFileException> damage = new ArrayList<>();

  /** Takes the entries at some typed paths, or with none all. */
  public Extraction(CompoundFile file, List<String> paths, boolean decodeNames, Progress progress)
      throws IOException {
    this.decodeNames = decodeNames;
    this.file = file;
    this.progress = progress;
    wanted = paths.isEmpty() ? entry -> true : select(paths)::contains;
    budget = new Budget(file.length());
  }

  /** The entries asked for, with all below and above them. */
  private Set<Entry> select(List<String> paths) throws IOException {
    Set<Entry> selected = new HashSet<>();
    EntryPaths lookup = new EntryPaths(file.root());
    for (String path : paths) {
      Entry entry = lookup.find(path);
      if (entry instanceof StorageEntry storage) {
        storage.walk().forEach(selected::add);
      }
      for (Entry above = entry; above != null; above = above.parent().orElse(null)) {
        selected.add(above);
      }
    }
    return selected;
  }

  public void saveTo(OutputFolder folder) throws IOException {
    // Files of an earlier extraction stay in the folder, so their metadata must too.
    SideFile earlier = SideFile.readIfOurs(folder.target());
    if (earlier.decodedNames() != decodeNames
        && Files.exists(folder.target().resolve(SideFile.NAME))) {
      throw new FileSystemException(
          folder.target().toString(),
          null,
          "it was extracted "
              + (decodeNames ? "without" : "with")
              + " --decode-names, and cannot hold both kinds of name");
    }
    metadata.putAll(earlier.entries());
    save(file.root(), folder.root(), "");
    new SideFile(file.version(), file.headerClsid(), decodeNames, metadata).write(folder.root());
    folder.publish();
  }

  public List<CompoundFileException> damage() {
    return damage;
  }

  private void save(StorageEntry storage, Path folder, String key) throws IOException {
    Budget.damageOf(storage).ifPresent(damage::add);
    note(key.isEmpty() ? "/" : key, storage);
    DiskNames names = new DiskNames();
    for (Entry child : storage.children()) {
      if (!wanted.test(child)) {
        continue;
      }
      String name =
          decodeNames && child instanceof StreamEntry
              ? names.forInstallerStream(child.name())
              : names.forEntry(child.name());
      if (child instanceof StorageEntry inner) {
        save(inner, Files.createDirectory(folder.resolve(name)), key + "/" + name);
      } else if (save((StreamEntry) child, folder.resolve(name))) {
        note(key + "/" + name, child);
      }
    }
  }

  private void note(String key, Entry entry) {
    if (entry.metadata().equals(Metadata.NONE)) {
      metadata.remove(key);
    } else {
      metadata.put(key, entry.metadata());
    }
  }

  /** Tells whether there is a file. */
  private boolean save(StreamEntry stream, Path path) throws IOException {
    Optional<CompoundFileException> fault;
    try (FileChannel output = FileChannel.open(path, CREATING)) {
      fault = budget.attempt(() -> copy(stream, output));
    }
    fault.ifPresent(damage::add);
    // An empty file would pass for an empty stream.
    return fault.isEmpty() || Files.size(path) > 0 || !Files.deleteIfExists(path);
  }

  private void copy(StreamEntry stream, FileChannel output) throws IOException {
    try (SeekableByteChannel input = stream.newChannel()) {
      while (input.read(chunk.clear()) >= 0) {
        budget.charge(chunk.flip().limit());
        progress.advance(chunk.limit());
        while (chunk.hasRemaining()) {
          output.write(chunk);
        }
      }
    }
  }
}
