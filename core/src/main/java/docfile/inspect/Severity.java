package docfile.inspect;

/** How much a finding matters, the worst first. */
public enum Severity {
  /** Data is lost or ambiguous. */
  ERROR,
  /** The file reads whole, but a known reader refuses it or misses entries. */
  WARNING,
  /** A harmless habit, such as the files of Office have. */
  NOTE
}
