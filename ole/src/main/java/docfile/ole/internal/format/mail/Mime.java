package docfile.ole.internal.format.mail;

import docfile.ole.Problem;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.regex.Pattern;

/** A mail or a web page in MIME. It is not opened. */
public final class Mime implements Format {
  private static final int LONGEST_SEARCHED = 64 * 1024;
  private static final Signature UTF_8_MARK = Signature.hex("EF BB BF");
  private static final Pattern HEADER = Pattern.compile("[\\w-]{1,80}+:");
  private static final Pattern MIME_HEADER = Pattern.compile("(?i)content-type:|mime-version:");
  private static final Pattern FILE_IN_MIME =
      Pattern.compile(
          "(?i)content-type:\\s*+(?!text/|multipart/|application/(x-)?pkcs7-signature)"
              + "|;\\s*+(file)?name[*\\d]*+=(?!\"?smime\\.p7s)");

  /** Whether it starts with a block of headers, of which one is MIME's or a mailbox's. */
  @Override
  public boolean claims(Subject subject) throws IOException {
    int mark = UTF_8_MARK.test(subject.start()) ? UTF_8_MARK.end() : 0;
    String start = subject.start().substring(mark);
    if (start.startsWith("From ")) {
      return isHeader(start.substring(start.indexOf('\n') + 1));
    }
    return isHeader(start)
        && subject
            .bytes()
            .from(mark)
            .start(LONGEST_SEARCHED)
            .lines()
            .takeWhile(line -> isHeader(line) || line.startsWith(" ") || line.startsWith("\t"))
            .anyMatch(line -> MIME_HEADER.matcher(line).lookingAt());
  }

  private static boolean isHeader(String line) {
    return !line.isEmpty() && HEADER.matcher(line).lookingAt();
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    Slice bytes = subject.bytes();
    if (bytes.size() > LONGEST_SEARCHED
        || FILE_IN_MIME.matcher(bytes.start(LONGEST_SEARCHED)).find()) {
      holdings.isUnopened(Problem.Kind.UNSUPPORTED, "a mail or page in MIME");
    }
  }

  @Override
  public boolean opens() {
    return false;
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return "eml";
  }
}
