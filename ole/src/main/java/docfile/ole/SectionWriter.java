package docfile.ole;

import static docfile.ole.internal.bytes.ByteReader.bad;
import static java.nio.charset.StandardCharsets.US_ASCII;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.property.Dictionaries;
import docfile.ole.internal.property.ValueWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Encodes one section, with the stored bytes of all that has not changed. */
final class SectionWriter {
  private SectionWriter() {}

  static byte[] write(Section section, boolean installer) throws CompoundFileException {
    boolean fits =
        texts(section, false).allMatch(section.codePage::holds)
            && !(installer && section.codePage.number() == CodePage.UTF8.number());
    CodePage codePage = fits ? section.codePage : otherCodePage(section, installer);
    Map<Integer, byte[]> properties = new LinkedHashMap<>();
    byte[] dictionary = section.storedBytes(Section.DICTIONARY_ID);
    if (!section.names().isEmpty()) {
      if (section.values().containsKey(Section.DICTIONARY_ID)) {
        throw bad("a name cannot be added, since the section's dictionary is unreadable");
      }
      dictionary = fits && dictionary != null ? dictionary : dictionary(section, codePage, fits);
    }
    if (dictionary != null) {
      properties.put(Section.DICTIONARY_ID, dictionary);
    }
    byte[] stated = fits ? section.storedBytes(Section.CODE_PAGE_ID) : null;
    // Stating the default for text that may be in another code page would garble it for good.
    if (!(fits && isGuessed(section))) {
      PropertyValue number = new PropertyValue.Int(PropertyType.I2, (short) codePage.number());
      properties.put(
          Section.CODE_PAGE_ID,
          stated != null ? stated : ValueWriter.write(number, codePage, false));
    }
    section
        .values()
        .forEach(
            (id, value) -> {
              byte[] stored = section.storedBytes(id);
              boolean keep =
                  stored != null && (fits || ValueWriter.codePageTexts(value).findAny().isEmpty());
              properties.put(
                  id,
                  keep
                      ? stored
                      : ValueWriter.write(
                          value, codePage, Section.isPacked(section.formatId(), id)));
            });
    return assemble(properties);
  }

  private static byte[] dictionary(Section section, CodePage codePage, boolean keepBytes) {
    Map<Integer, byte[]> names = new LinkedHashMap<>();
    section
        .names()
        .forEach(
            (id, name) -> {
              byte[] stored = keepBytes ? section.storedNames.get(id) : null;
              names.put(id, stored != null ? stored : codePage.encode(name));
            });
    return Dictionaries.write(names, codePage);
  }

  /** UTF-8 and not UTF-16, since many readers take these strings to be 8-bit whatever is stated. */
  private static CodePage otherCodePage(Section section, boolean installer)
      throws CompoundFileException {
    requireFullyRead(section);
    if (!installer) {
      return CodePage.UTF8;
    }
    List<String> texts = Stream.concat(texts(section, true), texts(section, false)).toList();
    return CodePage.ansi()
        .filter(page -> texts.stream().allMatch(page::holds))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no ANSI code page holds all text of the summary, and Windows Installer reads no other"));
  }

  /** The text in the section's code page that is still as stored, or that is new. */
  private static Stream<String> texts(Section section, boolean stored) {
    Stream<String> names =
        section.names().entrySet().stream()
            .filter(name -> section.storedNames.containsKey(name.getKey()) == stored)
            .map(Map.Entry::getValue);
    return Stream.concat(
        names,
        section.values().entrySet().stream()
            .filter(property -> section.stored.containsKey(property.getKey()) == stored)
            .flatMap(property -> ValueWriter.codePageTexts(property.getValue())));
  }

  /** Whether the section has text beyond ASCII, and nothing but the default says how to read it. */
  private static boolean isGuessed(Section section) {
    return !section.stored.containsKey(Section.CODE_PAGE_ID)
        && section.codePage.charset().equals(CodePage.WESTERN.charset())
        && !texts(section, true).allMatch(US_ASCII.newEncoder()::canEncode);
  }

  /** Re-encoding text that was not understood would turn it into other text for good. */
  private static void requireFullyRead(Section section) throws CompoundFileException {
    CodePage old = section.codePage;
    if (isGuessed(section)) {
      throw bad(
          "the new text does not fit code page 1252, and the section does not state the code page of its other text; name that code page, or set that text again too");
    }
    if (texts(section, true)
        .anyMatch(text -> text.indexOf('\uFFFD') >= 0 || (!old.known() && !old.holds(text)))) {
      throw bad(
          "the new text does not fit the code page "
              + old.number()
              + ", and the section cannot be re-encoded because some of its text is not valid in that"
              + " code page; replace or delete that text too");
    }
  }

  private static byte[] assemble(Map<Integer, byte[]> properties) {
    int start = 8 + 8 * properties.size();
    ByteWriter table = new ByteWriter();
    ByteWriter values = new ByteWriter();
    properties.forEach(
        (id, bytes) -> {
          table.i32(id).i32((long) start + values.size());
          values.put(bytes).alignFrom(0);
        });
    return new ByteWriter()
        .i32((long) start + values.size())
        .i32(properties.size())
        .put(table.toBytes())
        .put(values.toBytes())
        .toBytes();
  }
}
