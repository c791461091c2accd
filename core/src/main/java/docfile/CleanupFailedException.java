package docfile;

import java.io.IOException;

/**
 * A commit took effect, but the file could not be tidied afterwards. It has the new version;
 * deleted bytes may remain in it, and data that followed its last sector may not be back at its
 * end. {@link CompoundFile#rollback()} and {@link CompoundFile#close()} try again, and undo
 * nothing.
 */
public final class CleanupFailedException extends IOException {
  private static final long serialVersionUID = 1;

  /**
   * Describes the failure.
   *
   * @param cause what stopped the cleanup
   */
  public CleanupFailedException(IOException cause) {
    super(
        "the changes are committed, but clearing free space failed: " + cause.getMessage(), cause);
  }
}
