package docfile.ole;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileBuilder;
import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * An object that a document holds as a storage. Immutable; it can be saved while the compound file
 * is open. Objects within a stream, as PowerPoint keeps them, and plain mail attachments are not
 * storages, and are not found.
 */
public final class EmbeddedObject {
  private static final String ATTACHED_OBJECT = "__substg1.0_3701000D";
  private static final String MESSAGE_PROPERTIES = "__properties_version1.0";
  private static final String NAMED_PROPERTIES = "__nameid_version1.0";
  private static final UUID MESSAGE_CLSID = UUID.fromString("00020d0b-0000-0000-c000-000000000046");
  private static final List<String> OBJECT_STREAMS = List.of("\1Ole", OlePackage.NAME, "\3ObjInfo");

  private static final List<String> DOCUMENT_STREAMS =
      List.of(
          CompObj.NAME,
          "Workbook",
          "Book",
          "WordDocument",
          "PowerPoint Document",
          "VisioDocument",
          "EncryptedPackage",
          "Package",
          "CONTENTS");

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
  private final @Nullable StreamEntry wrapped;
  private final @Nullable CompoundFileException problem;

  private EmbeddedObject(StorageEntry storage) throws IOException {
    this.storage = storage;
    type = DocumentType.of(storage);
    OlePackage found = null;
    CompoundFileException fault = null;
    try {
      found = OlePackage.read(storage).orElse(null);
    } catch (CompoundFileException e) {
      fault = e;
    }
    olePackage = found;
    problem = fault;
    wrapped =
        switch (type) {
          case EMBEDDED_DOCX, EMBEDDED_XLSX, EMBEDDED_PPTX, EMBEDDED_OOXML -> stream("Package");
          case EMBEDDED_PDF -> stream("CONTENTS");
          default -> null;
        };
  }

  private @Nullable StreamEntry stream(String name) {
    return storage.child(name).orElse(null) instanceof StreamEntry stream ? stream : null;
  }

  /** {@return the objects below a storage at any depth, each before those that it holds} */
  public static List<EmbeddedObject> list(StorageEntry root) throws IOException {
    List<EmbeddedObject> objects = new ArrayList<>();
    for (StorageEntry storage : storagesBelow(root)) {
      objects.add(new EmbeddedObject(storage));
    }
    return Collections.unmodifiableList(objects);
  }

  static List<StorageEntry> storagesBelow(StorageEntry root) throws IOException {
    List<StorageEntry> found = new ArrayList<>();
    Deque<StorageEntry> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      StorageEntry storage = pending.pop();
      // The forms of a VBA project look like objects, but belong to the project.
      if (Macros.isProject(storage)) {
        continue;
      }
      List<Entry> children = storage.children();
      if (!storage.equals(root) && !children.isEmpty() && isObject(storage)) {
        found.add(storage);
      }
      for (int i = children.size() - 1; i >= 0; i--) {
        if (children.get(i) instanceof StorageEntry child) {
          pending.push(child);
        }
      }
    }
    return found;
  }

  private static boolean isObject(StorageEntry storage) throws IOException {
    String name = storage.name();

    if (name.equalsIgnoreCase(ATTACHED_OBJECT)
        || (name.startsWith("MBD") && name.matches("MBD\\p{XDigit}{8}"))
        || storage
            .parent()
            .filter(parent -> parent.name().equalsIgnoreCase("ObjectPool"))
            .isPresent()
        || hasAny(storage, OBJECT_STREAMS)) {
      return true;
    }
    // Most storages have nothing of the kind, and telling the type is many lookups.
    if (DocumentTypes.byClsid(storage.clsid()) == DocumentType.UNKNOWN
        && !hasAny(storage, DOCUMENT_STREAMS)) {
      return false;
    }
    // Recipients and attachments have the streams of a message, and a few names are common.
    return switch (DocumentType.of(storage)) {
      case UNKNOWN, MSG, THUMBS_DB, ZEISS -> false;
      default -> true;
    };
  }

  private static boolean hasAny(StorageEntry storage, List<String> names) {
    for (String name : names) {
      if (storage.child(name).isPresent()) {
        return true;
      }
    }
    return false;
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

  /** {@return why a Packager object cannot be unwrapped, if it cannot} */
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
        if (!name.isEmpty()) {
          return name;
        }
      }
    }
    String extension =
        switch (wrapped == null ? DocumentType.UNKNOWN : type) {
          case EMBEDDED_DOCX -> "docx";
          case EMBEDDED_XLSX -> "xlsx";
          case EMBEDDED_PPTX -> "pptx";
          case EMBEDDED_OOXML -> "zip";
          case EMBEDDED_PDF -> "pdf";
          default -> type == DocumentType.UNKNOWN ? "bin" : type.extension();
        };
    // Every attached object has the same name, and its attachment a numbered one.
    boolean attached = storage.name().equalsIgnoreCase(ATTACHED_OBJECT);
    String holder = storage.parent().map(Entry::name).orElse("");
    return (attached ? "attachment-" + holder.substring(holder.indexOf('#') + 1) : storage.name())
        + "."
        + extension;
  }

  /**
   * Writes the object as a file that opens by itself. The output is not closed.
   *
   * @throws CompoundFileException if something in it is damaged
   */
  public void writeTo(OutputStream output) throws IOException {
    if (kind() == Kind.PACKAGE) {
      try (InputStream input =
          wrapped != null
              ? wrapped.newInputStream()
              : requireNonNull(olePackage).newInputStream()) {
        input.transferTo(output);
      }
    } else if (kind() == Kind.MESSAGE) {
      writeMessage(output);
    } else {
      storage.writeTo(output);
    }
  }

  /** A message on its own has 8 more bytes of header, and the outermost one's named properties. */
  private void writeMessage(OutputStream output) throws IOException {
    CompoundFileBuilder builder = new CompoundFileBuilder();
    builder.addStorage("/", storage.metadata().withClsid(MESSAGE_CLSID).withCreated(null));
    StreamEntry properties = stream(MESSAGE_PROPERTIES);
    storage.verify();
    for (Entry child : storage.children()) {
      if (!child.equals(properties)) {
        add(builder, child);
      }
    }
    if (properties != null) {
      properties.verify();
      builder.addStream(
          MESSAGE_PROPERTIES, Math.max(24, properties.size()) + 8, () -> widened(properties));
    }
    StorageEntry holder = storage;
    while (holder.child(NAMED_PROPERTIES).isEmpty() && holder.parent().isPresent()) {
      holder = holder.parent().get();
    }
    if (!holder.equals(storage) && holder.child(NAMED_PROPERTIES).isPresent()) {
      add(builder, holder.child(NAMED_PROPERTIES).get());
    }
    builder.writeTo(output);
  }

  private static InputStream widened(StreamEntry properties) throws IOException {
    InputStream rest = properties.newInputStream();
    return new SequenceInputStream(
        new ByteArrayInputStream(Arrays.copyOf(rest.readNBytes(24), 32)), rest);
  }

  private static void add(CompoundFileBuilder builder, Entry top) throws IOException {
    Map<Entry, List<String>> paths = new HashMap<>();
    for (Entry entry : top instanceof StorageEntry tree ? tree.walk().toList() : List.of(top)) {
      entry.verify();
      List<String> names =
          new ArrayList<>(paths.getOrDefault(entry.parent().orElseThrow(), List.of()));
      names.add(entry.name());
      if (entry instanceof StreamEntry stream) {
        builder.restoreStream(names, stream.metadata(), stream.size(), stream::newInputStream);
      } else {
        builder.restoreStorage(names, entry.metadata());
        paths.put(entry, names);
      }
    }
  }
}
