package docfile.internal.read;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.directory.Node;

/** Why some bytes or entries cannot be had. The exception is made only when someone asks. */
public record Damage(Reason reason, long offset, String cause) {

  public CompoundFileException at(Node node) {
    return new CompoundFileException(reason, cause, offset, node.path());
  }
}
