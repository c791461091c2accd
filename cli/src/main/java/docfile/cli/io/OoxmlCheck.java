package docfile.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFile;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;

/** Sees in passing that bytes are a whole OOXML package, since plain text must not be spooled. */
public final class OoxmlCheck {
  private static final String CONTENT_TYPES = "[Content_Types].xml";
  private static final int END_RECORD_BYTES = 22 + 0xFFFF;

  private OoxmlCheck() {}

  /** The input again, unless its first bytes show that it is something else. */
  public static InputStream requireStart(InputStream input) throws IOException {
    byte[] start = input.readNBytes(8);
    if (!new String(start, ISO_8859_1).startsWith("PK\3\4")) {
      throw refusal(
          CompoundFile.hasSignature(start)
              ? "a compound file: encrypted already, or a binary format"
              : "no ZIP archive");
    }
    return new SequenceInputStream(new ByteArrayInputStream(start), input);
  }

  /** Fails at the end if the rest shows it. */
  public static void copy(InputStream input, OutputStream output) throws IOException {
    boolean hasTypes = false;
    byte[] chunk = new byte[2 * END_RECORD_BYTES];
    String previous = "";
    String latest = "";
    for (int count = input.readNBytes(chunk, 0, chunk.length);
        count > 0;
        count = input.readNBytes(chunk, 0, chunk.length)) {
      output.write(chunk, 0, count);
      previous = latest;
      latest = new String(chunk, 0, count, ISO_8859_1);
      hasTypes =
          hasTypes
              || (previous.substring(Math.max(0, previous.length() - CONTENT_TYPES.length()))
                      + latest)
                  .contains(CONTENT_TYPES);
    }
    if (!(previous + latest).contains("PK\5\6")) {
      throw refusal("a ZIP archive that is cut short");
    }
    if (!hasTypes) {
      throw refusal("a ZIP archive without " + CONTENT_TYPES);
    }
  }

  private static IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        "not an OOXML package, such as .docx, .xlsx or .pptx: it is " + what);
  }
}
