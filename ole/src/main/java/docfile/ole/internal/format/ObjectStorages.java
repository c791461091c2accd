package docfile.ole.internal.format;

import docfile.Metadata;
import docfile.StorageEntry;
import docfile.ole.internal.bytes.PackagerHeader;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.List;

/** Tells which storages are embedded objects. */
final class ObjectStorages implements Format {

  private static final List<String> OBJECT_STREAMS =
      List.of("\1Ole", PackagerHeader.STREAM, "\3ObjInfo");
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
          "EmbeddedOdf",
          "AttachContents");

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.isStorage() && !subject.isDocument() && isObject(subject);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    holdings.isObject(item -> {});
  }

  private static boolean isObject(Subject subject) throws IOException {
    StorageEntry storage = subject.storage();
    String name = storage.name();
    if (storage.children().isEmpty() || name.equalsIgnoreCase("PP97_DUALSTORAGE")) {
      return false;
    }
    if ((name.startsWith("MBD") && name.matches("MBD\\p{XDigit}{8}"))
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
    return switch (subject.type()) {
      case UNKNOWN, MSG, THUMBS_DB, ZEISS -> false;
      case VBA_PROJECT -> hasAny(storage, DOCUMENT_STREAMS);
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
