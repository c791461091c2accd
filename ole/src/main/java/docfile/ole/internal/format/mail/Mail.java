package docfile.ole.internal.format.mail;

import docfile.CompoundFileBuilder;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.StorageCopies;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Item;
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
  private static final UUID MESSAGE_CLSID = UUID.fromString("00020d0b-0000-0000-c000-000000000046");

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.isStorage()
        && (isAttachment(subject)
            || attachmentOf(subject.storage()) != null
            || subject.is(DocumentType.MSG));
  }

  private static boolean isAttachment(Subject subject) {
    return !subject.isRoot() && Attachment.is(subject.storage());
  }

  /** The attachment whose message or object a storage is. */
  private static @Nullable Attachment attachmentOf(StorageEntry storage) {
    return storage.name().equalsIgnoreCase(Attachment.OBJECT) && !storage.children().isEmpty()
        ? storage.parent().map(Attachment::new).orElse(null)
        : null;
  }

  /** Every attached object has the same name, and its attachment a numbered one. */
  public static Optional<String> stemOf(StorageEntry object) {
    return Optional.ofNullable(attachmentOf(object)).map(Attachment::number);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    StorageEntry storage = subject.storage();
    Attachment holder = attachmentOf(storage);
    if (isAttachment(subject)) {
      Attachment attachment = new Attachment(storage);
      if (attachment.object() == null) {
        holdings.file(storage::path, item -> open(attachment, item));
      }
    } else if (holder != null && !subject.isRoot()) {
      holdings.isObject(item -> name(holder, item));
      if (subject.is(DocumentType.MSG) || subject.is(DocumentType.OFT)) {
        holdings.countsAsFile();
      }
    }
    Attachment envelope = subject.is(DocumentType.MSG) ? Attachment.envelopeOf(storage) : null;
    StreamEntry data = envelope == null ? null : envelope.data();
    if (envelope != null && data != null) {
      holdings.envelope(envelope.storage().path(), Slice.of(data));
    }
  }

  private static void name(Attachment holder, Item item) throws IOException {
    String label = holder.name();
    item.label(label);
    item.stem(label.isEmpty() ? holder.number() : FileNames.ofCaption(label));
  }

  private static void open(Attachment attachment, Item item) throws IOException {
    String label = attachment.name();
    boolean nameless = FileNames.ofLabel(label).isEmpty();
    String name = nameless ? attachment.number() : FileNames.ofLabel(label);
    item.label(label);
    item.name(FileKind.ATTACHMENT, name);
    StreamEntry data = attachment.data();
    if ((data == null || data.size() == 0) && attachment.isLink()) {
      return;
    }
    if (data == null) {
      throw ByteReader.bad("the attachment's data is not in the file");
    }
    data.verify();
    Slice bytes = Slice.of(data);
    if (!FileNames.hasExtension(name)) {
      String stated = attachment.extension();
      String extension = stated.isEmpty() && nameless ? "." + item.extensionOf(bytes) : stated;
      item.name(FileKind.ATTACHMENT, FileNames.withExtension(name, extension));
    }
    item.isBytes(bytes);
  }

  @Override
  public @Nullable Saved save(Subject object) throws IOException {
    if (!object.is(DocumentType.MSG)) {
      return null;
    }
    return object.hasBytes()
        ? Saved.copy(FileKind.MESSAGE, object)
        : Saved.written(FileKind.MESSAGE, object, output -> writeMessage(object.storage(), output));
  }

  /** A message on its own has 8 more bytes of header, and the outermost one's named properties. */
  private static void writeMessage(StorageEntry storage, OutputStream output) throws IOException {
    StreamEntry properties = Streams.child(storage, Attachment.PROPERTIES);
    CompoundFileBuilder builder = StorageCopies.allBut(properties, storage, MESSAGE_CLSID);
    if (properties != null) {
      Slice bytes = Slice.of(properties);
      long header = Math.min(24, bytes.size());
      byte[] more = new byte[(int) (32 - header)];
      builder.addStream(
          Attachment.PROPERTIES,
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
}
