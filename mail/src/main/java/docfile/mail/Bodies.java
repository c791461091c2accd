package docfile.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.ole.internal.bytes.Streams;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.regex.Pattern;
import org.apache.james.mime4j.codec.Base64InputStream;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.QuotedPrintableInputStream;
import org.apache.james.mime4j.util.MimeUtil;

/** Undoes transfer encodings, where mime4j alone would lose bytes or hold too many. */
final class Bodies {
  private static final int LONGEST_BLANKS = 64 * 1024;
  private static final int LONGEST_LINE = 1000;
  private static final Pattern MORE_BASE64 =
      Pattern.compile("[=\\s]*+[A-Za-z0-9+/]{2,}+=*+\\s*?(\\n|\\z|(?<==)\\S)");

  private Bodies() {}

  static InputStream decode(InputStream stored, String encoding) {
    if (MimeUtil.isBase64Encoding(encoding)) {
      return new PaddedPieces(stored);
    }
    return MimeUtil.isQuotedPrintableEncoded(encoding)
        ? new QuotedPrintableInputStream(limitingBlanks(stored), DecodeMonitor.SILENT)
        : stored;
  }

  /** The decoder holds blanks until it knows whether they end a line. */
  private static InputStream limitingBlanks(InputStream stored) {
    return new FilterInputStream(stored) {
      private int blanks;

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        for (int at = offset; at < offset + count; at++) {
          blanks = bytes[at] != '\n' && Character.isWhitespace(bytes[at]) ? blanks + 1 : 0;
          if (blanks > LONGEST_BLANKS) {
            throw Streams.overLimit("it has more than " + LONGEST_BLANKS + " blanks in a row");
          }
        }
        return count;
      }
    };
  }

  /** For a mail from an old Mac. */
  static InputStream withLineFeeds(InputStream stored) {
    return new FilterInputStream(stored) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = in.read(bytes, offset, length);
        for (int at = offset; at < offset + count; at++) {
          bytes[at] = bytes[at] == '\r' ? (byte) '\n' : bytes[at];
        }
        return count;
      }
    };
  }

  /** Some programs encode a file in pieces, each with its padding. Others put a footer after it. */
  private static final class PaddedPieces extends InputStream {
    private static final int BUFFER = 8192;

    private final PushbackInputStream stored;
    private InputStream piece = nullInputStream();
    private boolean ended;
    private boolean started;

    PaddedPieces(InputStream stored) {
      this.stored = new PushbackInputStream(stored, BUFFER + LONGEST_LINE);
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
      int count = piece.read(bytes, offset, length);
      while (count < 0 && (!started || hasMore())) {
        started = true;
        ended = false;
        piece = new Base64InputStream(new UpToPadding(), DecodeMonitor.SILENT);
        count = piece.read(bytes, offset, length);
      }
      return count;
    }

    private boolean hasMore() throws IOException {
      String next = new String(stored.readNBytes(LONGEST_LINE), ISO_8859_1);
      boolean more = MORE_BASE64.matcher(next).lookingAt();
      stored.unread(next.replaceFirst("^[=\\s]++", "").getBytes(ISO_8859_1));
      return more;
    }

    private final class UpToPadding extends InputStream {
      @Override
      public int read() {
        throw new UnsupportedOperationException("the decoder reads blocks");
      }

      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = ended ? -1 : stored.read(bytes, offset, Math.min(length, BUFFER));
        for (int at = 0; at < count; at++) {
          if (bytes[offset + at] == '=') {
            stored.unread(bytes, offset + at + 1, count - at - 1);
            ended = true;
            return at + 1;
          }
        }
        return count;
      }
    }
  }
}
