package docfile.ole;

/** What came of the password of a document. Later versions may add more. */
public enum Protection {
  /** The password that was given opened it. */
  OPENED_BY_PASSWORD,
  /** It is encrypted, but with the password that Excel or PowerPoint tries without asking. */
  OPENED_BY_DEFAULT,
  /** None was given, and the default one does not open it. */
  NEEDS_PASSWORD,
  /** Neither the one that was given nor the default one opens it. */
  WRONG_PASSWORD
}
