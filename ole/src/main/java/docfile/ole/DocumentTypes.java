package docfile.ole;

import docfile.CompoundFile;
import docfile.StorageEntry;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;

/**
 * Reads the table of types: by the contents of a storage, then by its CLSID, then by its CompObj.
 */
final class DocumentTypes {
  private static final DocumentType[] ROWS = DocumentType.values();
  private static final Map<UUID, DocumentType> BY_CLSID = new HashMap<>();
  private static final Map<UUID, DocumentType> BY_HEADER = new HashMap<>();

  /** The signs in the contents, in the order of their rows. */
  private static final List<Test> TESTS = new ArrayList<>();

  private record Test(DocumentType row, Sign sign, long neededLengths) {}

  static {
    for (DocumentType row : ROWS) {
      for (Sign sign : row.signs()) {
        if (sign instanceof Sign.Clsid clsid) {
          BY_CLSID.put(clsid.value(), row);
        } else if (sign instanceof Sign.HeaderClsid clsid) {
          BY_HEADER.put(clsid.value(), row);
        } else if (!(sign instanceof Sign.Like)) {
          TESTS.add(new Test(row, sign, sign.neededLengths()));
        }
      }
    }
  }

  private DocumentTypes() {}

  static DocumentType byClsid(UUID clsid) {
    return BY_CLSID.getOrDefault(clsid, DocumentType.UNKNOWN);
  }

  static DocumentType byHeader(CompoundFile file) {
    return BY_HEADER.getOrDefault(file.headerClsid(), DocumentType.UNKNOWN);
  }

  static DocumentType of(CompoundFile file) throws IOException {
    DocumentType type = byHeader(file);
    return type != DocumentType.UNKNOWN ? type : of(file.root());
  }

  static DocumentType of(StorageEntry storage) throws IOException {
    Sign.Subject subject = Sign.Subject.of(storage, byClsid(storage.clsid()));
    for (Test test : TESTS) {
      if (subject.hasAll(test.neededLengths) && test.sign.shows(test.row, subject)) {
        return isLike(subject.byClsid(), test.row) ? subject.byClsid() : test.row;
      }
    }
    return subject.byClsid() != DocumentType.UNKNOWN
        ? subject.byClsid()
        : CompObj.readIfSound(storage)
            .map(object -> byClsid(object.clsid()))
            .orElse(DocumentType.UNKNOWN);
  }

  private static boolean isLike(DocumentType variant, DocumentType row) {
    for (Sign sign : variant.signs()) {
      if (sign instanceof Sign.Like like && like.row() == row) {
        return true;
      }
    }
    return false;
  }

  /** The kind of installer file, if it is one. This reads no stream. */
  static Optional<DocumentType> installer(StorageEntry storage) {
    Sign.Subject subject = Sign.Subject.of(storage, byClsid(storage.clsid()));
    if (subject.byClsid() == DocumentType.MSI || isLike(subject.byClsid(), DocumentType.MSI)) {
      return Optional.of(subject.byClsid());
    }
    for (Sign sign : DocumentType.MSI.signs()) {
      if (sign instanceof Sign.Names names && names.shows(DocumentType.MSI, subject)) {
        return Optional.of(DocumentType.MSI);
      }
    }
    return Optional.empty();
  }
}
