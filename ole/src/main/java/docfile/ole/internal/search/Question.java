package docfile.ole.internal.search;

/** What a search is for. */
public enum Question {
  /** The files of the document itself. */
  FILES,
  /** Those, and the files within them. */
  ALL_FILES,
  /** The source of each module, for a caller who takes one at a time. */
  MODULES,
  /** The same for a caller who keeps them all. */
  ALL_MODULES,
  /** Whether there are macros, and each place that may hide some. */
  PRESENCE,
  /** The same, but macros in the document itself end the search. */
  QUICK_PRESENCE;

  boolean wantsFiles() {
    return this == FILES || this == ALL_FILES;
  }

  boolean wantsSource() {
    return this == MODULES || this == ALL_MODULES;
  }
}
