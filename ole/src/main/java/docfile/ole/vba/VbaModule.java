package docfile.ole.vba;

/**
 * The source of one module.
 *
 * @param name its name, as the author chose it; never use that as a path
 * @param kind what it belongs to
 * @param source all its text, with the {@code Attribute} lines and the line ends as stored
 */
public record VbaModule(String name, Kind kind, String source) {
  /** The kinds of module. */
  public enum Kind {
    /** An ordinary module. */
    MODULE("bas"),
    /** A class. */
    CLASS("cls"),
    /** The code behind the document or one of its sheets. */
    DOCUMENT("cls"),
    /** The code behind a form. */
    FORM("frm");

    private final String extension;

    Kind(String extension) {
      this.extension = extension;
    }

    /** {@return the extension that the VBA editor exports it with, without the dot} */
    public String extension() {
      return extension;
    }
  }

  /**
   * {@return the lines that the VBA editor exports before the source, or none} Without them, it
   * imports a class as an ordinary module.
   */
  public String header() {
    return kind == Kind.CLASS || kind == Kind.DOCUMENT
        ? "VERSION 1.0 CLASS\r\nBEGIN\r\n  MultiUse = -1  'True\r\nEND\r\n"
        : "";
  }

  /** {@return whether it holds nothing but {@code Attribute} lines and white space} */
  public boolean hasOnlyAttributes() {
    return source.lines().allMatch(line -> line.isBlank() || line.startsWith("Attribute "));
  }
}
