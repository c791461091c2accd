package docfile.ole.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.text.Refusals;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.format.mail.UnopenedMail;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;

/** Which bytes a search can start at, and what they are called if they are no compound file. */
public final class Documents {
  private static final String OOXML = "application/vnd.openxmlformats-officedocument.";
  private static final String ODF = "application/vnd.oasis.opendocument.";
  private static final String MS = "application/vnd.ms-";
  private static final String MACROS = ".macroEnabled.12";

  /** After any byte order mark. */
  private static final Pattern LIKE_RTF = Pattern.compile("(?i)[\\s\\xBB-\\xFF]*\\{\\\\rtf");

  public record Type(String extension, String mediaType, String description) {}

  private static final List<Type> TYPES =
      List.of(
          new Type("docx", OOXML + "wordprocessingml.document", "Word document (OOXML)"),
          new Type("dotx", OOXML + "wordprocessingml.template", "Word template (OOXML)"),
          new Type("docm", MS + "word.document" + MACROS, "Macro-enabled Word document"),
          new Type("dotm", MS + "word.template" + MACROS, "Macro-enabled Word template"),
          new Type("xlsx", OOXML + "spreadsheetml.sheet", "Excel workbook (OOXML)"),
          new Type("xltx", OOXML + "spreadsheetml.template", "Excel template (OOXML)"),
          new Type("xlsm", MS + "excel.sheet" + MACROS, "Macro-enabled Excel workbook"),
          new Type("xltm", MS + "excel.template" + MACROS, "Macro-enabled Excel template"),
          new Type("xlam", MS + "excel.addin" + MACROS, "Excel add-in"),
          new Type("xlsb", MS + "excel.sheet.binary" + MACROS, "Excel binary workbook"),
          new Type(
              "pptx", OOXML + "presentationml.presentation", "PowerPoint presentation (OOXML)"),
          new Type("ppsx", OOXML + "presentationml.slideshow", "PowerPoint show (OOXML)"),
          new Type("potx", OOXML + "presentationml.template", "PowerPoint template (OOXML)"),
          new Type(
              "pptm",
              MS + "powerpoint.presentation" + MACROS,
              "Macro-enabled PowerPoint presentation"),
          new Type("ppsm", MS + "powerpoint.slideshow" + MACROS, "Macro-enabled PowerPoint show"),
          new Type(
              "potm", MS + "powerpoint.template" + MACROS, "Macro-enabled PowerPoint template"),
          new Type("ppam", MS + "powerpoint.addin" + MACROS, "PowerPoint add-in"),
          new Type("vsdx", MS + "visio.drawing", "Visio drawing (OOXML)"),
          new Type("vsdm", MS + "visio.drawing" + MACROS, "Macro-enabled Visio drawing"),
          new Type("odt", ODF + "text", "OpenDocument text"),
          new Type("ods", ODF + "spreadsheet", "OpenDocument spreadsheet"),
          new Type("odp", ODF + "presentation", "OpenDocument presentation"),
          new Type("odg", ODF + "graphics", "OpenDocument drawing"),
          new Type("odc", ODF + "chart", "OpenDocument chart"),
          new Type("odf", ODF + "formula", "OpenDocument formula"),
          new Type("zip", "application/zip", "ZIP archive"),
          new Type("rtf", "application/rtf", "RTF document"),
          new Type("xml", "application/xml", "Office document as one XML file"),
          new Type("mso", "application/x-mso", "Macros or objects of a web page (ActiveMime)"),
          new Type("eml", "message/rfc822", "Mail in MIME"),
          new Type("mht", "multipart/related", "Web page in MIME"),
          new Type("mbox", "application/mbox", "Mailbox"),
          new Type("tnef", "application/vnd.ms-tnef", "Mail in TNEF (winmail.dat)"),
          new Type("p7m", "application/pkcs7-mime", "Signed mail or file"));

  private static final Type OTHER =
      new Type(
          "unknown", "application/octet-stream", "File of an unknown type with a document in it");

  private Documents() {}

  public static Type typeOf(Slice bytes) throws IOException {
    String extension = Formats.ALL.extensionOf(bytes, "bin", Memory.byDefault());
    return TYPES.stream()
        .filter(type -> type.extension.equals(extension))
        .findFirst()
        .orElse(OTHER);
  }

  /** Fails unless a search can start at a file that begins so. */
  public static void requireKnown(Slice bytes) throws IOException {
    Subject file = Subject.of(bytes);
    if (!Formats.ALL.opens(file)) {
      String needsModule = UnopenedMail.needsModule(file);
      throw new CompoundFileException(
          Reason.NOT_COMPOUND_FILE,
          "not a compound file, nor another document, mail or archive that Docfile opens: "
              + (needsModule.isEmpty() ? whatElse(file) : "it is " + needsModule),
          -1,
          null);
    }
  }

  /** Core can say what a file is that it refuses. */
  private static String whatElse(Subject file) throws IOException {
    String text = file.start().replace("\0", "");
    if (LIKE_RTF.matcher(text).lookingAt()) {
      return text.length() < file.start().length()
          ? "it is RTF that was saved as UTF-16, but RTF is ASCII; save it again as that"
          : "it looks like RTF, but does not begin with {\\rtf in lower case";
    }
    try {
      CompoundFile.open(file.start().getBytes(ISO_8859_1)).close();
      return "its format is unknown";
    } catch (CompoundFileException e) {
      return e.problem().replace(Refusals.NOT_COMPOUND, "");
    }
  }
}
