package docfile.ole.internal.format;

import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.OlePackage;
import docfile.ole.PropertySet;
import docfile.ole.Section;
import docfile.ole.internal.bytes.PackagerHeader;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Saved;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The object in which the Packager wraps a file of any kind. */
final class Packager implements Format {
  @Override
  public boolean claims(Subject subject) throws IOException {
    // Streams that give the storage another type must not hide the package.
    return subject.is(DocumentType.PACKAGE)
        || (subject.isDocument() && OlePackage.read(subject.storage()).isPresent());
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    holdings.wrapsFile();
  }

  @Override
  public @Nullable Saved save(Subject object) throws IOException {
    OlePackage found = OlePackage.read(object.storage(), codePageOf(object)).orElse(null);
    if (found == null) {
      return null;
    }
    if (found.isLink()) {
      return Saved.copy(FileKind.DOCUMENT, object).by(found);
    }
    StreamEntry stream = object.storage().stream(PackagerHeader.STREAM);
    Slice bytes = Slice.of(stream).slice(PackagerHeader.of(stream).start(), found.size());
    return Saved.wrapped(bytes, nameOf(found), "bin").by(found);
  }

  /** 0 leaves it to the summary above the object. */
  private static int codePageOf(Subject object) throws IOException {
    int stated = object.codePage();
    int given = object.givenCodePage();
    if (stated != 0 || given == 0) {
      return stated;
    }
    for (StorageEntry at = object.storage().parent().orElse(null);
        at != null;
        at = at.parent().orElse(null)) {
      if (at.child(PropertySet.streamName(Section.SUMMARY)).isPresent()) {
        return 0;
      }
    }
    return given;
  }

  /** A label may be a caption, and the source the only place that has the extension. */
  private static String nameOf(OlePackage found) {
    String label = FileNames.ofLabel(found.label());
    String source = FileNames.lastPart(found.sourcePath());
    if (label.isBlank()) {
      return source.isBlank() ? "" : source;
    }
    return FileNames.hasExtension(label) || !source.contains(".")
        ? label
        : FileNames.withExtension(label, source.substring(source.lastIndexOf('.')));
  }
}
