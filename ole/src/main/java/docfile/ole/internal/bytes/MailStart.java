package docfile.ole.internal.bytes;

import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * How the files start that the module mail opens. Without that module, they must still be known.
 */
public final class MailStart {
  public static final Signature TNEF = Signature.hex("78 9F 3E 22");

  private static final int LONGEST_HEADERS = 64 * 1024;
  private static final Signature UTF_8_MARK = Signature.hex("EF BB BF");
  private static final Pattern HEADER = Pattern.compile("[!-9;-~]{1,200}+ ?:");
  private static final Pattern MIME_HEADER = Pattern.compile("(?i)(content-type|mime-version) ?:");
  private static final Pattern MAIL_HEADER =
      Pattern.compile("(?i)(from|to|subject|date|received|message-id):");
  private static final Pattern WEB_PAGE =
      Pattern.compile("(?is)mime-version:.{0,1000}?multipart/related");
  private static final String RELATED = "/related";
  private static final int LONGEST_JUNK = 16 * 1024;

  /** Programs put an empty line or a title before the headers. */
  private static final int MOST_LINES_BEFORE = 3;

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
    int first = 0;
    for (int line = 0; line < MOST_LINES_BEFORE && !isHeader(text.substring(first)); line++) {
      first = Math.max(first, text.indexOf('\n', first) + 1);
    }
    if (isHeader(text.substring(first))) {
      List<String> headers =
          bytes
              .from((long) mark + first)
              .start(LONGEST_HEADERS)
              .lines()
              .takeWhile(line -> !line.isEmpty() && line.indexOf(0) < 0)
              .toList();
      long ofMime = count(headers, MIME_HEADER);
      long ofMail = count(headers, MAIL_HEADER);
      if (ofMail + ofMime >= 3 || (first == 0 && (ofMime > 0 || areTooLong(headers)))) {
        return mark + first;
      }
    }
    // Word passes over whatever comes before the headers of a web page.
    String more = bytes.start(LONGEST_JUNK);
    Matcher page = WEB_PAGE.matcher(more);
    return namesRelatedParts(more) && page.find() ? page.start() : -1;
  }

  /** Far quicker than the pattern, which nearly no file matches. */
  private static boolean namesRelatedParts(String text) {
    for (int at = text.indexOf('/'); at >= 0; at = text.indexOf('/', at + 1)) {
      if (text.regionMatches(true, at, RELATED, 0, RELATED.length())) {
        return true;
      }
    }
    return false;
  }

  /** Whether a few headers fill all that is looked at, and so may hide those that tell. */
  private static boolean areTooLong(List<String> lines) {
    return lines.stream().mapToInt(line -> line.length() + 2).sum() >= LONGEST_HEADERS
        && lines.get(0).matches("(?s)[A-Za-z][\\w-]*+: .*")
        && lines.stream().filter(line -> !line.startsWith(" ") && !line.startsWith("\t")).count()
            <= MOST_LINES_BEFORE;
  }

  private static long count(List<String> headers, Pattern name) {
    return headers.stream()
        .map(name::matcher)
        .filter(Matcher::lookingAt)
        .map(Matcher::group)
        .distinct()
        .count();
  }

  private static boolean isHeader(String line) {
    return HEADER.matcher(line).lookingAt();
  }
}
