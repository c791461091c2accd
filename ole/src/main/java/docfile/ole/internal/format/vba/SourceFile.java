package docfile.ole.internal.format.vba;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.ole.EditRefusedException;
import docfile.ole.internal.bytes.Signature;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The file of a module, as Docfile, the VBA editor or a text editor has saved it.
 *
 * @param lines without the header of a class or form
 * @param isStandard whether nothing marks it as a class, a form or a document's module
 */
record SourceFile(String fileName, List<String> lines, boolean isStandard) {
  private static final Pattern NAME =
      Pattern.compile("(?i)\\s*+Attribute\\s++VB_Name\\s*+=\\s*+\"([^\"]*+)\"\\s*+");
  private static final Pattern ATTRIBUTE = Pattern.compile("(?i)\\s*+Attribute\\s++VB_");
  private static final Pattern OF_A_CLASS =
      Pattern.compile("(?i)\\s*+Attribute\\s++VB_(Base|Creatable|PredeclaredId)\\b");
  private static final Pattern HEADER = Pattern.compile("(?i)\\s*+VERSION\\s++\\d.*");

  static SourceFile read(String fileName, byte[] bytes, Charset codePage)
      throws EditRefusedException {
    String text =
        decode(fileName, bytes, codePage)
            .replaceFirst("^\uFEFF+", "")
            .replaceFirst("\u001A\\z", "");
    if (text.isBlank() || text.indexOf(0) >= 0) {
      throw new EditRefusedException(
          fileName
              + ": "
              + (text.isBlank()
                  ? "it is empty"
                  : "it has a NUL character, so it is no source, or in an unknown encoding"));
    }
    List<String> lines = text.lines().dropWhile(String::isBlank).toList();
    boolean hasHeader = HEADER.matcher(lines.get(0)).matches();
    if (hasHeader) {
      lines =
          lines.stream()
              .dropWhile(line -> !line.stripTrailing().equalsIgnoreCase("END"))
              .skip(1)
              .dropWhile(String::isBlank)
              .toList();
      if (lines.isEmpty()) {
        throw new EditRefusedException(
            fileName + ": its header has no END, or nothing follows that");
      }
    }
    return new SourceFile(
        fileName,
        lines,
        !hasHeader
            && !fileName.matches("(?is).*\\.(cls|frm)")
            && lines.stream().noneMatch(line -> OF_A_CLASS.matcher(line).lookingAt()));
  }

  /** Source in a code page is hardly ever valid UTF-8, unless it is ASCII. */
  private static String decode(String fileName, byte[] bytes, Charset codePage)
      throws EditRefusedException {
    boolean isWide =
        bytes.length >= 2
            && ((bytes[0] + bytes[1] == -3 && bytes[0] * bytes[1] == 2)
                || (bytes[0] == 0) != (bytes[1] == 0));
    boolean hasMark =
        Signature.hex("EF BB BF").test(new String(bytes, 0, Math.min(3, bytes.length), ISO_8859_1));
    List<Charset> charsets =
        isWide
            ? List.of(bytes[0] == -2 || bytes[0] == 0 ? UTF_16BE : UTF_16LE)
            : hasMark ? List.of(UTF_8) : List.of(UTF_8, codePage);
    for (Charset charset : charsets) {
      CharBuffer text = CharBuffer.allocate(bytes.length);
      if (!charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError()) {
        return text.flip().toString();
      }
    }
    throw new EditRefusedException(
        fileName
            + ": it is not valid in "
            + charsets.stream().map(Charset::name).collect(Collectors.joining(" or "))
            + "; save it as UTF-8");
  }

  /** The module that it says it is, or else the name of the file. */
  String moduleName() {
    return nameIn(lines).orElse(fileName.replaceFirst("\\.[^.]*$", ""));
  }

  static Optional<String> nameIn(List<String> lines) {
    return lines.stream()
        .map(NAME::matcher)
        .filter(Matcher::matches)
        .map(line -> line.group(1))
        .findFirst();
  }

  /** The lines to store for a new module. */
  List<String> asNew() {
    return nameIn(lines).isPresent()
        ? lines
        : Stream.concat(Stream.of("Attribute VB_Name = \"" + moduleName() + "\""), lines.stream())
            .toList();
  }

  /** The same in place of old lines, whose attributes stay if they bind the module to its host. */
  List<String> inPlaceOf(List<String> old) {
    if (nameIn(lines).isPresent() && baseIn(lines).equals(baseIn(old))) {
      return lines;
    }
    return Stream.concat(
            old.stream().filter(SourceFile::isAttribute),
            lines.stream().filter(line -> !isAttribute(line)))
        .toList();
  }

  private static boolean isAttribute(String line) {
    return ATTRIBUTE.matcher(line).lookingAt();
  }

  private static Optional<String> baseIn(List<String> lines) {
    return lines.stream().filter(line -> line.startsWith("Attribute VB_Base")).findFirst();
  }
}
