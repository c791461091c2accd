package docfile.ole.internal.format.mail;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.Change;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Revision;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Takes attachments out of a message, and numbers the rest as Outlook does. */
@SuppressWarnings("ByteBufferBackingArray") // The buffers are our own, and have no offset.
final class Removal {
  private static final int NEXT_ATTACHMENT = 12;
  private static final int ATTACHMENT_COUNT = 20;
  private static final int HEADER = 32;
  private static final int MESSAGE_FLAGS = 0x0E07;
  private static final int MESSAGE_SIZE = 0x0E08;
  private static final int HAS_ATTACHMENTS = 0x0E1B;
  private static final int NUMBER = 0x0E21;
  private static final int FLAG_OF_ATTACHMENTS = 0x10;
  private static final int CALENDAR_FLAGS = 0x7FFD;
  private static final int CHANGED_DATE = 0x02;

  private final Fields message;
  private final Revision revision;
  private final Set<String> unmatched;

  Removal(StorageEntry message, Revision revision) {
    this.message = new Fields(message, 0);
    this.revision = revision;
    unmatched = new TreeSet<>(revision.request.attachments());
  }

  void run() throws IOException {
    message.storage().verify();
    List<Attachment> all =
        message.storage().children().stream()
            .flatMap(
                child ->
                    child instanceof StorageEntry storage && Attachment.is(storage)
                        ? Stream.of(new Attachment(message.of(storage)))
                        : Stream.empty())
            .sorted(Comparator.comparing(attachment -> Entry.foldCase(attachment.storage().name())))
            .toList();
    List<Attachment> staying = new ArrayList<>();
    long removedBytes = 0;
    for (Attachment attachment : all) {
      if (isNamed(attachment) || revision.request.stripsAllAttachments()) {
        removedBytes += remove(attachment);
      } else {
        staying.add(attachment);
      }
    }
    if (!unmatched.isEmpty()) {
      throw revision.refusal(
          "/", "it has no attachment with the name " + unmatched.iterator().next());
    }
    for (Attachment attachment : staying) {
      keep(attachment);
    }
    if (staying.size() < all.size()) {
      renumber(staying);
      recount(staying.size(), removedBytes);
    }
  }

  /** By its path, or by its name as it is stored or as a list gives it. */
  private boolean isNamed(Attachment attachment) throws IOException {
    String label = attachment.name();
    String path = attachment.storage().path();
    boolean found = false;
    for (String wanted : revision.request.attachments()) {
      if (wanted.equals(path)
          || wanted.equals(path + "/" + Attachment.OBJECT)
          || wanted.equals(label)
          || isListedAs(
              label.isEmpty() ? attachment.number() : FileNames.ofLabel(label),
              wanted,
              attachment.object() != null)) {
        unmatched.remove(wanted);
        found = true;
      }
    }
    return found;
  }

  /** A list adds a missing extension, and saving replaces the signs that a file system forbids. */
  private static boolean isListedAs(String name, String wanted, boolean isObject) {
    String safe = name.replaceAll("[<>:\"|?*\\p{C}]|^[. -]", "_");
    String stem =
        isObject || !FileNames.hasExtension(name)
            ? wanted.replaceFirst("\\.\\w{1,10}$", "")
            : wanted;
    return Stream.of(wanted, stem).anyMatch(text -> text.equals(name) || text.equals(safe));
  }

  private long remove(Attachment attachment) throws IOException {
    String name = nameOf(attachment);
    if (attachment.isEnvelope()
        || Entry.foldCase(message.text(Attachment.MESSAGE_CLASS)).startsWith("IPM.NOTE.SMIME")) {
      throw revision.refusal(
          "/",
          "it is signed, encrypted or rights-managed, so its attachment "
              + name
              + " is the mail itself");
    }
    if ((attachment.fields().integer(CALENDAR_FLAGS) & CHANGED_DATE) != 0) {
      throw revision.refusal(
          "/", "its attachment " + name + " is a changed date of a recurring appointment");
    }
    revision.storages.drop(attachment.storage());
    revision.did(Change.Kind.ATTACHMENT_REMOVED, attachment.storage().path(), name);
    return attachment
        .storage()
        .walk()
        .mapToLong(entry -> entry instanceof StreamEntry stream ? stream.size() : 0)
        .sum();
  }

  private static String nameOf(Attachment attachment) throws IOException {
    String name = attachment.name();
    return name.isEmpty() ? attachment.number() : name;
  }

  private void keep(Attachment attachment) throws IOException {
    revision.leaveAlone(attachment.storage());
    Optional<String> doubt =
        revision.request.stripsMacros()
            ? revision.doubtAboutPart(attachment.storage())
            : Optional.empty();
    if (doubt.isPresent()) {
      throw revision.refusal(
          "/",
          "its attachment " + nameOf(attachment) + " must be removed too, since " + doubt.get());
    }
  }

  private void renumber(List<Attachment> staying) throws IOException {
    for (int i = 0; i < staying.size(); i++) {
      int number = i;
      Fields fields = staying.get(i).fields();
      revision.storages.rename(fields.storage(), Attachment.PREFIX + "%08X".formatted(number));
      if (fields.has(NUMBER)) {
        ByteBuffer bytes = fields.allFixedBytes();
        revision.memory().hold(bytes.limit(), "the list of its changes");
        fields.update(bytes, NUMBER, Fields.INTEGER, old -> number);
        revision.storages.put(fields.storage(), Fields.FIXED, bytes.array());
      }
    }
  }

  private void recount(int left, long removedBytes) throws IOException {
    ByteBuffer bytes = message.allFixedBytes();
    if (bytes.limit() < HEADER) {
      throw ByteReader.bad("the header of its properties is missing or cut short");
    }
    bytes.putInt(NEXT_ATTACHMENT, left).putInt(ATTACHMENT_COUNT, left);
    message.update(
        bytes, MESSAGE_SIZE, Fields.INTEGER, size -> (int) Math.max(0, size - removedBytes));
    if (left == 0) {
      message.update(bytes, MESSAGE_FLAGS, Fields.INTEGER, flags -> flags & ~FLAG_OF_ATTACHMENTS);
      message.update(bytes, HAS_ATTACHMENTS, Fields.BOOLEAN, old -> 0);
    }
    revision.storages.put(message.storage(), Fields.FIXED, bytes.array());
  }
}
