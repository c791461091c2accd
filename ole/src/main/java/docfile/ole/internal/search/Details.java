package docfile.ole.internal.search;

/**
 * What its holder says of a file, besides its name. Empty text says nothing.
 *
 * @param inline whether it is a part of a mail's body
 * @param address where a link leads
 * @param caption the text under the icon that shows it
 */
public record Details(String contentId, boolean inline, String address, String caption) {
  public static final Details NONE = new Details("", false, "", "");

  public static Details ofCaption(String caption) {
    return new Details("", false, "", caption);
  }

  public static Details ofLink(String address) {
    return new Details("", false, address, "");
  }
}
