package docfile.ole.internal.format;

import static docfile.ole.internal.bytes.Signature.hex;
import static docfile.ole.internal.bytes.Signature.text;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** A metafile in gzip, as Outlook attaches it for a mail's body. It holds nothing. */
final class CompressedPicture implements Format {
  private static final Signature GZIP = hex("1F 8B 08");
  private static final Signature EMF = text(" EMF").at(40);
  private static final Predicate<String> WMF =
      hex("D7 CD C6 9A").or(hex("01 00 09 00")).or(hex("02 00 09 00"));

  @Override
  public boolean claims(Subject subject) throws IOException {
    return GZIP.test(subject.start()) && !kindOf(subject).isEmpty();
  }

  private static String kindOf(Subject file) throws IOException {
    try (InputStream plain =
        new GZIPInputStream(
            new ByteArrayInputStream(file.bytes().start(4096).getBytes(ISO_8859_1)))) {
      String start = new String(plain.readNBytes(EMF.end()), ISO_8859_1);
      return hex("01 00 00 00").and(EMF).test(start) ? "emz" : WMF.test(start) ? "wmz" : "";
    } catch (ZipException | EOFException e) {
      return "";
    }
  }

  @Override
  public String extension(Subject file, Memory memory) throws IOException {
    return kindOf(file);
  }

  @Override
  public boolean opens() {
    return false;
  }

  @Override
  public boolean mayHold() {
    return false;
  }
}
