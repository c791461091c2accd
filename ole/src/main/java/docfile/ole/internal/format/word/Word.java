package docfile.ole.internal.format.word;

import docfile.Entry;
import docfile.StorageEntry;
import docfile.ole.Change;
import docfile.ole.DocumentType;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;
import docfile.ole.internal.search.Format;
import docfile.ole.internal.search.Holdings;
import docfile.ole.internal.search.Revision;
import docfile.ole.internal.search.Subject;
import java.io.IOException;

/** Word up to 2003. Its objects and its project are storages, which are found as such. */
public final class Word implements Format {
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

  @Override
  public void edit(Subject subject, Revision revision) throws IOException {
    StorageEntry storage = subject.storage();
    Entry project = storage.child("Macros").orElse(null);
    boolean isAsked =
        revision.request.stripsMacros() || (revision.request.imports() && subject.isRoot());
    if (isAsked && (Streams.number(storage, STREAM, FLAGS) & ENCRYPTED) != 0) {
      throw revision.hasPassword(subject.path());
    }
    if (!isAsked || project == null) {
      return;
    }
    if (subject.is(DocumentType.DOC_95)) {
      throw revision.refusal(
          subject.path(), "it is a document of Word 6 or 95, which Docfile does not edit");
    }
    revision.requireUnsigned(storage);
    Tables tables = new Tables(storage);
    if (tables.hasProjectSignature()) {
      throw revision.refusal(
          subject.path(),
          "its macros are signed, and Docfile cannot remove that signature from a .doc");
    }
    if (revision.request.stripsMacros()) {
      revision.storages.drop(project);
      revision.did(Change.Kind.PROJECT_REMOVED, project.path(), "");
      tables.emptyCommands(revision);
    }
  }
}
