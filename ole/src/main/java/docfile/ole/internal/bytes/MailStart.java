package docfile.ole.internal.bytes;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/**
 * How the files start that the module mail opens. Without that module, they must still be known.
 */
public final class MailStart {
  public static final Signature TNEF = Signature.hex("78 9F 3E 22");

  private static final int LONGEST_HEADERS = 64 * 1024;
  private static final Signature UTF_8_MARK = Signature.hex("EF BB BF");
  private static final Pattern HEADER = Pattern.compile("[\\w.$-]{1,80}+ ?:");
  private static final Pattern MIME_HEADER = Pattern.compile("(?i)(content-type|mime-version) ?:");
  private static final Pattern MAIL_HEADER =
      Pattern.compile("(?i)(from|to|subject|date|received|message-id):");
  private static final String WEB_PAGE = "MIME-Version:";

  private MailStart() {}

  /** Whether it starts with the line that comes before each mail in a mailbox. */
  public static boolean isMailbox(String start) {
    return start.startsWith("From ") && isHeader(start.substring(start.indexOf('\n') + 1));
  }

  /** Where the headers of a mail or a web page start, or -1. */
  public static int mimeOffset(Slice bytes, String start) throws IOException {
    int mark = UTF_8_MARK.test(start) ? UTF_8_MARK.end() : 0;
    String text = start.substring(mark);
    if (isMailbox(text)) {
      return start.indexOf('\n') + 1;
    }
    if (isHeader(text)) {
      List<String> headers =
          bytes
              .from(mark)
              .start(LONGEST_HEADERS)
              .lines()
              .takeWhile(line -> isHeader(line) || line.startsWith(" ") || line.startsWith("\t"))
              .toList();
      if (count(headers, MIME_HEADER) > 0 || count(headers, MAIL_HEADER) >= 3) {
        return mark;
      }
    }
    // Word passes over whatever comes before the headers of a web page.
    int page = start.indexOf(WEB_PAGE);
    return page >= 0 && bytes.from(page).start(1024).contains("multipart/related") ? page : -1;
  }

  private static long count(List<String> headers, Pattern name) {
    return headers.stream().filter(line -> name.matcher(line).lookingAt()).count();
  }

  private static boolean isHeader(String line) {
    return HEADER.matcher(line).lookingAt();
  }
}
