package docfile.ole.internal.format.slides;

import docfile.StorageEntry;
import docfile.ole.DocumentProperties;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.Inflation;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.StatedCodePage;
import docfile.ole.internal.search.Subject;
import docfile.ole.internal.search.Unpacker;
import java.io.IOException;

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
