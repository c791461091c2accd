package docfile;

import static java.util.Objects.requireNonNull;

import docfile.inspect.Severity;
import docfile.internal.audit.Findings;
import docfile.internal.audit.Tail;
import docfile.internal.device.HeldFile;
import docfile.internal.device.HostFiles;
import docfile.internal.device.Replacement;
import docfile.internal.store.ReadOnlyStore;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * What replacing a file by its minimal copy did.
 *
 * @param lengthBefore the length of the old file
 * @param lengthAfter the length of the new one
 * @param trailingBytes how many {@linkplain CompoundFile#trailingBytes() bytes after the last
 *     sector} were left out
 */
public record Compaction(long lengthBefore, long lengthAfter, long trailingBytes) {
  private static final String ADVICE = "; " + Refusals.REPAIR + " that has it";

  /**
   * {@return the result of {@link #inPlace(Path, Version, Options)} with the file's own version}
   */
  public static Compaction inPlace(Path path, Options options) throws IOException {
    return run(path, null, options);
  }

  /**
   * {@return the result of replacing a file by the copy that {@link CompoundFile#writeTo} makes}
   * That is atomic, holds the writer's lock, follows a symbolic link, and keeps what {@link
   * WholeFile#replace} keeps. A refusal leaves the file as it is.
   *
   * @throws FileLockedException if another writer has the file
   * @throws FileSystemException if it has other hard links, or attributes that cannot be kept
   * @throws CompoundFileException if it is damaged, or has data in a stream to which no link leads
   */
  public static Compaction inPlace(Path path, Version version, Options options) throws IOException {
    return run(path, requireNonNull(version), options);
  }

  private static Compaction run(Path path, @Nullable Version version, Options options)
      throws IOException {
    Path real = Files.isSymbolicLink(path) ? path.toRealPath() : path;
    // Refuses what it can before the file is copied for its attributes.
    HostFiles.write(real, options.locking()).close();
    CompoundFile.open(real, options).close();
    try (Replacement copy = Replacement.of(real, options.locking());
        HeldFile old = HostFiles.write(real, options.locking());
        CompoundFile file = CompoundFile.read(old.device(), options)) {
      ReadOnlyStore store = (ReadOnlyStore) file.store();
      store.ownership().reportOrphans(Findings.throwingFrom(Severity.WARNING, ADVICE));
      WholeFile.fill(
          copy.path(),
          options,
          output -> file.writeTo(output, version != null ? version : file.version()));
      Tail tail = store.tail();
      Compaction result =
          new Compaction(file.length(), Files.size(copy.path()), tail.trailerLength());
      store.reconfirm();
      copy.finish(old, options.sync());
      if (tail.leftoverLength() > 0) {
        options.naming(path).warnings().accept(tail.leftoverWarning());
      }
      return result;
    }
  }

  /** For callers who get no result. */
  void warn(Path path, Options options) {
    if (trailingBytes > 0) {
      options
          .naming(path)
          .warnings()
          .accept(trailingBytes + " bytes after the last sector were left out");
    }
  }
}
