package docfile.ole.internal.bytes;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the attributes of a tag, since this module does without the JDK's XML parser. */
public final class XmlAttributes {
  private static final Pattern ATTRIBUTE =
      Pattern.compile("(?<!\\w)(\\w++)\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)')");
  private static final Pattern ENTITY =
      Pattern.compile("&(?:#(\\d{1,5})|#x(\\p{XDigit}{1,4})|(amp|lt|gt|quot|apos));");
  private static final Map<String, String> NAMED =
      Map.of("amp", "&", "lt", "<", "gt", ">", "quot", "\"", "apos", "'");

  private XmlAttributes() {}

  /** By their names without a prefix. */
  public static Map<String, String> of(String tag) {
    Map<String, String> attributes = new HashMap<>();
    for (Matcher found = ATTRIBUTE.matcher(tag); found.find(); ) {
      attributes.put(
          found.group(1), unescaped(found.group(2) != null ? found.group(2) : found.group(3)));
    }
    return attributes;
  }

  public static String unescaped(String value) {
    return ENTITY
        .matcher(value)
        .replaceAll(
            entity ->
                Matcher.quoteReplacement(
                    entity.group(3) != null
                        ? NAMED.get(entity.group(3))
                        : Character.toString(
                            entity.group(1) != null
                                ? Integer.parseInt(entity.group(1))
                                : Integer.parseInt(entity.group(2), 16))));
  }
}
