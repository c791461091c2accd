package docfile.nio;

import static java.util.Objects.requireNonNull;

import docfile.Entry;
import docfile.StorageEntry;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** A snapshot of a storage, so that callers can delete while they list. */
final class StorageListing implements DirectoryStream<Path> {
  private final EntryPath directory;
  private final StorageEntry storage;
  private final Filter<? super Path> filter;
  private final Iterator<String> names;
  private final AtomicBoolean iterated = new AtomicBoolean();
  private volatile boolean closed;

  /** Runs in the turn of the file system. */
  StorageListing(EntryPath directory, Filter<? super Path> filter) throws IOException {
    this.directory = directory;
    this.filter = requireNonNull(filter);
    if (!(Lookup.of(directory).entry() instanceof StorageEntry found)) {
      throw new NotDirectoryException(directory.toString());
    }
    storage = found;
    names = found.children().stream().map(Entry::name).toList().iterator();
  }

  @Override
  public Iterator<Path> iterator() {
    if (closed || iterated.getAndSet(true)) {
      throw new IllegalStateException(
          closed ? "the listing is closed" : "a listing has one iterator");
    }
    return new Iterator<>() {
      private @Nullable Path next;

      @Override
      public boolean hasNext() {
        try {
          next = next != null ? next : advance();
        } catch (IOException e) {
          throw new DirectoryIteratorException(e);
        }
        return next != null;
      }

      @Override
      public Path next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        Path result = requireNonNull(next);
        next = null;
        return result;
      }
    };
  }

  private @Nullable Path advance() throws IOException {
    CompoundFileSystem system = directory.getFileSystem();
    while (!closed && system.isOpen() && names.hasNext()) {
      Path path = directory.child(names.next());
      if (filter.accept(path)) {
        return path;
      }
    }
    // A damaged storage gives the children that survive, and then says that some did not.
    if (!closed && system.isOpen() && system.isReadOnly()) {
      storage.verify();
    }
    return null;
  }

  @Override
  public void close() {
    closed = true;
  }
}
