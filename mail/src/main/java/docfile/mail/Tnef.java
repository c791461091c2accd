package docfile.mail;

import docfile.ole.Problem;
import docfile.ole.internal.bytes.MailStart;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.nio.ByteBuffer;

/** winmail.dat: attributes one after another, of which some start an attachment. */
public final class Tnef implements Format {
  private static final int START = 6;
  private static final int HEAD = 9;
  private static final int SUM = 2;
  private static final int CODE_PAGE = 0x9007;
  private static final int ATTACHMENT_START = 0x9002;
  private static final int ATTACHMENT_LEVEL = 2;
  private static final int BYTES_OF_AN_ATTACHMENT = 400;

  @Override
  public boolean claims(Subject subject) {
    return MailStart.TNEF.test(subject.start());
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    Slice bytes = subject.bytes();
    int codePage = holdings.givenCodePage();
    TnefAttachment attachment = null;
    int number = 0;
    for (long at = START; !isEnd(bytes, at); ) {
      ByteBuffer head = at + HEAD > bytes.size() ? null : bytes.read(at, HEAD);
      long size = head == null ? 0 : Integer.toUnsignedLong(head.getInt(5));
      if (head == null
          || head.get(0) < 1
          || head.get(0) > ATTACHMENT_LEVEL
          || size > bytes.size() - at - HEAD - SUM) {
        holdings.hides(
            new Problem(
                Problem.Kind.DAMAGED,
                "/",
                "the attribute at offset "
                    + at
                    + " is malformed or cut short, and what follows is lost"));
        return;
      }
      int id = head.getChar(1);
      if (id == CODE_PAGE && size >= 4) {
        int stated = (int) bytes.u32(at + HEAD);
        codePage = stated != 0 ? stated : codePage;
      } else if (head.get(0) == ATTACHMENT_LEVEL || TnefAttachment.isData(id)) {
        if (attachment == null || id == ATTACHMENT_START || attachment.has(id)) {
          TnefAttachment next = new TnefAttachment(++number, codePage);
          holdings.memory().hold(BYTES_OF_AN_ATTACHMENT, "the list of its files");
          holdings.file(next::path, next::open);
          attachment = next;
        }
        attachment.add(id, bytes.slice(at + HEAD, size + SUM));
      }
      at += HEAD + size + SUM;
    }
  }

  /** A line end or some padding may follow the last attribute. */
  private static boolean isEnd(Slice bytes, long offset) throws IOException {
    return bytes.size() - offset <= Subject.TELLING_BYTES
        && offset <= bytes.size()
        && bytes.from(offset).start(Subject.TELLING_BYTES).matches("[\\x00\\s]*+");
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return "tnef";
  }
}
