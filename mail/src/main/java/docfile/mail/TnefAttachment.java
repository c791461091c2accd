package docfile.mail;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.MacBinary;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Details;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Item;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** The attributes of one attachment in TNEF. Each has its checksum at its end. */
final class TnefAttachment {
  private static final int TITLE = 0x8010;
  private static final int DATA = 0x800F;
  private static final int PROPERTIES = 0x9005;
  private static final int SUM = 2;
  private static final int INTERFACE_ID = 16;
  private static final int MESSAGE_INTERFACE = 0x00020307;
  private static final Set<Integer> LINK_METHODS = Set.of(2, 3, 4, 7);
  private static final int SHOWN_IN_BODY = 4;

  private final int number;
  private final int codePage;
  private final Map<Integer, Slice> attributes = new HashMap<>();

  TnefAttachment(int number, int codePage) {
    this.number = number;
    this.codePage = codePage;
  }

  static boolean isData(int id) {
    return id == DATA;
  }

  String path() {
    return "/#" + number;
  }

  boolean has(int id) {
    return attributes.containsKey(id);
  }

  void add(int id, Slice attribute) {
    if (id == TITLE || id == DATA || id == PROPERTIES) {
      attributes.put(id, attribute);
    }
  }

  private Slice contents(int id) throws CompoundFileException {
    Slice attribute = attributes.get(id);
    return attribute == null
        ? Slice.of(new byte[0], 0)
        : attribute.slice(0, attribute.size() - SUM);
  }

  void open(Item item) throws IOException {
    TnefProperties properties = new TnefProperties(contents(PROPERTIES), codePage);
    String title = properties.narrow(contents(TITLE));
    String label =
        Stream.of(properties.text(0x3707), title, properties.text(0x3704), properties.text(0x3001))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    Slice object = properties.value(0x3701, TnefProperties.OBJECT);
    Slice binary = properties.value(0x3701, TnefProperties.BINARY);
    boolean isLink =
        LINK_METHODS.contains(properties.integer(0x3705)) && contents(DATA).size() == 0;
    String contentId = properties.text(0x3712);
    boolean isInline =
        (properties.integer(0x3714) & SHOWN_IN_BODY) != 0
            || (!contentId.isEmpty() && (properties.integer(0x7FFE) & 0xFFFF) != 0);
    item.name(FileKind.ATTACHMENT, label, "attachment-" + number);
    item.details(new Details(contentId, isInline, isLink ? properties.text(0x370D) : "", ""));
    if (object != null) {
      openObject(object, label, item);
    } else if (has(DATA) ? !isLink : binary != null) {
      Slice bytes = binary != null && contents(DATA).size() == 0 ? binary : contents(DATA);
      Slice encoding = properties.value(0x3702, TnefProperties.BINARY);
      item.statedExtension(properties.text(0x3703));
      item.isBytes(
          encoding != null && MacBinary.ENCODING.test(encoding.start(MacBinary.ENCODING.end()))
              ? MacBinary.unwrap(bytes)
              : bytes);
    } else if (!isLink) {
      throw ByteReader.bad("the attachment's data is not in the file");
    }
    if (!properties.isWhole()) {
      item.hasProblem(Problem.Kind.DAMAGED, "its properties are malformed");
    } else if (item.isWanted() && !hasRightSum(object != null ? PROPERTIES : DATA)) {
      item.hasProblem(Problem.Kind.DAMAGED, "its bytes do not match their checksum");
    }
  }

  private void openObject(Slice object, String label, Item item) throws IOException {
    String stem = label.isEmpty() ? "attachment-" + number : FileNames.ofCaption(label);
    if (object.u32(0) == MESSAGE_INTERFACE) {
      item.name(FileKind.MESSAGE, FileNames.withExtension(stem, ".tnef"));
      item.isMail(object.from(INTERFACE_ID), new Tnef());
    } else {
      item.isObjectFile(object.from(INTERFACE_ID), stem, false);
    }
  }

  private boolean hasRightSum(int id) throws IOException {
    Slice attribute = attributes.get(id);
    if (attribute == null) {
      return true;
    }
    Slice bytes = contents(id);
    ByteBuffer chunk = ByteBuffer.allocate((int) Math.min(bytes.size(), 64 * 1024));
    int sum = 0;
    for (long at = 0; at < bytes.size(); at += chunk.capacity()) {
      sum += sumOf(chunk.array(), bytes.fill(at, chunk.clear()));
    }
    return (char) sum == attribute.read(bytes.size(), SUM).getChar();
  }

  private static int sumOf(byte[] bytes, int length) {
    int sum = 0;
    for (int i = 0; i < length; i++) {
      sum += bytes[i] & 0xFF;
    }
    return sum;
  }
}
