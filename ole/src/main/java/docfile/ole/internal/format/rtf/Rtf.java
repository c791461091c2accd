package docfile.ole.internal.format.rtf;

import docfile.CompoundFileBuilder;
import docfile.ole.internal.bytes.Signature;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Details;
import docfile.ole.internal.search.FileKind;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Item;
import docfile.ole.internal.search.Memory;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.Optional;

/** An RTF document, which is read only as far as its next object. */
public final class Rtf implements Format {
  private static final Signature UTF_8_MARK = Signature.hex("EF BB BF");

  /** Word does not ask for the f. */
  private static final String START = "{\\rt";

  @Override
  public boolean claims(Subject subject) {
    String start = subject.start();
    return start
        .substring(UTF_8_MARK.test(start) ? UTF_8_MARK.end() : 0)
        .stripLeading()
        .startsWith(START);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    listFrom(new RtfObjects(subject.bytes()), 1, holdings);
  }

  private static void listFrom(RtfObjects objects, int number, Holdings holdings)
      throws IOException {
    if (objects.find()) {
      holdings.file(() -> "/#" + number, item -> open(objects, "object-" + number, item));
      holdings.then(rest -> listFrom(objects, number + 1, rest));
    }
  }

  private static void open(RtfObjects objects, String stem, Item item) throws IOException {
    int codePage = objects.codePage() != 0 ? objects.codePage() : item.givenCodePage();
    item.codePage(() -> codePage);
    item.name(FileKind.DOCUMENT, stem + ".bin");
    Ole1Object object = Ole1Object.parse(item.unpacker().decode(objects::decode), codePage);
    Slice data = object.data();
    if (data == null) {
      String target = FileNames.lastPart(object.topic());
      item.name(FileKind.DOCUMENT, target.isEmpty() ? stem : target);
      item.details(Details.ofLink(object.topic()));
      return;
    }
    Optional<CompoundFileBuilder> storage =
        data.isCompoundFile() ? Optional.empty() : object.asStorage();
    item.isObjectFile(
        storage.isPresent() ? item.unpacker().decode(storage.get()::writeTo) : data, stem, false);
  }

  @Override
  public String extension(Subject file, Memory memory) {
    return "rtf";
  }
}
