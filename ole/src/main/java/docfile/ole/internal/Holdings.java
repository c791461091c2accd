package docfile.ole.internal;

import docfile.CompoundFileException;
import docfile.Entry;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.Problem;
import docfile.ole.Problem.Kind;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a compound file holds, and where it cannot be looked into. Nothing is inflated for this. */
public final class Holdings {
  private static final String NOT_LOOKED_INTO = "; its objects and macros are not looked into";
  private static final int WORD_ENCRYPTED = 0x0100;
  private static final int WORD_95_COMMANDS_LENGTH = 0x11C;

  /** A password, DRM, or a certificate. */
  private static final int HWP_ENCRYPTED = 0x02 | 0x10 | 0x100 | 0x400;

  /** Where an embedded file or a VBA project is. */
  public sealed interface Item {}

  /** An object or a project that is a storage; for an object, perhaps that of an attachment. */
  public record InStorage(StorageEntry storage, @Nullable Attachment attachment) implements Item {}

  /** An attachment that is no storage. */
  public record InMail(Attachment attachment) implements Item {}

  public record InSlides(Slides slides, long id) implements Item {}

  private final StorageEntry root;
  private final List<Item> files = new ArrayList<>();
  private final List<Item> projects = new ArrayList<>();
  private final List<Problem> hiddenFiles = new ArrayList<>();
  private final List<Problem> hiddenMacros = new ArrayList<>();
  private final List<Problem> macrosWithoutSource = new ArrayList<>();
  private int objectCount;
  private boolean wrapsFiles;
  private boolean encrypted;

  public Holdings(StorageEntry root, DocumentType type) throws IOException {
    this.root = root;
    if (Wrappers.wrapsOneFile(type)) {
      files.add(new InStorage(root, null));
    }
    for (StorageEntry storage : ObjectStorages.storages(root)) {
      try {
        look(storage, type);
        storage.verify();
      } catch (CompoundFileException e) {
        hide(Streams.problem(e.path().orElse(storage.path()), e));
      }
    }
  }

  private void look(StorageEntry storage, DocumentType rootType) throws IOException {
    if (ObjectStorages.isProject(storage)) {
      projects.add(new InStorage(storage, null));
    } else if (storage.name().equalsIgnoreCase("_VBA_PROJECT")
        && storage.child("dir").isPresent()) {
      withoutSource(storage, "a VBA project in the form of Office 95");
    }
    if (storage.equals(root)) {
      lookAtDocument(storage, rootType);
    } else if (Attachment.is(storage)) {
      if (new Attachment(storage).object() == null) {
        files.add(new InMail(new Attachment(storage)));
      }
    } else if (ObjectStorages.isObject(storage)) {
      objectCount++;
      files.add(
          new InStorage(
              storage, storage.parent().filter(Attachment::is).map(Attachment::new).orElse(null)));
      lookAtDocument(storage, DocumentType.of(storage));
    }
  }

  private void lookAtDocument(StorageEntry storage, DocumentType type) throws IOException {
    wrapsFiles |= Wrappers.wrapsOneFile(type);
    switch (type) {
      case ENCRYPTED_OOXML -> locked(storage, "it is encrypted, and needs `docfile decrypt` first");
      case RIGHTS_MANAGED -> locked(storage, "it is rights-managed");
      case DOC, DOC_95 -> lookAtText(storage, type);
      case XLS, XLS_95, WORKS_SPREADSHEET -> lookAtWorkbook(storage);
      case PPT -> lookAtSlides(storage);
      case HWP -> lookAtHangul(storage);
      case MSG -> lookAtMail(storage);
      case VSD ->
          hide(
              new Problem(
                  Kind.UNSUPPORTED,
                  storage.path(),
                  "Visio compresses a drawing in its own way" + NOT_LOOKED_INTO));
      default -> {}
    }
  }

  private void lookAtText(StorageEntry storage, DocumentType type) throws IOException {
    if ((number(storage, "WordDocument", 10) & WORD_ENCRYPTED) != 0) {
      locked(storage, "it has a password");
    } else if (type == DocumentType.DOC_95
        && number(storage, "WordDocument", WORD_95_COMMANDS_LENGTH) > 2) {
      hiddenMacros.add(
          new Problem(
              Kind.UNSUPPORTED,
              storage.path(),
              "it has commands of its own; WordBasic is not looked into"));
    }
  }

