package docfile.nio;

import docfile.Entry;
import docfile.StorageEntry;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/**
 * Where a path leads.
 *
 * @param storage the storage that holds the entry or would hold it; for the root, the root
 * @param found the entry, if it exists
 */
record Lookup(EntryPath path, StorageEntry storage, String name, Optional<Entry> found) {
  static Lookup of(Path any) throws IOException {
    EntryPath path = EntryPath.of(any);
    return path.getFileSystem()
        .turns()
        .call(
            () -> {
              StorageEntry root = path.getFileSystem().file().root();
              Lookup step = new Lookup(path, root, "", Optional.of(root));
              for (String name : path.names()) {
                if (!(step.entry() instanceof StorageEntry storage)) {
                  throw new FileSystemException(path.toString(), null, "Not a directory");
                }
                step = new Lookup(path, storage, name, storage.child(name));
              }
              return step;
            });
  }

  Entry entry() throws IOException {
    if (found.isEmpty()) {
      // In a damaged storage, the entry may be lost rather than absent.
      storage.verify();
      throw new NoSuchFileException(path.toString());
    }
    return found.get();
  }

  /** Something that gives an entry a new name. */
  interface Naming<T> {
    T apply(StorageEntry storage, String name) throws IOException;
  }

  /** Puts something at this path. A bad name is an I/O failure, as on other file systems. */
  <T> T create(Naming<T> naming) throws IOException {
    if (found.isPresent()) {
      throw new FileAlreadyExistsException(path.toString());
    }
    return replace(naming);
  }

  <T> T replace(Naming<T> naming) throws IOException {
    try {
      return naming.apply(storage, name);
    } catch (IllegalArgumentException e) {
      throw new FileSystemException(path.toString(), null, e.getMessage());
    }
  }

  void requireDeletable() throws IOException {
    if (entry() instanceof StorageEntry directory && !directory.children().isEmpty()) {
      throw new DirectoryNotEmptyException(path.toString());
    }
  }
}
