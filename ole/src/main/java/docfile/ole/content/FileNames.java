package docfile.ole.content;

import docfile.ole.EmbeddedObject;
import docfile.ole.OlePackage;
import docfile.ole.internal.Attachment;
import docfile.ole.internal.Extensions;
import docfile.ole.internal.bytes.Slice;
import java.io.IOException;
import java.util.regex.Pattern;

/** Makes the name of an embedded file from the labels and paths that its author left. */
final class FileNames {
  private static final Pattern PATH = Pattern.compile("(?<! )\\\\|^(\\.{0,2}|\\w++:)/|/\\.\\./");

  /** What follows the dot in "v1.2" is none. */
  private static final Pattern EXTENSION = Pattern.compile("\\.(?!\\d+\\z)\\w{1,10}\\z");

  private FileNames() {}

  static String lastPart(String path) {
    return path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
  }

  /** A path gives its last part. A slash in a caption, as in a date, costs nothing before it. */
  static String ofLabel(String label) {
    return PATH.matcher(label).find() ? lastPart(label) : ofCaption(label);
  }

  static String ofCaption(String caption) {
    return caption.replace('/', '_').replace('\\', '_');
  }

  /** For an attachment whose bytes cannot tell anything. */
  static String of(Attachment attachment, String label) {
    return ofLabel(label).isEmpty() ? attachment.number() : ofLabel(label);
  }

  static String of(Attachment attachment, String label, Slice bytes) throws IOException {
    String name = of(attachment, label);
    if (EXTENSION.matcher(name).find()) {
      return name;
    }
    String stated = attachment.extension();
    return withExtension(
        name,
        stated.isEmpty() && ofLabel(label).isEmpty() ? "." + Extensions.of(bytes, "bin") : stated);
  }

  /** The stem is empty where the object's own is best. */
  static String of(EmbeddedObject object, String stem, Payload payload) throws IOException {
    String own = object.suggestedName();
    int dot = own.lastIndexOf('.');
    OlePackage packaged = object.olePackage().filter(found -> !found.isLink()).orElse(null);
    if (packaged != null
        && !(ofLabel(packaged.label()) + lastPart(packaged.sourcePath())).isBlank()) {
      return ofPackage(ofLabel(packaged.label()), lastPart(packaged.sourcePath()));
    }
    return withExtension(
        stem.isEmpty() ? lastPart(own.substring(0, dot)) : stem,
        packaged != null ? "." + Extensions.of(payload.slice(), "bin") : own.substring(dot));
  }

  /** A label may be a caption, and the source the only place that has the extension. */
  private static String ofPackage(String label, String source) {
    if (label.isBlank()) {
      return source;
    }
    return EXTENSION.matcher(label).find() || !source.contains(".")
        ? label
        : withExtension(label, source.substring(source.lastIndexOf('.')));
  }

  private static String withExtension(String name, String extension) {
    int length = extension.length();
    return name.regionMatches(true, name.length() - length, extension, 0, length)
        ? name
        : name + extension;
  }
}
