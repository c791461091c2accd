package docfile.ole.internal.format.mail;

import docfile.CompoundFileBuilder;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.MacBinary;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.StorageCopies;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Item;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.Saved;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An Outlook message. Attachments are known by their names, so that they are found also where the
 * rest of the mail is lost.
 */
public final class Mail implements Format {
  private static final String NAMED_PROPERTIES = "__nameid_version1.0";
  private static final int READABLE_AND_WRITABLE = 6;
  private static final UUID MESSAGE_CLSID = UUID.fromString("00020d0b-0000-0000-c000-000000000046");

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.isStorage()
        && (isAttachment(subject)
            || attachmentOf(subject.storage(), 0) != null
            || subject.is(DocumentType.MSG)
            || subject.is(DocumentType.OFT));
  }

  private static boolean isAttachment(Subject subject) {
    return !subject.isRoot() && Attachment.is(subject.storage());
  }

  /** The attachment whose message or object a storage is. */
  private static @Nullable Attachment attachmentOf(StorageEntry storage, int givenCodePage) {
    return storage.name().equalsIgnoreCase(Attachment.OBJECT) && !storage.children().isEmpty()
        ? storage
            .parent()
            .map(parent -> new Attachment(new Fields(parent, givenCodePage)))
            .orElse(null)
        : null;
  }

  /** Every attached object has the same name, and its attachment a numbered one. */
  public static Optional<String> stemOf(StorageEntry object) {
    return Optional.ofNullable(attachmentOf(object, 0)).map(Attachment::number);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    StorageEntry storage = subject.storage();
    Attachment holder = attachmentOf(storage, holdings.givenCodePage());
    if (isAttachment(subject)) {
      Attachment attachment = new Attachment(new Fields(storage, holdings.givenCodePage()));
      if (attachment.object() == null) {
        holdings.file(storage::path, item -> open(attachment, item));
      }
    } else if (holder != null && !subject.isRoot()) {
      holdings.isObject(item -> name(holder, item));
      if (subject.is(DocumentType.MSG) || subject.is(DocumentType.OFT)) {
        holdings.countsAsFile();
      }
    }
  }

  private static void name(Attachment holder, Item item) throws IOException {
    String label = holder.name();
    item.label(label);
    item.stem(label.isEmpty() ? holder.number() : FileNames.ofCaption(label));
  }

  private static void open(Attachment attachment, Item item) throws IOException {
    item.name(FileKind.ATTACHMENT, item.isWanted() ? attachment.name() : "", attachment.number());
    if (item.isWanted()) {
      item.details(attachment.details());
    }
    StreamEntry data = attachment.data();
    if ((data == null || data.size() == 0) && attachment.isLink()) {
      return;
    }
    if (data == null) {
      throw ByteReader.bad("the attachment's data is not in the file");
    }
    data.verify();
    item.statedExtension(attachment.extension());
    Slice bytes = attachment.isMacBinary() ? MacBinary.unwrap(Slice.of(data)) : Slice.of(data);
    if (attachment.isEnvelope()) {
      item.isEnvelope(bytes);
    } else {
      item.isBytes(bytes);
    }
  }

  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    if (subject.isRoot()) {
      new Removal(subject.storage(), revision).run();
    }
  }

  @Override
  public @Nullable Saved save(Subject object) throws IOException {
    if (!object.is(DocumentType.MSG)) {
      return null;
    }
    return object.hasBytes()
        ? Saved.copy(FileKind.MESSAGE, object)
        : Saved.written(
            FileKind.MESSAGE,
            object,
            output -> writeMessage(new Fields(object.storage(), object.givenCodePage()), output));
  }

  /** A message on its own has 8 more bytes of header, and the outermost one's named properties. */
  private static void writeMessage(Fields message, OutputStream output) throws IOException {
    StorageEntry storage = message.storage();
    StreamEntry properties = Streams.child(storage, Fields.FIXED);
    CompoundFileBuilder builder = StorageCopies.allBut(properties, storage, MESSAGE_CLSID);
    Slice bytes = properties == null ? Slice.of(new byte[0], 0) : Slice.of(properties);
    long header = Math.min(24, bytes.size());
    byte[] inherited = inheritedCodePage(message);
    byte[] more = new ByteWriter().put(new byte[(int) (32 - header)]).put(inherited).toBytes();
    if (properties != null || inherited.length > 0) {
      builder.addStream(
          Fields.FIXED,
          bytes.size() + more.length,
          () -> StorageCopies.joined(bytes.slice(0, header), more, bytes.from(header)));
    }
    StorageEntry holder = storage;
    while (holder.child(NAMED_PROPERTIES).isEmpty() && holder.parent().isPresent()) {
      holder = holder.parent().get();
    }
    if (!holder.equals(storage) && holder.child(NAMED_PROPERTIES).isPresent()) {
      StorageCopies.add(builder, holder.child(NAMED_PROPERTIES).get());
    }
    builder.writeTo(output);
  }

  /**
   * The entry of a property for the code page that a message has only from the mail around it; or
   * nothing.
   */
  private static byte[] inheritedCodePage(Fields message) throws IOException {
    int stated = message.codePage();
    boolean byBody = stated == 0 && message.hasBodyInUtf8();
    int id = byBody ? Fields.BODY_CODE_PAGE : Fields.MESSAGE_CODE_PAGE;
    int number = byBody ? CodePage.UTF8.number() : stated != 0 ? stated : message.givenCodePage();
    if (number == 0
        || message.ownCodePage() != 0
        || message.has(id)
        || !hasNarrowText(message.storage())) {
      return new byte[0];
    }
    return new ByteWriter()
        .i32(id << 16 | Fields.INTEGER)
        .i32(READABLE_AND_WRITABLE)
        .i32(number)
        .i32(0)
        .toBytes();
  }

  private static boolean hasNarrowText(StorageEntry message) {
    return message.walk().anyMatch(entry -> Entry.foldCase(entry.name()).endsWith("001E"));
  }
}
