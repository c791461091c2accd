package docfile.crypt;

import docfile.CompoundFileException;
import docfile.Entry;

/** The failures of reading. */
final class Faults {
  private Faults() {}

  static CompoundFileException malformed(String stream, String problem) {
    return new CompoundFileException(
        CompoundFileException.Reason.BAD_CONTENT, problem, -1, "/" + stream);
  }

  static CompoundFileException malformed(Entry entry, String problem) {
    return new CompoundFileException(
        CompoundFileException.Reason.BAD_CONTENT, problem, -1, entry.path());
  }

  static CompoundFileException malformed(String problem) {
    return malformed(Layout.INFO, problem);
  }

  static CompoundFileException overLimit(String problem) {
    return new CompoundFileException(
        CompoundFileException.Reason.LIMIT_EXCEEDED, problem, -1, "/" + Layout.INFO);
  }

  /** The name comes from the file, so only its plain characters are shown. */
  static DecryptionException unsupported(String what, String name) {
    String plain = name.substring(0, Math.min(40, name.length())).replaceAll("[^ -~]", "?");
    return new DecryptionException(
        DecryptionException.Reason.UNSUPPORTED, what + " " + plain + " is not supported");
  }

  static DecryptionException wrongPassword() {
    return new DecryptionException(
        DecryptionException.Reason.WRONG_PASSWORD, "the password is wrong");
  }

  static DecryptionException passwordNeeded() {
    return new DecryptionException(
        DecryptionException.Reason.WRONG_PASSWORD, "it needs a password");
  }

  static boolean isWrongPassword(Exception failure) {
    return failure instanceof DecryptionException refusal
        && refusal.reason() == DecryptionException.Reason.WRONG_PASSWORD;
  }
}
