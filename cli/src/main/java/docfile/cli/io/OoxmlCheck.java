package docfile.cli.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFile;
import docfile.crypt.internal.ZipEnd;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;

/** Sees in passing that bytes are a whole OOXML package, since plain text must not be spooled. */
public final class OoxmlCheck {
  private static final String CONTENT_TYPES = "[Content_Types].xml";
  private static final String CENTRAL_HEADER = "PK\1\2";
  private static final int NAME_LENGTH_OFFSET = 28;
  private static final int NAME_OFFSET = 46;

  private OoxmlCheck() {}

  /** The input again, unless its first bytes show that it is something else. */
  public static InputStream requireStart(InputStream input) throws IOException {
    byte[] start = input.readNBytes(8);
    if (!new String(start, ISO_8859_1).startsWith("PK\3\4")) {
      throw refusal(
          CompoundFile.hasSignature(start)
              ? "a compound file, so it either has a password already, or is a .doc, .xls or the like, which Docfile cannot encrypt"
              : "no ZIP archive");
    }
    return new SequenceInputStream(new ByteArrayInputStream(start), input);
  }

  /** Fails at the end if the rest shows it. */
  public static void copy(InputStream input, OutputStream output) throws IOException {
    long typesAt = -1;
    long size = 0;
    byte[] chunk = new byte[ZipEnd.TAIL];
    String previous = "";
    String latest = "";
    for (int count = input.readNBytes(chunk, 0, chunk.length);
        count > 0;
        count = input.readNBytes(chunk, 0, chunk.length)) {
      output.write(chunk, 0, count);
      previous = latest;
      latest = new String(chunk, 0, count, ISO_8859_1);
      size += count;
      String recent =
          previous.substring(Math.max(0, previous.length() - NAME_OFFSET - CONTENT_TYPES.length()))
              + latest;
      for (int at = recent.indexOf(CENTRAL_HEADER);
          at >= 0;
          at = recent.indexOf(CENTRAL_HEADER, at + 1)) {
        typesAt = namesContentTypes(recent, at) ? size - recent.length() + at : typesAt;
      }
    }
    long directory = ZipEnd.directoryStart(previous + latest, size);
    if (directory < 0) {
      throw refusal("a ZIP archive that is cut short");
    }
    // A name before the central directory may be that of an archive within this one.
    if (typesAt < directory) {
      throw refusal("a ZIP archive without " + CONTENT_TYPES);
    }
  }

  private static boolean namesContentTypes(String bytes, int header) {
    return bytes.regionMatches(true, header + NAME_OFFSET, CONTENT_TYPES, 0, CONTENT_TYPES.length())
        && bytes.startsWith((char) CONTENT_TYPES.length() + "\0", header + NAME_LENGTH_OFFSET);
  }

  private static IllegalArgumentException refusal(String what) {
    return new IllegalArgumentException(
        "not an OOXML package, such as .docx, .xlsx or .pptx: it is " + what);
  }
}
