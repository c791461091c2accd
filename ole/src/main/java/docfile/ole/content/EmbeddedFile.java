package docfile.ole.content;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.text.Escapes;
import docfile.ole.DocumentType;
import docfile.ole.OlePackage;
import docfile.ole.Problem;
import docfile.ole.internal.format.zip.Zip;
import docfile.ole.internal.search.Finding;
import docfile.ole.internal.search.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Take this to get a file out of a document, whatever holds it. {@link docfile.ole.EmbeddedObject}
 * is only for working with the storage that an object is.
 *
 * <p>Its contents can be read until its {@link EmbeddedFiles} moves on or is closed; all else
 * stays.
 */
public final class EmbeddedFile {
  private static final int LONGEST_SAFE_NAME = 60;

  /** What a file was in its document. Later versions may add more. */
  public enum Kind {
    /** A file of any kind that an object wraps. */
    PACKAGE,
    /** An object that is a document itself. */
    DOCUMENT,
    /** A mail attached to a mail. */
    MESSAGE,
    /** A file attached to a mail. */
    ATTACHMENT,
    /** A file in a ZIP archive. */
    MEMBER
  }

  private final Finding.File found;

  EmbeddedFile(Finding.File found) {
    this.found = found;
  }

  /**
   * {@return where it is} That is the path of a storage or a ZIP member, {@code /PowerPoint
   * Document#5} for an object in slides, or {@code /#1} for one in RTF, MIME or TNEF. A {@code !}
   * leads into a file that was opened.
   */
  public String path() {
    return found.path();
  }

  /** {@return how many embedded files were opened, attached mails among them, on the way to it} */
  public int depth() {
    return found.depth();
  }

  /** {@return what it was in its document} */
  public Kind kind() {
    return Kind.valueOf(found.kind().name());
  }

  /**
   * {@return its own name without any folder, or one made up with the right extension} The author
   * chose it, and others may have it too. For a path, use {@link #safeName()}.
   */
  public String name() {
    return found.name();
  }

  /**
   * {@return what the Packager or the mail calls it, as stored and with any folders; or else its
   * name}
   */
  public String label() {
    return olePackage()
        .map(OlePackage::label)
        .orElse(found.label().isEmpty() ? name() : found.label());
  }

  /**
   * {@return its name, shortened and with {@code _} for whatever a file system or terminal could
   * misread}
   */
  public String safeName() {
    String plain = name().replaceAll("[<>:\"/\\\\|?*\\p{C}\\p{Zl}\\p{Zp}]|^[.\\s-]|[.\\s]$", "_");
    int[] points = plain.codePoints().toArray();
    // The end has the extension.
    String brief =
        points.length <= LONGEST_SAFE_NAME
            ? plain
            : new String(points, 0, LONGEST_SAFE_NAME - 12)
                + new String(points, points.length - 12, 12);
    return brief.matches("(?i)(CON|PRN|AUX|NUL|CONIN\\$|CONOUT\\$|(COM|LPT).) *(\\..*)?")
        ? "_" + brief
        : brief;
  }

  /** {@return the ID by which the body of its mail can refer to it, without angle brackets} */
  public Optional<String> contentId() {
    return ifStated(found.details().contentId());
  }

  /**
   * {@return whether its mail says that it is a part of the body, such as a logo, and no attached
   * file}
   */
  public boolean isInline() {
    return found.details().inline();
  }

  /** {@return the address or path that it leads to, if it is a link} Docfile never follows it. */
  public Optional<String> linkAddress() {
    return ifStated(found.details().address());
  }

  /**
   * {@return the text under its icon, if it is an object that is shown as one} The author can have
   * typed anything there.
   */
  public Optional<String> caption() {
    return ifStated(found.details().caption());
  }

  private static Optional<String> ifStated(String text) {
    return text.isEmpty() ? Optional.empty() : Optional.of(text);
  }

  /** {@return the type of the object, if it is or was wrapped in one} */
  public Optional<DocumentType> objectType() {
    return Optional.ofNullable(found.objectType());
  }

  /** {@return the label and paths, if the Packager wrapped it} */
  public Optional<OlePackage> olePackage() {
    return Optional.ofNullable(found.olePackage());
  }

  /** {@return its size in bytes, unless it has no contents or must be written to tell} */
  public OptionalLong size() {
    Payload payload = found.payload();
    return payload == null || payload.size() < 0
        ? OptionalLong.empty()
        : OptionalLong.of(payload.size());
  }

  /** {@return whether there is anything to read} A link, and some damaged files, have nothing. */
  public boolean hasContents() {
    return found.payload() != null;
  }

  /** {@return why it cannot be read, or is given as the object that should have wrapped it} */
  public Optional<Problem> problem() {
    return Optional.ofNullable(found.problem());
  }

  /**
   * Writes it as a file that opens by itself. The output is not closed.
   *
   * @throws CompoundFileException if it has no contents, is damaged, or passes a limit
   * @throws IllegalStateException if the search has moved on
   */
  public void writeTo(OutputStream output) throws IOException {
    contents().writeTo(output);
  }

  /** {@return the bytes that {@link #writeTo} gives, and with the same failures} */
  public InputStream newInputStream() throws IOException {
    return contents().newInputStream();
  }

  /**
   * {@return whether it is an OOXML workbook that opens with no window in view} Excel hides that of
   * an embedded one. A .xls is written with it shown, but a package keeps its bytes.
   *
   * @throws IllegalStateException if the search has moved on
   */
  public boolean hasHiddenWindow() throws IOException {
    Payload payload = found.payload();
    if (payload == null || payload.size() < 0) {
      return false;
    }
    return Zip.isHiddenWorkbook(payload.slice());
  }

  private Payload contents() throws CompoundFileException {
    Payload payload = found.payload();
    if (payload == null) {
      throw new CompoundFileException(
          Reason.BAD_CONTENT,
          problem().map(Problem::message).orElse("it is a link, and has no contents"),
          -1,
          path());
    }
    return payload;
  }

  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode(path() + " (" + name() + ")", Character::isISOControl);
  }
}
