package docfile.ole;

import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.ole.internal.format.Formats;
import docfile.ole.internal.format.mail.Mail;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Inventory;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Saved;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Take this only to work with the storage that an object is. To get files out of a document, take
 * {@link docfile.ole.content.EmbeddedFile}, which also covers attachments, objects in slides, OOXML
 * and RTF.
 *
 * <p>It is an object that a compound file holds as a storage. Immutable; it can be saved while that
 * file is open.
 */
public final class EmbeddedObject {

  /** The three ways in which an object is saved. */
  public enum Kind {
    /** It wraps a file of any kind, and is saved as that file. */
    PACKAGE,
    /** It is saved as a compound file. */
    DOCUMENT,
    /** It is a mail attached to a mail, and is saved as a .msg file. */
    MESSAGE
  }

  private final StorageEntry storage;
  private final DocumentType type;
  private final int codePage;
  private final Saved saved;

  private EmbeddedObject(StorageEntry storage, int codePage) throws IOException {
    this.storage = storage;
    this.codePage = codePage;
    Subject object = subject();
    type = object.type();
    saved = Formats.ALL.save(object, Memory.byDefault());
  }

  private Subject subject() {
    return Subject.object(storage, null, () -> codePage);
  }

  /**
   * {@return a storage taken as an object, even if it is a root}
   *
   * @param codePage as for {@link OlePackage#read(StorageEntry, int)}
   */
  public static EmbeddedObject of(StorageEntry storage, int codePage) throws IOException {
    return new EmbeddedObject(storage, codePage);
  }

  /** {@return the objects below a storage at any depth, each before those that it holds} */
  public static List<EmbeddedObject> list(StorageEntry root) throws IOException {
    List<EmbeddedObject> objects = new ArrayList<>();
    for (StorageEntry storage : Inventory.objectsIn(root, Formats.ALL)) {
      objects.add(new EmbeddedObject(storage, 0));
    }
    return Collections.unmodifiableList(objects);
  }

  /** {@return the storage that is the object} */
  public StorageEntry storage() {
    return storage;
  }

  /** {@return the type of that storage} */
  public DocumentType type() {
    return type;
  }

  /** {@return how it is saved} A link and a malformed package are saved as documents. */
  public Kind kind() {
    return Kind.valueOf(saved.kind().name());
  }

  /** {@return the label and paths, if this is a sound Packager object} */
  public Optional<OlePackage> olePackage() {
    return Optional.ofNullable(saved.olePackage());
  }

  /** {@return why an object that wraps a file cannot be unwrapped, if it cannot} */
  public Optional<CompoundFileException> problem() {
    return Optional.ofNullable(saved.fault());
  }

  /**
   * {@return a name for the saved file} It is the last part of a package's label, or else the
   * storage's name with an extension. It comes from the file: make it safe before using it.
   */
  public String suggestedName() {
    OlePackage olePackage = saved.olePackage();
    if (olePackage != null && !olePackage.isLink()) {
      for (String path : List.of(olePackage.label(), olePackage.sourcePath())) {
        String name = FileNames.lastPart(path);
        if (!name.isBlank()) {
          return name;
        }
      }
    }
    String own = storage.parent().isPresent() ? storage.name() : "object";
    return Mail.stemOf(storage).orElse(own) + "." + saved.extension();
  }

  /**
   * Writes the object as a file that opens by itself. A workbook gets its window shown. The output
   * is not closed.
   *
   * @throws CompoundFileException if something in it is damaged
   */
  public void writeTo(OutputStream output) throws IOException {
    // A wrapped file is read through a channel, and threads may share this object.
    Saved own = saved.bytes() == null ? saved : Formats.ALL.save(subject(), Memory.byDefault());
    own.contents().writeTo(output);
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return "EmbeddedObject[" + storage + ", " + type + "]";
  }
}
