package docfile.ole.internal.format.vba;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.Map;

/** A storage that is a VBA project. */
public final class Vba implements Format {
  /** The documents that take modules, by the name of their project. */
  private static final Map<String, DocumentType> HOSTS =
      Map.of("MACROS", DocumentType.DOC, "_VBA_PROJECT_CUR", DocumentType.XLS);

  @Override
  public boolean claims(Subject subject) {
    return subject.isStorage() && (isProject(subject.storage()) || isOfOffice95(subject.storage()));
  }

  /** One that has lost its own streams may still have its modules. */
  public static boolean isProject(StorageEntry storage) {
    return storage.child("VBA").orElse(null) instanceof StorageEntry vba
        && (Streams.child(vba, "dir") != null
            || Streams.child(vba, "_VBA_PROJECT") != null
            || (Streams.child(storage, "PROJECT") != null && !vba.children().isEmpty()));
  }

  private static boolean isOfOffice95(StorageEntry storage) {
    return storage.name().equalsIgnoreCase("_VBA_PROJECT") && storage.child("dir").isPresent();
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    StorageEntry storage = subject.storage();
    if (isProject(storage)) {
      holdings.isProject(
          (memory, problems) -> new ProjectReader(storage, memory, problems), Vba::isPartOfProject);
    } else {
      holdings.macrosWithoutSource(storage.path(), "it has a VBA project in the form of Office 95");
    }
  }

  /** The format of the host has had its say by now, since parents come first. */
  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    StorageEntry storage = subject.storage();
    StorageEntry host = storage.parent().orElse(null);
    boolean isOwn =
        host == null
            || (host.parent().isEmpty()
                && HOSTS.get(Entry.foldCase(storage.name())) == DocumentType.of(host));
    if (revision.request.imports() && isOwn && isProject(storage)) {
      new ProjectWriter(storage, revision).run();
    }
  }

  /**
   * The modules, and the forms, which look like objects. A document that has a project in its root
   * may have real objects too.
   */
  private static boolean isPartOfProject(StorageEntry child) {
    return child.name().equalsIgnoreCase("VBA")
        || child.child("\3VBFrame").isPresent()
        || child.child("f").isPresent();
  }
}
