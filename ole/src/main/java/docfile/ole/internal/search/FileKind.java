package docfile.ole.internal.search;

/** What a file was in its document. The public enums have the same names. */
public enum FileKind {
  PACKAGE,
  DOCUMENT,
  MESSAGE,
  ATTACHMENT,
  MEMBER
}
