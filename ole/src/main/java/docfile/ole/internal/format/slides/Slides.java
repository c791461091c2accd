package docfile.ole.internal.format.slides;

import docfile.CompoundFileBuilder;
import docfile.CompoundFileException;
import docfile.StorageEntry;
import docfile.ole.Change;
import docfile.ole.DocumentProperties;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.ByteWriter;
import docfile.ole.internal.bytes.Inflation;
import docfile.ole.internal.bytes.Patches;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.StatedCodePage;
import docfile.ole.internal.search.Subject;
import docfile.ole.internal.search.Unpacker;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.DeflaterOutputStream;

/** A presentation, whose objects and project are compound files within a stream. */
public final class Slides implements Format {
  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.is(DocumentType.PPT);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    Presentation slides = Presentation.read(subject.storage(), holdings.memory());
    if (slides == null) {
      return;
    }
    Subject plain = slides.isEncrypted() ? holdings.unlock() : null;
    if (plain != null) {
      list(plain, holdings);
    }
    StatedCodePage codePage = new SummaryCodePage(subject.storage());
    for (long id : slides.objects()) {
      holdings.file(
          () -> slides.pathOf(id),
          item -> {
            item.codePage(codePage);
            item.isObjectFile(inflate(slides.open(id), item.unpacker()), "object-" + id, true);
          });
    }
    long project = slides.project();
    if (project != 0) {
      holdings.projectFile(
          slides.pathOf(project), unpacker -> inflate(slides.open(project), unpacker));
    }
  }

  /** Nothing moves: a project becomes an empty compound file that nothing refers to. */
  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    if (revision.request.imports() && subject.isRoot()) {
      throw revision.refusal(
          subject.path(), "modules cannot be imported into a .ppt; save it as .pptm");
    }
    Presentation slides =
        revision.request.stripsMacros()
            ? Presentation.read(subject.storage(), revision.memory())
            : null;
    if (slides == null) {
      return;
    }
    if (slides.isEncrypted()) {
      throw revision.hasPassword(subject.path());
    }
    Patches patches = new Patches(Slice.of(slides.stream()));
    for (Presentation.Header atom : slides.projectAtoms()) {
      patches.overwrite(atom.body(), new byte[(int) Math.min(8, atom.length())]);
    }
    boolean hasLeftovers = !patches.isEmpty() && slides.project() == 0;
    for (Presentation.Header record : slides.otherStorages()) {
      if (slides.isProject(record) || mayHaveMacros(slides, record, revision)) {
        hasLeftovers |= !slides.isProject(record);
        patches.overwrite(record.body(), record.length(), emptyFile(record));
      }
    }
    if (patches.isEmpty()) {
      return;
    }
    revision.requireUnsigned(subject.storage());
    revision.storages.patch(slides.stream(), patches);
    if (slides.project() != 0) {
      revision.did(Change.Kind.PROJECT_REMOVED, slides.pathOf(slides.project()), "");
    }
    if (hasLeftovers) {
      revision.did(Change.Kind.LEFTOVERS_REMOVED, slides.stream().path(), "");
    }
    revision.removeProjectSignature(subject.storage());
  }

  /** No slide shows such a record any more, so one that cannot be looked into may go too. */
  private static boolean mayHaveMacros(
      Presentation slides, Presentation.Header record, Revision revision) throws IOException {
    try {
      Slice file = inflate(slides.open(record), revision.unpacker());
      return Revision.hasTraceOfSource(file) || revision.doubtAbout(file).isPresent();
    } catch (CompoundFileException e) {
      Streams.rethrowIfChanged(e);
      return true;
    }
  }

  private static byte[] emptyFile(Presentation.Header record) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    new CompoundFileBuilder().writeTo(file);
    if (record.instance() == 0) {
      return file.toByteArray();
    }
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    stored.write(new ByteWriter().i32(file.size()).toBytes());
    try (OutputStream deflating = new DeflaterOutputStream(stored)) {
      file.writeTo(deflating);
    }
    return stored.toByteArray();
  }

  private static Slice inflate(Presentation.Stored stored, Unpacker unpacker) throws IOException {
    Slice bytes = stored.bytes();
    long size = stored.plainSize();
    return size < 0
        ? bytes
        : unpacker.inflate(
            bytes.size(), size, output -> Inflation.copy(bytes, false, size, output));
  }

  /**
   * Objects in slides are files of their own, with no summary above them. So that of the outermost
   * document is read, once.
   */
  private static final class SummaryCodePage implements StatedCodePage {
    private StorageEntry storage;
    private int number;

    SummaryCodePage(StorageEntry storage) {
      this.storage = storage;
    }

    @Override
    public int number() throws IOException {
      if (number == 0) {
        while (storage.parent().isPresent()) {
          storage = storage.parent().get();
        }
        number = DocumentProperties.read(storage).codePage();
      }
      return number;
    }
  }
}
