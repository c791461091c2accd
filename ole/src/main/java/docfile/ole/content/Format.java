package docfile.ole.content;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFile;
import docfile.ole.internal.ZipArchive;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;

/** The kinds of file that can hold others. */
enum Format {
  COMPOUND,
  ZIP,
  RTF,
  OTHER;

  static final int TELLING_BYTES = 16;

  /** From the first bytes as Latin-1. */
  static Format of(String start) {
    if (CompoundFile.hasSignature(start.getBytes(ISO_8859_1))) {
      return COMPOUND;
    }
    return ZipArchive.isAt(start) ? ZIP : RtfObjects.isAt(start) ? RTF : OTHER;
  }

  static Format of(Slice bytes) throws IOException {
    return of(bytes.start(TELLING_BYTES));
  }
}
