package docfile.ole.internal.format.mail;

import docfile.ole.Problem;
import docfile.ole.internal.bytes.MailStart;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.stream.IntStream;

/** Encrypted mail, and the forms of mail that only the module mail opens, if that is absent. */
public final class UnopenedMail implements Format {
  private static final Signature RIGHTS_MANAGED = Signature.hex("76 E8 04 60 C4 11 E3 86");

  // A PKCS #7 message is a sequence: its tag, up to five bytes of length, and the identifier of its
  // type.
  private static final Signature SEQUENCE = Signature.hex("30");
  private static final int LONGEST_LENGTH = 5;
  private static final String PKCS = "2A 86 48 86 F7 0D 01";
  private static final Signature SIGNED = Signature.hex("06 09 " + PKCS + " 07 02");
  private static final Signature ENVELOPED = Signature.hex("06 09 " + PKCS + " 07 03");
  private static final Signature AUTH_ENVELOPED = Signature.hex("06 0B " + PKCS + " 09 10 01 17");

  private static final Signature ANY_OF_PKCS_7 = Signature.hex("06 09 " + PKCS + " 07");
  private static final Signature ANY_OF_S_MIME = Signature.hex("06 0B " + PKCS + " 09 10 01");

  /** The identifier of plain data, and then a tag that may start that data. */
  private static final Signature DATA = Signature.hex("06 09 " + PKCS + " 07 01 A0");

  /**
   * A sequence with room for the identifier alone, as a signature has that stands apart from its
   * mail.
   */
  private static final Signature NO_CONTENT = Signature.hex("30 0B");

  @Override
  public boolean claims(Subject subject) throws IOException {
    return RIGHTS_MANAGED.test(subject.start())
        || isEncrypted(subject.start())
        || isOtherEnvelope(subject.start())
        || !needsModule(subject).isEmpty();
  }

  /** What a file is that the module would open; or nothing. */
  public static String needsModule(Subject file) throws IOException {
    String start = file.start();
    if (file.isStorage()) {
      return "";
    }
    String what =
        MailStart.TNEF.test(start)
            ? "a mail in TNEF"
            : hasType(start, SIGNED) && hasContent(start)
                ? "signed with S/MIME"
                : MailStart.mimeOffset(file.bytes(), start) >= 0 ? "a mail or page in MIME" : "";
    return what.isEmpty() ? what : what + ", which needs the module docfile-mail";
  }

  private static boolean isEncrypted(String start) {
    return hasType(start, ENVELOPED) || hasType(start, AUTH_ENVELOPED);
  }

  private static boolean isOtherEnvelope(String start) {
    return !hasType(start, SIGNED)
        && (hasType(start, ANY_OF_PKCS_7) || hasType(start, ANY_OF_S_MIME));
  }

  private static boolean hasType(String start, Signature type) {
    return SEQUENCE.test(start)
        && IntStream.rangeClosed(1, LONGEST_LENGTH)
            .anyMatch(length -> type.at(SEQUENCE.end() + length).test(start));
  }

  private static boolean hasContent(String start) {
    return IntStream.range(0, start.length())
        .anyMatch(
            at -> DATA.at(at).test(start) && !NO_CONTENT.at(at - NO_CONTENT.end()).test(start));
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    if (RIGHTS_MANAGED.test(subject.start())) {
      holdings.isUnopened(Problem.Kind.ENCRYPTED, "a rights-managed mail");
    } else if (isEncrypted(subject.start())) {
      holdings.isUnopened(Problem.Kind.ENCRYPTED, "encrypted with S/MIME");
    } else if (isOtherEnvelope(subject.start())) {
      holdings.isUnopened(
          Problem.Kind.UNSUPPORTED, "an envelope of S/MIME that is neither signed nor encrypted");
    } else {
      holdings.isUnopened(Problem.Kind.UNSUPPORTED, needsModule(subject));
    }
  }

  @Override
  public String extension(Subject file, Memory memory) throws IOException {
    return !file.isStorage() && MailStart.mimeOffset(file.bytes(), file.start()) >= 0 ? "eml" : "";
  }

  @Override
  public boolean opens() {
    return false;
  }
}
