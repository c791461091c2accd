package docfile;

import static java.util.Objects.requireNonNull;

import docfile.internal.record.Names;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How a file is opened or created. Immutable, and so safe to share between threads. */
public final class Options {
  private static final Options DEFAULTS =
      new Options(Version.V3, true, false, 512, Integer.MAX_VALUE, 8 << 20, 2L << 30, true, null);

  private final Version version;
  private final boolean sync;
  private final boolean strict;
  private final int maxDepth;
  private final int maxEntries;
  private final long memoryLimit;
  private final long spoolLimit;
  private final boolean locking;
  private final @Nullable Consumer<String> warnings;

  private Options(
      Version version,
      boolean sync,
      boolean strict,
      int maxDepth,
      int maxEntries,
      long memoryLimit,
      long spoolLimit,
      boolean locking,
      @Nullable Consumer<String> warnings) {
    this.version = version;
    this.sync = sync;
    this.strict = strict;
    this.maxDepth = maxDepth;
    this.maxEntries = maxEntries;
    this.memoryLimit = memoryLimit;
    this.spoolLimit = spoolLimit;
    this.locking = locking;
    this.warnings = warnings;
  }

  /**
   * {@return version 3, sync and locking on, lenient, 512 levels of storages and limits of 8 MiB
   * and 2 GiB on an input}
   */
  public static Options defaults() {
    return DEFAULTS;
  }

  /** {@return these options with the version of new files} An existing file keeps its own. */
  public Options withVersion(Version version) {
    return new Options(
        requireNonNull(version),
        sync,
        strict,
        maxDepth,
        maxEntries,
        memoryLimit,
        spoolLimit,
        locking,
        warnings);
  }

  /**
   * {@return these options with or without waiting for the disk in a commit} Without, a commit
   * still survives the death of the process, but not a power cut.
   */
  public Options withSync(boolean sync) {
    return new Options(
        version, sync, strict, maxDepth, maxEntries, memoryLimit, spoolLimit, locking, warnings);
  }

  /**
   * {@return these options in strict or lenient mode} Strict mode follows every chain while it
   * opens a file, and refuses the file if its structures have an error or a warning in the sense of
   * {@link docfile.inspect.Severity}. Lenient mode fails only where something is read that is lost.
   */
  public Options withStrict(boolean strict) {
    return new Options(
        version, sync, strict, maxDepth, maxEntries, memoryLimit, spoolLimit, locking, warnings);
  }

  /**
   * {@return these options with a limit on how deeply storages may nest below the root} It holds
   * for what is read and for what is created.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public Options withMaxDepth(int maxDepth) {
    requireNotNegative(maxDepth);
    return new Options(
        version, sync, strict, maxDepth, maxEntries, memoryLimit, spoolLimit, locking, warnings);
  }

  /**
   * {@return these options with a limit on the {@linkplain CompoundFile#directorySize() size of the
   * directory}} An open file needs 100 to 420 bytes of memory for each entry. A file with more is
   * refused before they are read. By default there is no limit.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public Options withMaxEntries(int maxEntries) {
    requireNotNegative(maxEntries);
    return new Options(
        version, sync, strict, maxDepth, maxEntries, memoryLimit, spoolLimit, locking, warnings);
  }

  /**
   * {@return these options with the number of bytes of an {@code InputStream} that are held on the
   * heap} A longer one goes to a temporary file.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public Options withMemoryLimit(long bytes) {
    requireNotNegative(bytes);
    return new Options(
        version, sync, strict, maxDepth, maxEntries, bytes, spoolLimit, locking, warnings);
  }

  /**
   * {@return these options with or without the lock that keeps other processes from writing} Go
   * without only on a file system that has no locks. A second writer is then still noticed, unless
   * both write at the same moment.
   */
  public Options withLocking(boolean locking) {
    return new Options(
        version, sync, strict, maxDepth, maxEntries, memoryLimit, spoolLimit, locking, warnings);
  }

  /**
   * {@return these options with the number of bytes that an {@code InputStream} may have at all} A
   * longer one is refused, so that an endless one cannot fill the disk.
   *
   * @throws IllegalArgumentException if the limit is negative
   */
  public Options withSpoolLimit(long bytes) {
    requireNotNegative(bytes);
    return new Options(
        version, sync, strict, maxDepth, maxEntries, memoryLimit, bytes, locking, warnings);
  }

  /**
   * {@return these options with a receiver for warnings} A warning is one sentence, which says that
   * a write has dropped bytes that belong to no stream. By default it goes to the {@link
   * System.Logger} named {@code docfile}. The receiver runs within the write, and must not use the
   * file.
   */
  public Options withWarnings(Consumer<String> receiver) {
    return new Options(
        version,
        sync,
        strict,
        maxDepth,
        maxEntries,
        memoryLimit,
        spoolLimit,
        locking,
        requireNonNull(receiver));
  }

  /** These options with warnings that name a file. */
  Options naming(Path path) {
    return withWarnings(warning -> warnings().accept(path + ": " + warning));
  }

  private static void log(String warning) {
    System.getLogger("docfile").log(System.Logger.Level.WARNING, Names.printable(warning));
  }

  private static void requireNotNegative(long limit) {
    if (limit < 0) {
      throw new IllegalArgumentException("a limit cannot be negative: " + limit);
    }
  }

  /** {@return the version of new files} */
  public Version version() {
    return version;
  }

  /** {@return whether a commit waits for the disk} */
  public boolean sync() {
    return sync;
  }

  /** {@return whether files with errors or warnings are refused} */
  public boolean strict() {
    return strict;
  }

  /** {@return how deeply storages may nest below the root} */
  public int maxDepth() {
    return maxDepth;
  }

  /** {@return how many entries the directory of a file may have when it is opened} */
  public int maxEntries() {
    return maxEntries;
  }

  /** {@return how many bytes of an {@code InputStream} are held on the heap} */
  public long memoryLimit() {
    return memoryLimit;
  }

  /** {@return whether a writer locks its file} */
  public boolean locking() {
    return locking;
  }

  /** {@return the receiver for warnings} */
  public Consumer<String> warnings() {
    return warnings != null ? warnings : Options::log;
  }

  /** {@return how many bytes an {@code InputStream} may have} */
  public long spoolLimit() {
    return spoolLimit;
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return "Options[version=%s, sync=%s, locking=%s, strict=%s, maxDepth=%s, maxEntries=%s, memoryLimit=%s, spoolLimit=%s]"
        .formatted(version, sync, locking, strict, maxDepth, maxEntries, memoryLimit, spoolLimit);
  }
}
