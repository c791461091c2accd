package docfile.ole;

import docfile.internal.text.Escapes;

/**
 * Why an answer is not complete.
 *
 * @param kind the cause
 * @param path the place in the document
 * @param message the cause in words, which may quote names as they are stored
 */
public record Problem(Kind kind, String path, String message) {
  /** The causes. Later versions may add more. */
  public enum Kind {
    /** Bytes are missing or malformed. */
    DAMAGED,
    /** Encryption hides something. */
    ENCRYPTED,
    /** Something is kept in a form that Docfile does not read. */
    UNSUPPORTED,
    /** A limit on size, ratio or depth was reached. */
    LIMIT
  }

  /** {@return the path and the message, with control characters written as {@code \x05}} */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode(path + ": " + message, Character::isISOControl);
  }
}
