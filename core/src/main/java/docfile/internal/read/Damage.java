package docfile.internal.read;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.directory.Node;

/** Why some bytes or entries cannot be had. The exception is made only when someone asks. */
public final class Damage {
  public final Reason reason;
  public final long offset;
  public final String cause;

  public Damage(Reason reason, long offset, String cause) {
    this.reason = reason;
    this.offset = offset;
    this.cause = cause;
  }

  public CompoundFileException at(Node node) {
    return new CompoundFileException(reason, cause, offset, node.path());
  }
}
