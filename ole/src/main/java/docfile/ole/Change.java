package docfile.ole;

import docfile.internal.text.Escapes;

/**
 * One thing that an edit has done to the copy of a document.
 *
 * @param kind what happened
 * @param path the place in the original document
 * @param name that of the attachment or module, the new extension, or the number of bytes; or empty
 */
public record Change(Kind kind, String path, String name) {
  /** The kinds of change. Later versions may add more. */
  public enum Kind {
    /** A VBA project was removed. */
    PROJECT_REMOVED("removed the VBA project"),
    /** What was left of a project that had been deleted or replaced is gone. */
    LEFTOVERS_REMOVED("removed what was left of earlier macros"),
    /** Word keeps its list of macros together with custom keys and toolbars, so those went too. */
    COMMANDS_REMOVED("removed the list of macros, custom keys and toolbars"),
    /** The signature of the project would be void. */
    SIGNATURE_REMOVED("removed the signature of the macros, which the edit voids"),
    /** The document now has the type that its extension without macros demands. */
    TYPE_CHANGED("changed the type of the document to"),
    /** An attachment was removed. */
    ATTACHMENT_REMOVED("removed the attachment"),
    /** A module has new source. */
    MODULE_REPLACED("replaced the module"),
    /** A standard module was added. */
    MODULE_ADDED("added the module"),
    /** Office compiles the source again. */
    COMPILED_CODE_REMOVED("removed any compiled code"),
    /** The copy lacks bytes that belonged to no stream, such as those after the last sector. */
    STRAY_BYTES_DROPPED("left out what belongs to no stream:");

    private final String words;

    Kind(String words) {
      this.words = words;
    }
  }

  /** {@return a sentence for people, with control characters written as {@code \x05}} */
  @Override
  public String toString() {
    return Escapes.BACKSLASH.encode(
        kind.words + (name.isEmpty() ? "" : " " + name) + (path.equals("/") ? "" : " at " + path),
        Character::isISOControl);
  }
}
