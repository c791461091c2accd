package docfile.ole.internal.format.mail;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.internal.bytes.MacBinary;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Details;
import java.io.IOException;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** An attachment of an Outlook message. */
record Attachment(Fields fields) {
  static final String OBJECT = "__substg1.0_3701000D";

  static final String PREFIX = "__attach_version1.0_#";
  static final String MESSAGE_CLASS = "001A";
  private static final int METHOD = 0x3705;
  private static final int FLAGS = 0x3714;
  private static final int HIDDEN = 0x7FFE;
  private static final int SHOWN_IN_BODY = 4;
  private static final Set<Integer> LINK_METHODS = Set.of(2, 3, 4, 7);

  static boolean is(StorageEntry storage) {
    return storage.name().regionMatches(true, 0, PREFIX, 0, PREFIX.length());
  }

  StorageEntry storage() {
    return fields.storage();
  }

  /** Whether it is the only attachment of a mail that is signed, encrypted or rights-managed. */
  boolean isEnvelope() throws IOException {
    StorageEntry message = storage().parent().orElseThrow();
    return storage().name().equalsIgnoreCase(PREFIX + "00000000")
        && message.child(PREFIX + "00000001").isEmpty()
        && (Entry.foldCase(fields.of(message).text(MESSAGE_CLASS)).contains(".SMIME")
            || name().endsWith(".rpmsg")
            || fields.text("370E").equalsIgnoreCase("multipart/signed"));
  }

  /** The message or OLE object, if that is what is attached. */
  @Nullable StorageEntry object() {
    return storage().child(OBJECT).orElse(null) instanceof StorageEntry object
            && !object.children().isEmpty()
        ? object
        : null;
  }

  @Nullable StreamEntry data() {
    return fields.binary("3701");
  }

  boolean isMacBinary() throws IOException {
    StreamEntry encoding = fields.binary("3702");
    return encoding != null
        && encoding.size() > 0
        && MacBinary.ENCODING.test(Streams.startOf(encoding, MacBinary.ENCODING.end()));
  }

  boolean isLink() throws IOException {
    return LINK_METHODS.contains(fields.integer(METHOD));
  }

  /** What the storage's name gives for an attachment that has no name. */
  String number() {
    return "attachment-" + storage().name().substring(storage().name().indexOf('#') + 1);
  }

  /** The long name, the short one or the display name; or none. */
  String name() throws IOException {
    String name = firstOf("3707", "3704", "3001");
    StorageEntry message = object();
    return !name.isEmpty() || message == null ? name : fields.of(message).text("0037");
  }

  private String firstOf(String... ids) throws IOException {
    for (String id : ids) {
      String text = fields.text(id);
      if (!text.isEmpty()) {
        return text;
      }
    }
    return "";
  }

  String extension() throws IOException {
    return fields.text("3703");
  }

  /** Some programs give every attachment a content ID, so that alone shows nothing. */
  Details details() throws IOException {
    String contentId = fields.text("3712");
    String address = firstOf("370D", "3708");
    boolean inline =
        (fields.integer(FLAGS) & SHOWN_IN_BODY) != 0
            || (!contentId.isEmpty() && fields.flag(HIDDEN));
    return new Details(contentId, inline, !address.isEmpty() && isLink() ? address : "", "");
  }
}
