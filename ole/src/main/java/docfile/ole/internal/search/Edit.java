package docfile.ole.internal.search;

import docfile.ole.Change;
import docfile.ole.EditRefusedException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Slice;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * One edit: the formats make a copy, and a search then checks it. The copy lasts until this is
 * closed.
 */
public final class Edit implements Closeable {
  final Search search;
  final List<Change> changes = new ArrayList<>();
  boolean mustLackTraces;

  private final Limits limits;
  private final long size;

  public Edit(Catalog catalog, Limits limits, long size) {
    this.limits = limits;
    this.size = size;
    search = new Search(catalog, Question.FILES, limits, size, Given.NONE);
  }

  public Slice apply(Slice document, Request request) throws IOException {
    Slice copy = new Revision(this, request, Place.TOP).apply(document);
    if (request.imports() && !has(Change.Kind.COMPILED_CODE_REMOVED)) {
      throw new EditRefusedException(
          "there is no VBA project to import into; it must be a .doc, .xls, OOXML file or vbaProject.bin that has macros already");
    }
    if (!request.attachments().isEmpty() && !has(Change.Kind.ATTACHMENT_REMOVED)) {
      throw new EditRefusedException(
          "it is no Outlook message, and only those have attachments that can be removed");
    }
    if (request.stripsAllAttachments()) {
      requireNoAttachments(copy);
    }
    if (request.stripsMacros()) {
      requireNoMacros(copy);
    }
    return copy;
  }

  private boolean has(Change.Kind kind) {
    return changes.stream().anyMatch(change -> change.kind() == kind);
  }

  private Search newSearch(Question question) {
    Limits rest =
        new Limits(
            limits.maxDepth(),
            limits.maxBytes(),
            limits.maxRatio(),
            search.memory.left(),
            limits.maxKeyRounds());
    return new Search(search.catalog, question, rest, size, Given.NONE);
  }

  private void requireNoAttachments(Slice copy) throws IOException {
    try (Search check = newSearch(Question.FILES)) {
      check.start(copy, false);
      for (Finding finding = check.next(); finding != null; finding = check.next()) {
        if (finding instanceof Finding.File file
            && (file.kind() == FileKind.ATTACHMENT || file.kind() == FileKind.MESSAGE)) {
          throw new EditRefusedException(
              "the attachment "
                  + file.name()
                  + " cannot be removed; only those of an Outlook message can");
        }
      }
      if (!check.problems().isEmpty()) {
        throw new EditRefusedException(
            "it may still have attachments: " + describe(check.problems().get(0)));
      }
    }
  }

  private void requireNoMacros(Slice copy) throws IOException {
    Optional<String> doubt = doubt(check -> check.start(copy, false));
    if (doubt.isPresent()) {
      throw new EditRefusedException("the copy would not be free of macros: " + doubt.get());
    }
    if (mustLackTraces && Revision.hasTraceOfSource(copy)) {
      throw new EditRefusedException(
          "the copy would still have VBA source, within a stream from which Docfile cannot remove it");
    }
  }

  Optional<String> doubt(Consumer<Search> start) throws IOException {
    try (Search check = newSearch(Question.PRESENCE)) {
      start.accept(check);
      check.finish();
      return check.hasFoundMacros()
          ? Optional.of("it has macros at " + check.firstMacros() + " that Docfile cannot remove")
          : check.problems().stream().findFirst().map(Edit::describe);
    }
  }

  private static String describe(Problem problem) {
    return problem.path().equals("/")
        ? problem.message()
        : problem.path() + ": " + problem.message();
  }

  public List<Change> changes() {
    return List.copyOf(changes);
  }

  @Override
  public void close() throws IOException {
    search.close();
  }
}
