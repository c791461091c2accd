package docfile.ole.internal.format.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Locales;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An attachment of an Outlook message. */
record Attachment(StorageEntry storage) {
  static final String OBJECT = "__substg1.0_3701000D";
  static final String PROPERTIES = "__properties_version1.0";

  private static final String PREFIX = "__attach_version1.0_#";
  private static final String MESSAGE_CLASS = "001A";
  private static final int LONGEST_TEXT = 4096;
  private static final int MOST_PROPERTY_BYTES = 1 << 20;
  private static final int INTEGER = 3;
  private static final int METHOD = 0x3705;
  private static final int MESSAGE_CODE_PAGE = 0x3FFD;
  private static final int LOCALE = 0x3FF1;
  private static final int BODY_CODE_PAGE = 0x3FDE;
  private static final Set<Integer> LINK_METHODS = Set.of(2, 3, 4, 7);

  /** None, UTF-16 and ASCII. */
  private static final Set<Integer> SAY_NOTHING_OF_NAMES = Set.of(0, 1200, 1201, 20127);

  static boolean is(StorageEntry storage) {
    return storage.name().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  /** The only attachment of a mail, if that is signed, encrypted or rights-managed. */
  static @Nullable Attachment envelopeOf(StorageEntry message) throws IOException {
    if (!(message.child(PREFIX + "00000000").orElse(null) instanceof StorageEntry first)
        || message.child(PREFIX + "00000001").isPresent()) {
      return null;
    }
    Attachment only = new Attachment(first);
    return Entry.foldCase(text(message, MESSAGE_CLASS)).contains(".SMIME")
            || only.name().endsWith(".rpmsg")
        ? only
        : null;
  }

  /** The message or OLE object, if that is what is attached. */
  @Nullable StorageEntry object() {
    return storage.child(OBJECT).orElse(null) instanceof StorageEntry object
            && !object.children().isEmpty()
        ? object
        : null;
  }

  @Nullable StreamEntry data() {
    return Streams.child(storage, "__substg1.0_37010102");
  }

  boolean isLink() throws IOException {
    return LINK_METHODS.contains(integer(storage, METHOD));
  }

  /** What the storage's name gives for an attachment that has no name. */
  String number() {
    return "attachment-" + storage.name().substring(storage.name().indexOf('#') + 1);
  }

  /** The long name, the short one or the display name; or none. */
  String name() throws IOException {
    for (String id : List.of("3707", "3704", "3001")) {
      String name = text(storage, id);
      if (!name.isEmpty()) {
        return name;
      }
    }
    StorageEntry message = object();
    return message == null ? "" : text(message, "0037");
  }

  /** With its dot; or none. */
  String extension() throws IOException {
    String extension = text(storage, "3703");
    return extension.matches("\\.\\w{1,10}") ? extension : "";
  }

  /** A damaged name costs only itself. */
  private static String text(StorageEntry holder, String id) throws IOException {
    StreamEntry wide = Streams.child(holder, "__substg1.0_" + id + "001F");
    StreamEntry stream = wide != null ? wide : Streams.child(holder, "__substg1.0_" + id + "001E");
    if (stream == null) {
      return "";
    }
    byte[] bytes = Streams.startOf(stream, LONGEST_TEXT).getBytes(ISO_8859_1);
    return (wide != null ? CodePage.UNICODE : codePage(holder)).decode(bytes).strip();
  }

  /** That of the nearest message which states one. */
  private static CodePage codePage(StorageEntry holder) throws IOException {
    for (StorageEntry at = holder; at != null; at = at.parent().orElse(null)) {
      int number = integer(at, MESSAGE_CODE_PAGE);
      number =
          !SAY_NOTHING_OF_NAMES.contains(number)
              ? number
              : Locales.ansiCodePage(integer(at, LOCALE));
      // That of the body is UTF-8 also where names are not.
      int body = number != 0 ? 0 : integer(at, BODY_CODE_PAGE);
      number = number != 0 || body == CodePage.UTF8.number() ? number : Locales.ansiKinOf(body);
      if (number != 0) {
        return CodePage.forNarrowText(number);
      }
    }
    return CodePage.WESTERN;
  }

  /** The value of a property, or 0. */
  private static int integer(StorageEntry holder, int id) throws IOException {
    StreamEntry stream = Streams.child(holder, PROPERTIES);
    if (stream == null) {
      return 0;
    }
    ByteBuffer bytes =
        ByteBuffer.wrap(Streams.startOf(stream, MOST_PROPERTY_BYTES).getBytes(ISO_8859_1))
            .order(ByteOrder.LITTLE_ENDIAN);
    int header = is(holder) ? 8 : holder.name().equalsIgnoreCase(OBJECT) ? 24 : 32;
    for (int at = header; at + 16 <= bytes.limit(); at += 16) {
      if (bytes.getInt(at) == (id << 16 | INTEGER)) {
        return bytes.getInt(at + 8);
      }
    }
    return 0;
  }
}
