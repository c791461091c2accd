package docfile.ole.internal.format.zip;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.XmlAttributes;
import docfile.ole.internal.format.zip.ZipArchive.Member;
import docfile.ole.internal.search.Holdings;
import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * How the copy of a package differs from it. Its XML is changed as text, so that all else stays as
 * it is.
 */
final class PackageCopy {
  /** With its end, in either form. */
  private static final Pattern ELEMENT =
      Pattern.compile(
          OoxmlParts.ELEMENT.pattern()
              + ">(?:\\s*+</(?:[\\w.-]{1,40}:)?(?:Relationship|Override|Default)\\s*+>)?");

  /** The bytes, the text, and the new text and bytes. */
  private static final int MEMORY_FOR_A_BYTE = 8;

  final Set<Member> dropped = new HashSet<>();

  private final ZipArchive zip;
  private final Holdings holdings;
  private final Map<Member, Slice> replaced = new HashMap<>();

  PackageCopy(ZipArchive zip, Holdings holdings) {
    this.zip = zip;
    this.holdings = holdings;
  }

  boolean isEmpty() {
    return dropped.isEmpty() && replaced.isEmpty();
  }

  void replace(Member member, Slice bytes) {
    replaced.put(member, bytes);
  }

  private byte[] load(Member part) throws IOException {
    holdings
        .memory()
        .require(
            MEMORY_FOR_A_BYTE * Math.min(part.size(), Integer.MAX_VALUE), "editing " + part.name());
    Slice edited = replaced.get(part);
    if (edited != null) {
      return edited.read(0, (int) edited.size()).array();
    }
    holdings.chargeInflation(part.storedSize(), part.size());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    zip.copy(part, bytes);
    return bytes.toByteArray();
  }

  private static Charset charsetOf(byte[] xml) {
    return xml.length < 2 || xml[0] + xml[1] != -3 ? UTF_8 : xml[0] == -1 ? UTF_16LE : UTF_16BE;
  }

  /** The attributes of each relationship or content type in a part. */
  List<Map<String, String>> elementsOf(@Nullable Member part) throws IOException {
    byte[] bytes = part == null ? new byte[0] : load(part);
    return ELEMENT
        .matcher(new String(bytes, charsetOf(bytes)))
        .results()
        .map(element -> XmlAttributes.of(element.group(1)))
        .toList();
  }

  /** Gives each element's attributes and text, and takes the new text. */
  void editElements(Member part, BiFunction<Map<String, String>, String, String> edit)
      throws IOException {
    byte[] bytes = load(part);
    String xml = new String(bytes, charsetOf(bytes));
    String edited =
        ELEMENT
            .matcher(xml)
            .replaceAll(
                element ->
                    Matcher.quoteReplacement(
                        edit.apply(XmlAttributes.of(element.group(1)), element.group())));
    if (!edited.equals(xml)) {
      byte[] result = edited.getBytes(charsetOf(bytes));
      holdings.memory().hold(result.length, "the list of its changes");
      replace(part, Slice.of(result, result.length));
    }
  }

  /** Each member is inflated and checked, so nothing that lay between them is carried over. */
  void writeTo(OutputStream output) throws IOException {
    OutputStream unclosed =
        new BufferedOutputStream(output, 64 * 1024) {
          @Override
          public void close() throws IOException {
            flush();
          }
        };
    try (ZipOutputStream copy = new ZipOutputStream(unclosed)) {
      for (Member member : zip.members()) {
        if (!member.equals(zip.member(member.name()))) {
          throw ByteReader.bad("the package has the part " + member.name() + " twice");
        }
        if (!dropped.contains(member)) {
          write(member, copy);
        }
      }
    }
  }

  private void write(Member member, ZipOutputStream copy) throws IOException {
    ZipEntry entry = new ZipEntry(member.name());
    // Office gives every part the earliest date, and this is the first that Java writes as it is.
    entry.setTimeLocal(LocalDateTime.of(1980, 1, 1, 0, 0, 2));
    copy.putNextEntry(entry);
    Slice bytes = replaced.get(member);
    if (bytes != null) {
      bytes.writeTo(copy);
    } else {
      holdings.chargeInflation(member.storedSize(), member.size());
      zip.copy(member, copy);
    }
  }
}
