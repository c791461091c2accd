package docfile.ole.internal.format;

import docfile.ole.DocumentType;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Subject;
import java.io.IOException;

/** Word up to 2003. Its objects and its project are storages, which are found as such. */
final class Word implements Format {
  private static final String STREAM = "WordDocument";
  private static final int FLAGS = 10;
  private static final int ENCRYPTED = 0x0100;
  private static final int WORD_95_COMMANDS_LENGTH = 0x11C;

  @Override
  public boolean claims(Subject subject) throws IOException {
    return subject.is(DocumentType.DOC) || subject.is(DocumentType.DOC_95);
  }

  @Override
  public void list(Subject subject, Holdings holdings) throws IOException {
    if ((Streams.number(subject.storage(), STREAM, FLAGS) & ENCRYPTED) != 0) {
      Subject plain = holdings.unlock();
      if (plain != null) {
        list(plain, holdings);
      }
    } else if (subject.is(DocumentType.DOC_95)
        && Streams.number(subject.storage(), STREAM, WORD_95_COMMANDS_LENGTH) > 2) {
      holdings.hidesMacros(
          new Problem(
              Problem.Kind.UNSUPPORTED,
              subject.path(),
              "it has commands of its own; WordBasic is not looked into"));
    }
  }
}