  private void lookAtWorkbook(StorageEntry storage) throws IOException {
    StreamEntry stream = Workbooks.streamIn(storage);
    if (stream != null) {
      Workbooks.Facts facts = Workbooks.read(stream);
      if (facts.macroSheets()) {
        withoutSource(stream, "Excel 4 macro sheets");
      }
      if (facts.encrypted()) {
        locked(storage, "it has a password");
      }
    }
  }

  private void lookAtSlides(StorageEntry storage) throws IOException {
    Slides slides = Slides.read(storage);
    if (slides == null) {
      return;
    }
    if (slides.isEncrypted()) {
      locked(storage, "it has a password");
    }
    slides.objects().forEach(id -> files.add(new InSlides(slides, id)));
    if (slides.project() != 0) {
      projects.add(new InSlides(slides, slides.project()));
    }
  }

  /** S/MIME and rights management put the true attachments into a single one. */
  private void lookAtMail(StorageEntry storage) throws IOException {
    Attachment envelope = Attachment.envelopeOf(storage);
    StreamEntry data = envelope == null ? null : envelope.data();
    if (envelope != null && data != null) {
      Optional<Problem> problem = Unopened.ofEnvelope(envelope.storage().path(), Slice.of(data));
      encrypted |=
          storage.equals(root) && problem.isPresent() && problem.get().kind() == Kind.ENCRYPTED;
      problem.ifPresent(this::hide);
    }
  }

  private void lookAtHangul(StorageEntry storage) throws IOException {
    if ((number(storage, "FileHeader", 36) & HWP_ENCRYPTED) != 0) {
      locked(storage, "it has a password or is rights-managed");
    } else if (storage.child("BinData").orElse(null) instanceof StorageEntry data
        && data.children().stream()
            .anyMatch(child -> Entry.foldCase(child.name()).endsWith(".OLE"))) {
      hide(
          new Problem(
              Kind.UNSUPPORTED,
              data.path(),
              "Hangul keeps objects in its own way" + NOT_LOOKED_INTO));
    }
  }

  /** 32 bits of a stream, or 0 if it has none there. */
  private static long number(StorageEntry storage, String name, int offset) throws IOException {
    StreamEntry stream = Streams.child(storage, name);
    return stream == null || stream.size() < offset + 4L ? 0 : Slice.of(stream).u32(offset);
  }

  private void locked(StorageEntry storage, String cause) {
    encrypted |= storage.equals(root);
    hide(
        new Problem(
            Kind.ENCRYPTED, storage.path(), cause + "; what that hides is not looked into"));
  }

  private void hide(Problem problem) {
    hiddenFiles.add(problem);
    hiddenMacros.add(problem);
  }

  private void withoutSource(Entry entry, String what) {
    macrosWithoutSource.add(
        new Problem(
            Kind.UNSUPPORTED,
            entry.path(),
            "it has " + what + ", whose source Docfile cannot give"));
  }

  public List<Item> files() {
    return files;
  }

  /** Whether any of the files is bytes that must be opened to see what they hold. */
  public boolean hasClosedFiles() {
    return wrapsFiles || files.stream().anyMatch(item -> !(item instanceof InStorage));
  }

  /** How many of the files are storages below the root. */
  public int objectCount() {
    return objectCount;
  }

  public boolean hasMacros() {
    return !projects.isEmpty() || !macrosWithoutSource.isEmpty();
  }

  public List<Item> projects() {
    return projects;
  }

  /** Where there may be more files. */
  public List<Problem> hiddenFiles() {
    return hiddenFiles;
  }

  /** Where there may be more macros. */
  public List<Problem> hiddenMacros() {
    return hiddenMacros;
  }

  public List<Problem> macrosWithoutSource() {
    return macrosWithoutSource;
  }

  /** Whether the document itself is, and not only an object in it. */
  public boolean isEncrypted() {
    return encrypted;
  }
}
