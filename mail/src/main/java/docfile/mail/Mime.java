package docfile.mail;

import docfile.ole.internal.bytes.MailStart;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;

/** A mail or a web page in MIME, or a mailbox of several. */
public final class Mime implements Format {
  @Override
  public boolean claims(Subject subject) throws IOException {
    return !subject.isStorage() && MailStart.mimeOffset(subject.bytes(), subject.start()) >= 0;
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    Slice bytes = subject.bytes();
    if (isMailbox(subject)) {
      listMails(bytes, 0, 1, holdings);
    } else {
      new MimeParts(bytes.from(Math.max(0, MailStart.mimeOffset(bytes, subject.start()))), holdings)
          .listNext(holdings);
    }
  }

  /** A single mail may start with the line of a mailbox too. */
  private static boolean isMailbox(Subject file) throws IOException {
    return MailStart.isMailbox(file.start()) && nextMail(file.bytes(), 0) < file.bytes().size();
  }

  private static void listMails(Slice mailbox, long from, int number, Holdings holdings)
      throws IOException {
    long to = nextMail(mailbox, from);
    Slice mail = mailbox.slice(from, to - from);
    holdings.file(
        () -> "/#" + number,
        item -> {
          item.name(FileKind.MESSAGE, "mail-" + number + ".eml");
          item.isMail(mail, new Mime());
        });
    if (to < mailbox.size()) {
      holdings.then(rest -> listMails(mailbox, to, number + 1, rest));
    }
  }

  /** Where the mail after the one at an offset starts, or the size. */
  private static long nextMail(Slice mailbox, long from) throws IOException {
    int overlap = Subject.TELLING_BYTES;
    int step = 32 * overlap;
    for (long at = from; at < mailbox.size(); at += step) {
      String text = mailbox.from(at).start(step + overlap);
      for (int end = text.indexOf("\nFrom ");
          end >= 0 && end < step;
          end = text.indexOf("\nFrom ", end + 1)) {
        if (MailStart.isMailbox(text.substring(end + 1, Math.min(text.length(), end + overlap)))) {
          return at + end + 1;
        }
      }
    }
    return mailbox.size();
  }

  @Override
  public String extension(Subject file, Memory memory) throws IOException {
    if (isMailbox(file)) {
      return "mbox";
    }
    String start = file.bytes().start(4096);
    return start.contains("multipart/related")
            && start.contains("Content-Location:")
            && !start.contains("\nTo:")
        ? "mht"
        : "eml";
  }
}
