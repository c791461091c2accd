package docfile.ole.internal.format.rtf;

import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;

/** Finds the data of each object in an RTF document, in one pass. */
final class RtfObjects {
  private static final int LONGEST_WORD = 255;

  private static final Map<String, Integer> CHARACTER_SETS =
      Map.of("mac", 10000, "pc", 437, "pca", 850);

  /** Groups whose text goes elsewhere. All later kinds start with an asterisk. */
  private static final Set<String> DESTINATIONS =
      Set.of(
          ("* author colortbl comment doccomm field fonttbl footer footerf footerl footerr footnote header headerf "
                  + "headerl headerr info keywords operator pict result stylesheet subject tc title txe xe")
              .split(" ", -1));

  private final Slice document;
  private ByteBuffer window = ByteBuffer.allocate(0);
  private long windowEnd;
  private final StringBuilder word = new StringBuilder();
  private long parameter;
  private int codePage;
  private int depth;

  /** The data of an object has begun within that of the last. */
  private boolean interrupted;

  private boolean overran;

  /** The outermost group has ended. What follows is searched, but need not be RTF. */
  private boolean ended;

  RtfObjects(Slice document) {
    this.document = document;
  }

  /** The code page that the document has stated, or 0. */
  int codePage() {
    return codePage;
  }

  /**
   * Moves to the next object's data, and tells whether there is one. In place of the last false, it
   * fails if the document is not whole.
   */
  boolean find() throws IOException {
    if (interrupted) {
      interrupted = false;
      return true;
    }
    for (int next = readToken(); next >= 0; next = readToken()) {
      if (next == '\\') {
        if (is("objdata")) {
          return true;
        } else if (is("ansicpg")) {
          codePage = (int) parameter;
        } else if (is("bin")) {
          copyBinary(OutputStream.nullOutputStream());
        } else if (codePage == 0 && depth == 1) {
          codePage = CHARACTER_SETS.getOrDefault(word.toString(), 0);
        }
      }
    }
    if (!ended || overran) {
      throw ByteReader.bad(
          "the RTF ends within " + (overran ? "binary data" : "a group") + "; it may be cut short");
    }
    return false;
  }

  /** Decodes the data up to the end of its group, or the start of other data. */
  void decode(OutputStream target) throws IOException {
    byte[] bytes = new byte[8192];
    int digits = 0;
    int own = depth;
    int ignoredFrom = Integer.MAX_VALUE;
    for (int next = readToken(); next >= 0 && depth >= own; next = readToken()) {
      if (HexFormat.isHexDigit(next) && depth < ignoredFrom) {
        bytes[digits / 2] = (byte) (bytes[digits / 2] << 4 | HexFormat.fromHexDigit(next));
        if (++digits == 2 * bytes.length) {
          target.write(bytes);
          digits = 0;
        }
      } else if (next == '}' && depth < ignoredFrom) {
        ignoredFrom = Integer.MAX_VALUE;
      } else if (next == '\\') {
        if (is("objdata")) {
          interrupted = true;
          break;
        } else if (depth > own && DESTINATIONS.contains(word.toString())) {
          ignoredFrom = Math.min(ignoredFrom, depth);
        } else if (is("bin") && depth >= ignoredFrom) {
          copyBinary(OutputStream.nullOutputStream());
        } else if (is("bin")) {
          target.write(bytes, 0, digits / 2);
          digits = 0;
          copyBinary(target);
        }
      }
    }
    target.write(bytes, 0, digits / 2);
  }

  /** The next character. A brace changes the depth, and a backslash brings its word along. */
  private int readToken() throws IOException {
    int next = read();
    if (next == '{') {
      depth++;
    } else if (next == '}') {
      depth--;
      ended |= depth == 0;
    } else if (next == '\\') {
      readControl();
    }
    return next;
  }

  private boolean is(String name) {
    return name.contentEquals(word);
  }

  /** Reads what follows a backslash: a symbol, or a word with its number and one space. */
  private void readControl() throws IOException {
    word.setLength(0);
    parameter = 0;
    int next = read();
    if (!isLetter(next)) {
      word.append((char) next);
      for (int i = 0; i < 2 && next == '\''; i++) {
        read();
      }
      return;
    }
    for (; isLetter(next) && word.length() < LONGEST_WORD; next = read()) {
      word.append((char) next);
    }
    boolean negative = next == '-';
    for (next = negative ? read() : next; next >= '0' && next <= '9'; next = read()) {
      parameter = negative ? 0 : Math.min(Integer.MAX_VALUE, 10 * parameter + next - '0');
    }
    if (next >= 0 && next != ' ') {
      window.position(window.position() - 1);
    }
  }

  private static boolean isLetter(int unit) {
    return (unit | 0x20) >= 'a' && (unit | 0x20) <= 'z';
  }

  /** A length that passes the end is not believed, since it would hide all that follows. */
  private void copyBinary(OutputStream target) throws IOException {
    if (parameter > document.size() - windowEnd + window.remaining()) {
      overran |= !ended;
      return;
    }
    long left = parameter;
    while (left > 0 && hasMore()) {
      int count = (int) Math.min(left, window.remaining());
      target.write(window.array(), window.position(), count);
      window.position(window.position() + count);
      left -= count;
    }
  }

  private int read() throws IOException {
    return hasMore() ? Byte.toUnsignedInt(window.get()) : -1;
  }

  private boolean hasMore() throws IOException {
    if (!window.hasRemaining() && windowEnd < document.size()) {
      window = document.read(windowEnd, (int) Math.min(64 * 1024, document.size() - windowEnd));
      windowEnd += window.limit();
    }
    return window.hasRemaining();
  }
}
