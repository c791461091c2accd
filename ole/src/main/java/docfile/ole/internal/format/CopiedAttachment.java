package docfile.ole.internal.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.StreamEntry;
import docfile.ole.DocumentType;
import docfile.ole.internal.bytes.ByteReader;
import docfile.ole.internal.bytes.CodePage;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.FileNames;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Saved;
import docfile.ole.internal.search.Subject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The object that Outlook makes of an attachment which is copied into a document. */
final class CopiedAttachment implements Format {
  private static final int LONGEST_DESCRIPTION = 4096;
  private static final int TEXTS = 4;
  private static final int BETWEEN_THE_TEXTS = 24;

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.is(DocumentType.EMBEDDED_ATTACHMENT);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    holdings.wrapsFile();
  }

  @Override
  public @Nullable Saved save(Subject object) throws IOException {
    StreamEntry contents = Streams.child(object.storage(), "AttachContents");
    if (contents == null) {
      return null;
    }
    contents.verify();
    return Saved.wrapped(Slice.of(contents), FileNames.ofLabel(nameOf(object)), "bin");
  }

  /** It has a short name, a long one, a label and an extension; first 8-bit, then in UTF-16. */
  private static String nameOf(Subject object) throws IOException {
    StreamEntry stream = Streams.child(object.storage(), "AttachDesc");
    ByteReader in =
        new ByteReader(
            (stream == null ? "" : Streams.startOf(stream, LONGEST_DESCRIPTION))
                .getBytes(ISO_8859_1));
    int stated = object.codePage();
    String name = "";
    try {
      in.i32();
      name = longestName(in, CodePage.forNarrowText(stated != 0 ? stated : object.givenCodePage()));
      in.take(BETWEEN_THE_TEXTS);
      String wide = longestName(in, CodePage.UNICODE);
      return wide.isEmpty() ? name : wide;
    } catch (CompoundFileException e) {
      // Old versions end after the 8-bit texts, and a damaged name costs only itself.
      return name;
    }
  }

  private static String longestName(ByteReader in, CodePage codePage) throws CompoundFileException {
    List<String> texts = new ArrayList<>();
    while (texts.size() < TEXTS) {
      texts.add(codePage.decode(in.take((codePage.isWide() ? 2L : 1L) * in.u8())));
    }
    Comparator<String> better =
        Comparator.comparing(FileNames::hasExtension)
            .thenComparing(text -> !text.contains("~"))
            .thenComparing(String::length);
    return Collections.max(texts.subList(0, TEXTS - 1), better);
  }
}
