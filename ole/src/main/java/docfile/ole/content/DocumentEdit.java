package docfile.ole.content;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.ole.EditRefusedException;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.format.Documents;
import docfile.ole.internal.format.Formats;
import docfile.ole.internal.search.Edit;
import docfile.ole.internal.search.Request;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/**
 * What to change in the copy of a document: remove its macros, remove the attachments of an Outlook
 * message, or import VBA source. Immutable. The document itself is never changed.
 *
 * <pre>{@code
 * try (EditedDocument copy = DocumentEdit.none().withoutMacros().applyTo(path)) {
 *   copy.writeTo(output);
 *   copy.changes().forEach(System.out::println);
 * }
 * }</pre>
 */
public final class DocumentEdit {
  private static final DocumentEdit NONE =
      new DocumentEdit(new Request(false, false, Set.of(), Map.of(), ""), ContentLimits.defaults());

  private final Request request;
  private final ContentLimits limits;

  private DocumentEdit(Request request, ContentLimits limits) {
    if (request.stripsMacros() && request.imports()) {
      throw new IllegalArgumentException("one edit cannot both remove macros and import them");
    }
    this.request = request;
    this.limits = limits;
  }

  /** {@return an edit that changes nothing, to start from} */
  public static DocumentEdit none() {
    return NONE;
  }

  /**
   * {@return this edit, which also removes all VBA} The copy is searched again, and the edit is
   * refused if macros are left or any part cannot be looked into. Objects, links and fields stay.
   */
  public DocumentEdit withoutMacros() {
    return new DocumentEdit(
        new Request(
            true,
            request.stripsAllAttachments(),
            request.attachments(),
            request.modules(),
            request.extension()),
        limits);
  }

  /** {@return this edit, which also removes all attachments of an Outlook message} */
  public DocumentEdit withoutAttachments() {
    return new DocumentEdit(
        new Request(
            request.stripsMacros(),
            true,
            request.attachments(),
            request.modules(),
            request.extension()),
        limits);
  }

  /**
   * {@return this edit, which also removes each attachment that has a name} The edit is refused if
   * none has.
   *
   * @param name the name, label or path that {@link EmbeddedFile} gives
   */
  public DocumentEdit withoutAttachment(String name) {
    Set<String> names = new HashSet<>(request.attachments());
    names.add(requireNonNull(name));
    return new DocumentEdit(
        new Request(
            request.stripsMacros(),
            request.stripsAllAttachments(),
            names,
            request.modules(),
            request.extension()),
        limits);
  }

  /**
   * {@return this edit, which also replaces a module or adds a standard one} The module is the one
   * that the file names in its line {@code Attribute VB_Name}, or else the one with the name of the
   * file.
   *
   * @param fileName such as {@code Tools.bas}
   * @param source in UTF-8, UTF-16 or the code page of the project, with any line ends
   * @throws IllegalArgumentException if this edit has a file of that name already, or removes
   *     macros
   */
  public DocumentEdit withModule(String fileName, byte[] source) {
    Map<String, byte[]> modules = new LinkedHashMap<>(request.modules());
    if (modules.put(requireNonNull(fileName), source.clone()) != null) {
      throw new IllegalArgumentException("there are two files with the name " + fileName);
    }
    return new DocumentEdit(
        new Request(
            request.stripsMacros(),
            request.stripsAllAttachments(),
            request.attachments(),
            modules,
            request.extension()),
        limits);
  }

  /**
   * {@return this edit, for a copy that will be saved under a name} Office opens an OOXML document
   * only if its extension fits its type. So a .docm that is saved as .docx gets that type, and an
   * extension of another kind is refused.
   */
  public DocumentEdit savedAs(String fileName) {
    String extension =
        fileName.contains(".")
            ? fileName.substring(fileName.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT)
            : "";
    return new DocumentEdit(
        new Request(
            request.stripsMacros(),
            request.stripsAllAttachments(),
            request.attachments(),
            request.modules(),
            extension),
        limits);
  }

  /** {@return this edit with other limits} */
  public DocumentEdit withLimits(ContentLimits newLimits) {
    return new DocumentEdit(request, requireNonNull(newLimits));
  }

  /**
   * {@return the checked copy of the document in a file}
   *
   * @throws EditRefusedException if it cannot be edited safely, as when it is damaged or has a
   *     password
   * @throws CompoundFileException if it is no document
   */
  public EditedDocument applyTo(Path path) throws IOException {
    SeekableByteChannel channel = Files.newByteChannel(path);
    try {
      return applyTo(Slice.of(channel), channel);
    } catch (IOException | RuntimeException e) {
      try (channel) {
        throw e;
      }
    }
  }

  /**
   * {@return the same for a document in an array} The bytes must not change until the copy is
   * closed.
   */
  public EditedDocument applyTo(byte[] document) throws IOException {
    return applyTo(Slice.of(document, document.length), () -> {});
  }

  private EditedDocument applyTo(Slice document, Closeable resource) throws IOException {
    Documents.requireKnown(document);
    Edit edit = new Edit(Formats.ALL, limits.values, document.size());
    try {
      return new EditedDocument(edit.apply(document, request), edit, resource);
    } catch (IOException | RuntimeException e) {
      try (edit) {
        if (e instanceof CompoundFileException fault && fault.reason() != Reason.CHANGED) {
          throw (IOException)
              new EditRefusedException(
                      (fault.reason() == Reason.LIMIT_EXCEEDED ? "" : "it is damaged: ")
                          + fault.getMessage())
                  .initCause(fault);
        }
        throw e;
      }
    }
  }
}
