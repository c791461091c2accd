package docfile.crypt;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;

/** The failures of reading. */
final class Faults {
  private Faults() {}

  static CompoundFileException malformed(String stream, String problem) {
    return new CompoundFileException(
        CompoundFileException.Reason.BAD_CONTENT, problem, -1, "/" + stream);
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

  /** Says why a file has no encrypted package. */
  static DecryptionException withoutPackage(StorageEntry root) throws IOException {
    String word = startOf(root, "WordDocument", 12);
    if ((word.length() == 12 && (word.charAt(11) & 1) != 0)
        || hasFilePass(startOf(root, "Workbook", 64))
        || hasFilePass(startOf(root, "Book", 64))
        || startOf(root, "Current User", 16).startsWith("\337\304\321\363", 12)) {
      return new DecryptionException(
          DecryptionException.Reason.BINARY_FORMAT,
          "it has the password of a binary .doc, .xls or .ppt, which Docfile does not decrypt; save it as .docx, .xlsx or .pptx");
    }
    return new DecryptionException(
        DecryptionException.Reason.NOT_ENCRYPTED, "it is not an encrypted OOXML package");
  }

  /** The record is the second or the third. */
  private static boolean hasFilePass(String records) {
    for (int at = 0;
        at + 4 <= records.length();
        at += 4 + records.charAt(at + 2) + 256 * records.charAt(at + 3)) {
      if (records.startsWith("/\0", at)) {
        return true;
      }
    }
    return false;
  }

  private static String startOf(StorageEntry root, String name, int length) throws IOException {
    if (!(root.child(name).orElse(null) instanceof StreamEntry stream)) {
      return "";
    }
    try (InputStream input = stream.newInputStream()) {
      return new String(input.readNBytes(length), ISO_8859_1);
    }
  }
}
