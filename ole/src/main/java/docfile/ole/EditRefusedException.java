package docfile.ole;

import java.io.IOException;

/**
 * A document cannot be edited safely as was asked. The message gives the cause, and may quote names
 * as they are stored.
 */
public final class EditRefusedException extends IOException {
  private static final long serialVersionUID = 1;

  /** Makes one with its cause in words. */
  public EditRefusedException(String message) {
    super(message);
  }
}
