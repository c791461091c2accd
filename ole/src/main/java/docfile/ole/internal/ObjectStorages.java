package docfile.ole.internal;

import docfile.Entry;
import docfile.Metadata;
import docfile.StorageEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Tells which storages are embedded objects. */
public final class ObjectStorages {
  public static final String NATIVE = "\1Ole10Native";

  private static final List<String> OBJECT_STREAMS = List.of("\1Ole", NATIVE, "\3ObjInfo");
  private static final List<String> DOCUMENT_STREAMS =
      List.of(
          "\1CompObj",
          "Workbook",
          "Book",
          "WordDocument",
          "PowerPoint Document",
          "VisioDocument",
          "EncryptedPackage",
          "Package",
          "CONTENTS",
          "package_stream",
          "EmbeddedOdf");

  private ObjectStorages() {}

  /** A storage and those below it, parents first, but none within a VBA project. */
  public static List<StorageEntry> storages(StorageEntry root) {
    List<StorageEntry> found = new ArrayList<>();
    Deque<StorageEntry> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      StorageEntry storage = pending.pop();
      found.add(storage);
      // The forms of a project look like objects. A document that has a project in its root may
      // have both.
      List<Entry> children =
          isProject(storage) && !hasAny(storage, DOCUMENT_STREAMS) ? List.of() : storage.children();
      for (int i = children.size() - 1; i >= 0; i--) {
        if (children.get(i) instanceof StorageEntry child) {
          pending.push(child);
        }
      }
    }
    return found;
  }

  /** One that has lost its own streams may still have its modules. */
  public static boolean isProject(StorageEntry storage) {
    return storage.child("VBA").orElse(null) instanceof StorageEntry vba
        && (Streams.child(vba, "dir") != null
            || Streams.child(vba, "_VBA_PROJECT") != null
            || (Streams.child(storage, "PROJECT") != null && !vba.children().isEmpty()));
  }

  public static boolean isObject(StorageEntry storage) throws IOException {
    String name = storage.name();
    if (storage.children().isEmpty()
        || (isProject(storage) && !hasAny(storage, DOCUMENT_STREAMS))
        || name.equalsIgnoreCase("PP97_DUALSTORAGE")) {
      return false;
    }
    if (name.equalsIgnoreCase(Attachment.OBJECT)
        || (name.startsWith("MBD") && name.matches("MBD\\p{XDigit}{8}"))
        || storage
            .parent()
            .filter(parent -> parent.name().equalsIgnoreCase("ObjectPool"))
            .isPresent()
        || hasAny(storage, OBJECT_STREAMS)) {
      return true;
    }
    // Most storages have nothing of the kind, and telling the type is many lookups.
    if (!hasAny(storage, DOCUMENT_STREAMS) && !hasClsidOfItsOwn(storage)) {
      return false;
    }
    // Recipients and attachments have the streams of a message, and a few names are common.
    return switch (DocumentType.of(storage)) {
      case UNKNOWN, MSG, THUMBS_DB, ZEISS -> false;
      default -> true;
    };
  }

  /** Inventor gives parts of a document the CLSID of the whole. */
  private static boolean hasClsidOfItsOwn(StorageEntry storage) {
    boolean own = !storage.clsid().equals(Metadata.NONE.clsid());
    for (StorageEntry above = storage.parent().orElse(null);
        own && above != null;
        above = above.parent().orElse(null)) {
      own = !above.clsid().equals(storage.clsid());
    }
    return own;
  }

  private static boolean hasAny(StorageEntry storage, List<String> names) {
    for (String name : names) {
      if (storage.child(name).isPresent()) {
        return true;
      }
    }
    return false;
  }
}
