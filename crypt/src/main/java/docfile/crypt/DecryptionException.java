package docfile.crypt;

import docfile.CompoundFileException;
import java.io.IOException;

/**
 * A sound file that cannot be decrypted. A malformed one gives a {@link CompoundFileException}. No
 * message holds a password or a key.
 */
public final class DecryptionException extends IOException {
  private static final long serialVersionUID = 1;

  /** The causes. Later versions may add more. */
  public enum Reason {
    /** The password is wrong, or none was given and the default one is wrong. */
    WRONG_PASSWORD,
    /** The password is right, but the package has changed since it was encrypted. */
    INTEGRITY,
    /** The scheme, cipher or hash is not one that Docfile and this Java have. */
    UNSUPPORTED,
    /** A rights management server has the key. */
    RIGHTS_MANAGED,
    /** It is a .doc, .xls or .ppt, which {@link EncryptedDocument} opens. */
    BINARY_FORMAT,
    /** It has no password. */
    NOT_ENCRYPTED
  }

  /** The cause. */
  private final Reason reason;

  DecryptionException(Reason reason, String message) {
    super(message);
    this.reason = reason;
  }

  /** {@return the cause} */
  public Reason reason() {
    return reason;
  }
}
