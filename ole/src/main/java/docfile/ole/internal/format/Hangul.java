package docfile.ole.internal.format;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Subject;
import java.io.IOException;

/** Hangul 5. */
final class Hangul implements Format {
  private static final int FLAGS = 36;

  /** A password, DRM, or a certificate. */
  private static final int ENCRYPTED = 0x02 | 0x10 | 0x100 | 0x400;

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.is(DocumentType.HWP);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    if ((Streams.number(subject.storage(), "FileHeader", FLAGS) & ENCRYPTED) != 0) {
      holdings.isLocked("it has a password or is rights-managed");
    } else if (subject.storage().child("BinData").orElse(null) instanceof StorageEntry data
        && data.children().stream()
            .anyMatch(child -> Entry.foldCase(child.name()).endsWith(".OLE"))) {
      holdings.isUnreadable(data.path(), "Hangul keeps objects in its own way");
    }
  }
}
