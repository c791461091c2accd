package docfile.ole.internal.format;

import static docfile.ole.internal.bytes.Signature.hex;
import static docfile.ole.internal.bytes.Signature.text;

import docfile.ole.Problem;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The files that can hold documents or macros, in a form that Docfile does not open. */
final class Unopened implements Format {
  private static final String ARCHIVE = "an archive";
  private static final int DISC_DESCRIPTOR = 32_768;
  private static final Predicate<String> DISC = text("CD001").at(1).or(text("BEA01").at(1));
  private static final int LONGEST_BYTE_ORDER_MARK = 3;

  private record Row(Predicate<String> start, String what, String extension) {
    Row(Predicate<String> start, String what) {
      this(start, what, "");
    }
  }

  private static final List<Row> ROWS =
      List.of(
          new Row(hex("37 7A BC AF"), ARCHIVE, "7z"),
          new Row(text("Rar!"), ARCHIVE, "rar"),
          new Row(text("MSCF"), ARCHIVE, "cab"),
          new Row(hex("1F 8B 08"), ARCHIVE, "gz"),
          new Row(Unopened::isBzip2, ARCHIVE),
          new Row(hex("FD 37 7A 58 5A"), ARCHIVE), // xz
          new Row(hex("28 B5 2F FD"), ARCHIVE), // Zstandard
          new Row(text("ustar").at(257), ARCHIVE),
          new Row(text("!BDN"), "an Outlook mailbox"),
          new Row(hex("E4 52 5C 7B 8C D8 A7 4D"), "a OneNote section"),
          new Row(text("Standard Jet DB").at(4), "an Access database"),
          new Row(text("Standard ACE DB").at(4), "an Access database"),
          new Row(Unopened::isOfficeXml, "an Office form in XML"));

  /** A digit gives the size of its blocks. */
  private static boolean isBzip2(String start) {
    return start.startsWith("BZh") && start.length() > 3 && Character.isDigit(start.charAt(3));
  }

  /** Those of Word, Excel and PowerPoint are opened before this is asked. */
  private static boolean isOfficeXml(String start) {
    return start.lastIndexOf("<?xml", LONGEST_BYTE_ORDER_MARK) >= 0
        && start.contains("<?mso-application");
  }

  @Override
  public boolean claims(Subject subject) throws IOException {
    return !subject.isStorage() && !describe(subject).isEmpty();
  }

  private static String describe(Subject file) throws IOException {
    Slice bytes = file.bytes();
    if (bytes.size() > DISC_DESCRIPTOR && DISC.test(bytes.from(DISC_DESCRIPTOR).start(6))) {
      return "a disc image";
    }
    return rowOf(file).map(Row::what).orElse("");
  }

  private static Optional<Row> rowOf(Subject file) {
    return ROWS.stream().filter(row -> row.start.test(file.start())).findFirst();
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return rowOf(file).map(Row::extension).orElse("");
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    holdings.isUnopened(Problem.Kind.UNSUPPORTED, describe(subject));
  }

  @Override
  public boolean opens() {
    return false;
  }
}
