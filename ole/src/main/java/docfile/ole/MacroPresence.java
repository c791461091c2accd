package docfile.ole;

/** Whether a document, or a file within it, has a VBA project or an Excel 4 macro sheet. */
public enum MacroPresence {
  /** Macros were found. */
  PRESENT,
  /** Docfile has looked everywhere, and there are none. */
  ABSENT,
  /** None were found, but encryption, damage, a limit or an unsupported format may hide some. */
  UNKNOWN
}
