package docfile.mail;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.MailStart;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The envelope of an opaque-signed mail or file (PKCS #7). It is taken off, and nothing is
 * verified.
 */
public final class SignedData implements Format {
  private static final Signature TYPE = Signature.hex("06 09 2A 86 48 86 F7 0D 01 07 02");
  private static final Signature SEQUENCE = Signature.hex("30");
  private static final int LONGEST_HEAD = 8;

  @Override
  public boolean claims(Subject subject) {
    int at = subject.start().indexOf(TYPE.bytes());
    return SEQUENCE.test(subject.start()) && at >= 2 && at <= LONGEST_HEAD;
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    Ber octets = contentIn(subject.bytes());
    if (octets == null) {
      return;
    }
    holdings.leavesSignature();
    Slice content = new Pieces(subject.bytes(), octets).slice();
    if (MailStart.mimeOffset(content, content.start(Subject.TELLING_BYTES)) >= 0) {
      holdings.standsFor(unpacker -> content);
    } else {
      // A document is read out of order, which the pieces are slow at.
      holdings.file(
          () -> "/#1",
          item -> {
            item.name(FileKind.ATTACHMENT, "", "signed");
            item.isBytes(item.unpacker().decodeFile(content::writeTo));
          });
    }
  }

  /** Null for a signature that stands apart from what it signs. */
  private static @Nullable Ber contentIn(Slice bytes) throws IOException {
    Ber type = Ber.at(bytes, Ber.at(bytes, 0).start()).expect(Ber.IDENTIFIER);
    Ber option = Ber.at(bytes, type.after(bytes)).expect(Ber.FIRST_OPTION);
    Ber version = Ber.at(bytes, Ber.at(bytes, option.start()).expect(Ber.SEQUENCE).start());
    Ber digests = Ber.at(bytes, version.after(bytes));
    Ber holder = Ber.at(bytes, digests.after(bytes)).expect(Ber.SEQUENCE);
    long afterType = Ber.at(bytes, holder.start()).expect(Ber.IDENTIFIER).after(bytes);
    if (afterType == holder.end() || Ber.at(bytes, afterType).tag() == Ber.END) {
      return null;
    }
    Ber content = Ber.at(bytes, Ber.at(bytes, afterType).expect(Ber.FIRST_OPTION).start());
    // The signature of a program or a catalog has a sequence of hashes there.
    return content.tag() == Ber.SEQUENCE ? null : content;
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return "p7m";
  }

  /** An octet string, which may be in pieces, and those again. Reading backwards starts over. */
  private static final class Pieces {
    private final Slice bytes;
    private final Ber whole;
    private final long end;
    private Ber piece;
    private long before;

    Pieces(Slice bytes, Ber whole) throws IOException {
      this.bytes = bytes;
      this.whole = whole;
      end = whole.after(bytes);
      piece = whole;
      if (end > bytes.size()) {
        throw ByteReader.bad("its envelope states more bytes than there are; it may be cut short");
      }
    }

    Slice slice() throws IOException {
      moveTo(Long.MAX_VALUE);
      return new Slice(this::read, before + length());
    }

    private long length() throws CompoundFileException {
      if (piece.tag() == Ber.PIECES_OF_OCTETS || piece.tag() == Ber.END) {
        return 0;
      }
      if (piece.expect(Ber.OCTETS).end() < 0 || piece.end() > end) {
        throw ByteReader.bad("a piece of its envelope passes the end");
      }
      return piece.end() - piece.start();
    }

    private void moveTo(long position) throws IOException {
      if (position < before) {
        piece = whole;
        before = 0;
      }
      while (position >= before + length() && piece.start() + length() < end) {
        before += length();
        piece = Ber.at(bytes, piece.start() + length());
      }
    }

    private int read(long position, ByteBuffer target) throws IOException {
      moveTo(position);
      return bytes.slice(piece.start(), length()).fill(position - before, target);
    }
  }
}
