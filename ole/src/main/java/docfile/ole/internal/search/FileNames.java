package docfile.ole.internal.search;

import java.util.regex.Pattern;

/** Makes the name of an embedded file from the labels and paths that its author left. */
public final class FileNames {
  private static final Pattern PATH = Pattern.compile("(?<! )\\\\|^(\\.{0,2}|\\w++:)/|/\\.\\./");

  /** What follows the dot in "v1.2" is none. */
  private static final Pattern EXTENSION = Pattern.compile("\\.(?!\\d+\\z)\\w{1,10}\\z");

  private FileNames() {}

  public static String lastPart(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** A path gives its last part. A slash in a caption, as in a date, costs nothing before it. */
  public static String ofLabel(String label) {
    return PATH.matcher(label).find() ? lastPart(label) : ofCaption(label);
  }

  public static String ofCaption(String caption) {
    return caption.replace('/', '_').replace('\\', '_');
  }

  public static boolean hasExtension(String name) {
    return EXTENSION.matcher(name).find();
  }

  public static String withExtension(String name, String extension) {
    int length = extension.length();
    return name.regionMatches(true, name.length() - length, extension, 0, length)
        ? name
        : name + extension;
  }
}
