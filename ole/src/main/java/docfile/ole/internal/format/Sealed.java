package docfile.ole.internal.format;

import docfile.ole.DocumentType;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.Subject;
import java.io.IOException;

/** The documents whose type alone says that they are encrypted, or cannot be looked into. */
final class Sealed implements Format {
  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.is(DocumentType.ENCRYPTED_OOXML)
        || subject.is(DocumentType.RIGHTS_MANAGED)
        || subject.is(DocumentType.VSD);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    switch (subject.type()) {
      case ENCRYPTED_OOXML -> holdings.unlock();
      case RIGHTS_MANAGED -> holdings.isLocked("it is rights-managed");
      default -> holdings.isUnreadable(subject.path(), "Visio compresses a drawing in its own way");
    }
  }

  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    if (subject.isRoot() && subject.is(DocumentType.ENCRYPTED_OOXML)) {
      throw revision.hasPassword(subject.path());
    }
  }
}
