package docfile.ole.internal.search;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.Options;
import docfile.StorageEntry;
import docfile.internal.text.Refusals;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.Closeable;
import java.io.IOException;

/**
 * The heap that one search may fill. Whatever grows with a document is entered here first, at its
 * largest size.
 */
public final class Memory {
  /** For a storage with a long name, a CLSID and times. */
  private static final int DIRECTORY_ENTRY = 420;

  /** The FAT has 4 bytes for each sector. */
  private static final int BYTES_FOR_ONE_OF_FAT = 128;

  /** With its strings, but for their text, and its place in a list. */
  private static final int BYTES_OF_A_RECORD = 160;

  /** What writing a storage as a file of its own needs for each entry. */
  private static final int BYTES_TO_COPY_AN_ENTRY = 500;

  private final long limit;
  private long held;
  private long kept;

  public Memory(long limit) {
    this.limit = limit;
  }

  /** For a look at one file, outside a search. */
  public static Memory byDefault() {
    return new Memory(Limits.DEFAULTS.maxMemory());
  }

  long left() {
    return limit - held - kept;
  }

  /** For what is given up again before anything else is entered. */
  public void require(long bytes, String what) throws CompoundFileException {
    if (bytes > left()) {
      throw exceeded(what);
    }
  }

  /** For what is needed until the search leaves the present file. */
  public void hold(long bytes, String what) throws CompoundFileException {
    require(bytes, what);
    held += bytes;
  }

  /** For what stays until the search ends. */
  void keep(long bytes, String what) throws CompoundFileException {
    require(bytes, what);
    kept += bytes;
  }

  public void keepSource(long characters) throws CompoundFileException {
    keep(BYTES_OF_A_RECORD + 2 * characters, "keeping all source at once");
  }

  void requireToCopy(StorageEntry storage) throws CompoundFileException {
    require(BYTES_TO_COPY_AN_ENTRY * storage.walk().count(), "copying it");
  }

  /** Closing it gives back all that is held from now on. */
  Closeable scope() {
    long before = held;
    return () -> held = before;
  }

  /** Options with which a compound file opens only if its directory fits. */
  public Options options() {
    return Options.defaults()
        .withMaxEntries((int) Math.min(Integer.MAX_VALUE, left() / DIRECTORY_ENTRY));
  }

  void hold(CompoundFile file) throws IOException {
    hold(
        (long) file.directorySize() * DIRECTORY_ENTRY + file.length() / BYTES_FOR_ONE_OF_FAT,
        "its directory");
  }

  CompoundFile open(Slice bytes) throws IOException {
    try {
      return bytes.open(options());
    } catch (CompoundFileException e) {
      throw Refusals.hasManyEntries(e) ? exceeded("its directory") : e;
    }
  }

  static long sizeOf(Problem problem) {
    return BYTES_OF_A_RECORD + 2L * (problem.path().length() + problem.message().length());
  }

  private CompoundFileException exceeded(String what) {
    return Streams.overLimit(what + " would pass the limit of " + limit + Refusals.OF_MEMORY);
  }
}
