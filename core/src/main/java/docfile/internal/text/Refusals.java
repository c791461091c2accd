package docfile.internal.text;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;

/** The refusals that several modules give, or to which the command adds advice of its own. */
public final class Refusals {
  public static final String ZEROED_HEADER =
      "it starts with zeros, where the header should be; if that was destroyed, a repair can rebuild it";

  public static final String NOT_COMPOUND = "not a compound file: ";
  public static final String OOXML =
      "it is an OOXML document (a ZIP archive, such as .docx, .xlsx or .pptx)";
  public static final String REPAIR = "a repair makes a sound copy";
  public static final String COMPACT = "compacting rewrites it in the standard form";
  public static final String NO_LOCK = "go without by Options.withLocking(false)";
  public static final String OF_MEMORY = " bytes of memory";
  public static final String DECRYPT = "decrypt it first";
  public static final String BROKEN_LOCK = "it is encrypted, and too damaged to decrypt";
  public static final String OF_ROUNDS = " rounds of hashing";
  public static final String NEEDS_PASSWORD = "it has a password, and none was given";
  public static final String VERSION_4_PACKAGE =
      "LibreOffice does not open a protected package in a container of version 4";

  private static final String LONG_INPUT = "the input has more than the limit of ";
  private static final String DIRECTORY = "the directory has ";

  private Refusals() {}

  public static CompoundFileException longInput(long limit) {
    return new CompoundFileException(
        Reason.LIMIT_EXCEEDED, LONG_INPUT + limit + " bytes", -1, null);
  }

  public static boolean isLongInput(CompoundFileException fault) {
    return fault.reason() == Reason.LIMIT_EXCEEDED && fault.problem().startsWith(LONG_INPUT);
  }

  public static CompoundFileException manyEntries(long count, int limit) {
    return new CompoundFileException(
        Reason.LIMIT_EXCEEDED,
        DIRECTORY + count + " entries, more than the limit of " + limit,
        -1,
        null);
  }

  public static boolean hasManyEntries(CompoundFileException fault) {
    return fault.reason() == Reason.LIMIT_EXCEEDED && fault.problem().startsWith(DIRECTORY);
  }

  public static boolean isZeroedHeader(CompoundFileException fault) {
    return fault.problem().contains(ZEROED_HEADER);
  }
}
