package docfile.ole;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.ole.internal.Attachment;
import docfile.ole.internal.ObjectStorages;
import docfile.ole.internal.StorageCopies;
import docfile.ole.internal.Wrappers;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An object that a document holds as a storage. Immutable; it can be saved while the compound file
 * is open. {@link docfile.ole.content.Document} also finds attachments, and objects in slides.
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
  private final @Nullable OlePackage olePackage;
  private final Wrappers.@Nullable Wrapped wrapped;
  private final @Nullable CompoundFileException problem;

  private EmbeddedObject(StorageEntry storage, int codePage) throws IOException {
    this.storage = storage;
    type = DocumentType.of(storage);
    OlePackage found = null;
    Wrappers.Wrapped file = null;
    CompoundFileException fault = null;
    try {
      found = OlePackage.read(storage, codePage).orElse(null);
      file = Wrappers.unwrap(storage, type);
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      fault = e;
    }
    olePackage = found;
    wrapped = file;
    problem = fault;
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
    for (StorageEntry storage : ObjectStorages.storages(root)) {
      if (!storage.equals(root) && ObjectStorages.isObject(storage)) {
        objects.add(new EmbeddedObject(storage, 0));
      }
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
    if (wrapped != null || (olePackage != null && !olePackage.isLink())) {
      return Kind.PACKAGE;
    }
    return type == DocumentType.MSG ? Kind.MESSAGE : Kind.DOCUMENT;
  }

  /** {@return the label and paths, if this is a sound Packager object} */
  public Optional<OlePackage> olePackage() {
    return Optional.ofNullable(olePackage);
  }

  /** {@return why an object that wraps a file cannot be unwrapped, if it cannot} */
  public Optional<CompoundFileException> problem() {
    return Optional.ofNullable(problem);
  }

  /**
   * {@return a name for the saved file} It is the last part of a package's label, or else the
   * storage's name with an extension. It comes from the file: make it safe before using it.
   */
  public String suggestedName() {
    if (olePackage != null && !olePackage.isLink()) {
      for (String path : List.of(olePackage.label(), olePackage.sourcePath())) {
        String name = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
        if (!name.isBlank()) {
          return name;
        }
      }
    }
    String extension =
        wrapped != null
            ? wrapped.extension()
            : type == DocumentType.UNKNOWN ? "bin" : type.extension();
    // Every attached object has the same name, and its attachment a numbered one.
    boolean attached = storage.name().equalsIgnoreCase(Attachment.OBJECT);
    String own = storage.parent().isPresent() ? storage.name() : "object";
    String holder = storage.parent().map(Entry::name).orElse("");
    return (attached ? "attachment-" + holder.substring(holder.indexOf('#') + 1) : own)
        + "."
        + extension;
  }

  /**
   * Writes the object as a file that opens by itself. A workbook gets its window shown. The output
   * is not closed.
   *
   * @throws CompoundFileException if something in it is damaged
   */
  public void writeTo(OutputStream output) throws IOException {
    if (wrapped != null) {
      // A slice of its own, since threads may share this object.
      requireNonNull(Wrappers.unwrap(storage, type)).bytes().writeTo(output);
    } else if (kind() == Kind.PACKAGE) {
      try (InputStream input = requireNonNull(olePackage).newInputStream()) {
        input.transferTo(output);
      }
    } else if (kind() == Kind.MESSAGE) {
      StorageCopies.writeMessage(storage, output);
    } else {
      StorageCopies.writeDocument(storage, output);
    }
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return "EmbeddedObject[" + storage + ", " + type + "]";
  }
}
