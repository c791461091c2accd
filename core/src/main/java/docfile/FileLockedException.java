package docfile;

import java.nio.file.FileSystemException;
import org.jspecify.annotations.Nullable;

/** Another writer has the file. Trying again later may succeed. */
public final class FileLockedException extends FileSystemException {
  private static final long serialVersionUID = 1;

  /**
   * Describes a refusal.
   *
   * @param file the file, or null if only a channel to it is known
   */
  public FileLockedException(@Nullable String file) {
    super(file, null, "locked by another writer");
  }
}
