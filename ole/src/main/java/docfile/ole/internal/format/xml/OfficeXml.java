package docfile.ole.internal.format.xml;

import static docfile.ole.internal.bytes.Signature.hex;
import static docfile.ole.internal.bytes.Signature.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.WholeFile;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Flat OPC, flat OpenDocument, and the XML of Word and Excel 2003. Each has its binary parts in
 * Base64.
 */
public final class OfficeXml implements Format {
  private static final int LONGEST_PROLOGUE = 16 * 1024;
  private static final Pattern START =
      Pattern.compile("[\\uFEFF\\s]*+<(\\?xml|\\?mso-|pkg:|w:|office:)");
  private static final Pattern SIGN =
      Pattern.compile(
          "progid=.(Word|Excel|PowerPoint)\\.|<(\\w{1,40}:)?wordDocument\\s|/2006/xmlPackage|<pkg:package|<office:document\\s");
  private static final Pattern OBJECT = Pattern.compile("/embeddings/|/activex/.*\\.bin$|\\.mso$");
  private static final Predicate<String> DOCUMENT =
      hex("D0 CF 11 E0").or(hex("50 4B 03 04")).or(text("ActiveMime")).or(text("{\\rt"));

  private static final Predicate<String> LITTLE_ENDIAN = hex("FF FE").or(hex("3C 00"));
  private static final Predicate<String> BIG_ENDIAN = hex("FE FF");
  private static final Set<String> BINARY = Set.of("binaryData", "binData", "binary-data");
  private static final int TELLING_BYTES = 16;

  @Override
  public boolean claims(Subject subject) throws IOException {
    Charset charset = charsetOf(subject);
    return subject.start().indexOf('<') >= 0
        && START.matcher(decode(subject.start(), charset)).lookingAt()
        && SIGN.matcher(decode(subject.bytes().start(LONGEST_PROLOGUE), charset)).find();
  }

  private static Charset charsetOf(Subject file) {
    return LITTLE_ENDIAN.test(file.start())
        ? UTF_16LE
        : BIG_ENDIAN.test(file.start()) ? UTF_16BE : UTF_8;
  }

  private static String decode(String bytes, Charset charset) {
    return new String(bytes.getBytes(ISO_8859_1), charset);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    listFrom(new XmlTags(subject.bytes(), charsetOf(subject)), holdings);
  }

  /** Reads only as far as the next part that matters. */
  private static void listFrom(XmlTags tags, Holdings holdings) throws IOException {
    String name = "";
    boolean isProject = false;
    for (XmlTags.Tag tag = tags.next(); tag != null; tag = tags.next()) {
      if (tag.text().startsWith("ooo:module")) {
        holdings.macrosWithoutSource(
            "/" + tag.attribute("name"), "it is a script of an OpenDocument file");
      }
      if (tag.name().equals("part") || tag.name().equals("binData")) {
        name = tag.attribute("name");
        isProject =
            tag.attribute("contentType").endsWith(".vbaProject")
                || name.toLowerCase(Locale.ROOT).endsWith("/vbaproject.bin");
      }
      if (BINARY.contains(tag.name()) && listPart(tags, name, isProject, holdings)) {
        holdings.then(rest -> listFrom(tags, rest));
        return;
      }
    }
  }

  private static boolean listPart(XmlTags tags, String name, boolean isProject, Holdings holdings)
      throws IOException {
    String path = name.startsWith("/") ? name : "/" + (name.isEmpty() ? "part" : name);
    InputStream data = tags.base64();
    byte[] start = data.readNBytes(TELLING_BYTES);
    WholeFile.Contents contents =
        output -> {
          output.write(start);
          data.transferTo(output);
          if (!tags.isAtTag()) {
            throw ByteReader.bad("the XML ends within this part");
          }
        };
    boolean isFile =
        OBJECT.matcher(path.toLowerCase(Locale.ROOT)).find()
            || DOCUMENT.test(new String(start, ISO_8859_1));
    if (isProject) {
      holdings.projectFile(path, unpacker -> unpacker.decode(contents));
    } else if (isFile) {
      holdings.file(
          () -> path,
          item -> {
            String own = FileNames.lastPart(path);
            item.name(FileKind.DOCUMENT, own);
            item.isObjectFile(item.unpacker().decodeFile(contents), own, false);
          });
    }
    return isProject || isFile;
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return "xml";
  }
}
