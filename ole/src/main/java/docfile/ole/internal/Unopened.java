package docfile.ole.internal;

import docfile.ole.Problem;
import docfile.ole.Problem.Kind;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells the files that hold documents or macros in a form that Docfile does not open. */
public final class Unopened {
  private static final int TELLING_BYTES = 512;
  private static final int LONGEST_SEARCHED_MAIL = 64 * 1024;
  private static final int DISC_SIGNATURE = 32_768;

  /** The start of a PKCS #7 message, up to the last parts of its type. */
  private static final String PKCS = "0.{1,5}\6[\11\13]\\*\206H\206\367\r\1";

  private static final Pattern HEADER = Pattern.compile("[\\w-]{1,80}+:");
  private static final Pattern MIME_HEADER = Pattern.compile("(?i)content-type:|mime-version:");
  private static final Pattern FILE_IN_MIME =
      Pattern.compile(
          "(?i)content-type:\\s*+(?!text/|multipart/|application/(x-)?pkcs7-signature)"
              + "|;\\s*+(file)?name[*\\d]*+=(?!\"?smime\\.p7s)");

  private static final Pattern SCRIPT_OR_OBJECT =
      Pattern.compile("(^|/)(Basic|Scripts)/[^/]|(^|(?<!ObjectReplacements)/)Object ?\\d++$");

  /** What holds a mail's own attachments. */
  private static final List<Row> ENVELOPES =
      List.of(
          new Row(PKCS + "(\7\3|\11\20\1\27)", Kind.ENCRYPTED, "encrypted with S/MIME"),
          new Row("v\350\4`\304\21\343\206", Kind.ENCRYPTED, "a rights-managed mail"),
          // A signature that stands alone has nothing after the type of its content.
          new Row(
              PKCS + "\7\2.*?(?<!0\13)\6\11\\*\206H\206\367\r\1\7\1\240",
              Kind.UNSUPPORTED,
              "signed with S/MIME"));

  private static final List<Row> OTHERS =
      List.of(
          new Row(
              "7z\274\257|Rar!|MSCF|\37\213\10|BZh\\d|\3757zXZ|\\(\265/\375|.{257}ustar",
              "an archive"),
          new Row("x\237>\"", "a mail in TNEF"),
          new Row("!BDN", "an Outlook mailbox"),
          new Row("\344R\\\\\\{\214\330\247M", "a OneNote section"),
          new Row(".{4}Standard (Jet|ACE) DB", "an Access database"),
          new Row("ActiveMime", "a VBA project from a web page"),
          new Row(
              ".{0,3}<\\?xml.*<(\\?mso-application|pkg:package|w:wordDocument)",
              "an Office document as one XML file"));

  private record Row(Pattern start, Kind kind, String what) {
    Row(String start, Kind kind, String what) {
      this(Pattern.compile(start, Pattern.DOTALL), kind, what);
    }

    Row(String start, String what) {
      this(start, Kind.UNSUPPORTED, what);
    }
  }

  private Unopened() {}

  /** Whether it starts with a block of headers, of which one is MIME's or a mailbox's. */
  static boolean isMime(Slice bytes) throws IOException {
    int mark = bytes.start(3).equals("\357\273\277") ? 3 : 0;
    String start = bytes.from(mark).start(TELLING_BYTES);
    if (start.startsWith("From ")) {
      return HEADER.matcher(start.substring(start.indexOf('\n') + 1)).lookingAt();
    }
    return HEADER.matcher(start).lookingAt()
        && bytes
            .from(mark)
            .start(LONGEST_SEARCHED_MAIL)
            .lines()
            .takeWhile(
                line ->
                    HEADER.matcher(line).lookingAt()
                        || line.startsWith(" ")
                        || line.startsWith("\t"))
            .anyMatch(line -> MIME_HEADER.matcher(line).lookingAt());
  }

  /** For the form in which S/MIME or rights management keep a whole mail. */
  static Optional<Problem> ofEnvelope(String path, Slice bytes) throws IOException {
    if (isMime(bytes)
        && (bytes.size() > LONGEST_SEARCHED_MAIL
            || FILE_IN_MIME.matcher(bytes.start(LONGEST_SEARCHED_MAIL)).find())) {
      return problem(Kind.UNSUPPORTED, path, "a mail or page in MIME");
    }
    return first(ENVELOPES, path, bytes.start(TELLING_BYTES));
  }

  /** For a file that is no compound file, ZIP or RTF. */
  public static Optional<Problem> of(String path, Slice bytes) throws IOException {
    if (bytes.size() > DISC_SIGNATURE
        && bytes.from(DISC_SIGNATURE).start(6).matches("(?s).(CD001|BEA01)")) {
      return problem(Kind.UNSUPPORTED, path, "a disc image");
    }
    Optional<Problem> other = first(OTHERS, path, bytes.start(TELLING_BYTES));
    return other.isPresent() ? other : ofEnvelope(path, bytes);
  }

  /** For a ZIP that is no OOXML. The names in an OpenDocument file show where it has no macros. */
  public static Optional<Problem> of(String path, ZipArchive zip) {
    if (zip.member("mimetype") == null || zip.member("content.xml") == null) {
      return problem(Kind.UNSUPPORTED, path, "an archive");
    }
    return zip.members().stream().anyMatch(member -> SCRIPT_OR_OBJECT.matcher(member.name()).find())
        ? problem(Kind.UNSUPPORTED, path, "an OpenDocument file with scripts or objects")
        : Optional.empty();
  }

  private static Optional<Problem> first(List<Row> rows, String path, String start) {
    return rows.stream()
        .filter(row -> row.start.matcher(start).lookingAt())
        .findFirst()
        .flatMap(row -> problem(row.kind, path, row.what));
  }

  private static Optional<Problem> problem(Kind kind, String path, String what) {
    return Optional.of(new Problem(kind, path, "it is " + what + ", and is not looked into"));
  }
}
