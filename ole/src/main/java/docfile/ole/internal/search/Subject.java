package docfile.ole.internal.search;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import docfile.CompoundFile;
import docfile.StorageEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What a format is asked about: the bytes of a file, or one storage of a compound file. */
public final class Subject {
  public static final int TELLING_BYTES = 512;

  private final @Nullable Slice bytes;
  private final @Nullable StorageEntry storage;
  private final String start;
  private final boolean root;
  private boolean object;
  private boolean claimed;
  private int givenCodePage;
  private @Nullable DocumentType type;
  private StatedCodePage codePage = StatedCodePage.NONE;

  private Subject(
      @Nullable Slice bytes, String start, @Nullable StorageEntry storage, boolean root) {
    this.bytes = bytes;
    this.start = start;
    this.storage = storage;
    this.root = root;
  }

  public static Subject of(Slice bytes) throws IOException {
    return new Subject(bytes, bytes.start(TELLING_BYTES), null, true);
  }

  /** The storage at which a search starts. */
  public static Subject root(StorageEntry storage) {
    return new Subject(null, "", storage, true);
  }

  static Subject part(StorageEntry storage) {
    return new Subject(null, "", storage, false);
  }

  /** An object that is to be saved, with the bytes of the file whose root it is, if any. */
  public static Subject object(
      StorageEntry storage, @Nullable Slice file, StatedCodePage codePage) {
    Subject subject = new Subject(file, "", storage, true);
    subject.object = true;
    subject.codePage = codePage;
    return subject;
  }

  /** The same document, decrypted. */
  Subject withStorage(StorageEntry plain) {
    Subject subject = new Subject(null, "", plain, root);
    subject.object = object;
    subject.claimed = true;
    subject.codePage = codePage;
    return subject;
  }

  public boolean isStorage() {
    return storage != null;
  }

  public StorageEntry storage() {
    return requireNonNull(storage);
  }

  /** A storage has bytes only if it is an object in a file of its own. */
  public boolean hasBytes() {
    return bytes != null;
  }

  public Slice bytes() {
    return requireNonNull(bytes);
  }

  /** The first bytes as Latin-1; of a storage, none. */
  public String start() {
    return start;
  }

  /** Whether an earlier format has taken it for a document of its own. */
  public boolean isClaimed() {
    return claimed;
  }

  void markAsClaimed() {
    claimed = true;
  }

  boolean isCompoundFile() {
    return CompoundFile.hasSignature(start.getBytes(ISO_8859_1));
  }

  public String path() {
    return storage == null ? "/" : storage.path();
  }

  public boolean isRoot() {
    return root;
  }

  public boolean isObject() {
    return object;
  }

  void markAsObject() {
    object = true;
  }

  /** Whether it is the root of a compound file or an object, and not a mere part of one. */
  public boolean isDocument() {
    return storage != null && (root || object);
  }

  /** Whether it is a document of a type. That spares the other storages the search for theirs. */
  public boolean is(DocumentType wanted) throws IOException {
    return isDocument() && type() == wanted;
  }

  public DocumentType type() throws IOException {
    if (type == null) {
      type = DocumentType.of(storage());
    }
    return type;
  }

  /** That of the document around an object's file, or 0. */
  public int codePage() throws IOException {
    return codePage.number();
  }

  /** The user's, for an object that is being saved and states none; or 0. */
  public int givenCodePage() {
    return givenCodePage;
  }

  void setGivenCodePage(int number) {
    givenCodePage = number;
  }

  void setCodePage(StatedCodePage stated) {
    codePage = stated;
  }
}
