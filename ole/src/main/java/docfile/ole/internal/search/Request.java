package docfile.ole.internal.search;

import java.util.Map;
import java.util.Set;

/**
 * What an edit is to do.
 *
 * @param attachments the names or paths of single attachments to remove
 * @param modules the bytes of source files, by their names
 * @param extension that which the copy will have, in lower case; or empty
 */
public record Request(
    boolean stripsMacros,
    boolean stripsAllAttachments,
    Set<String> attachments,
    Map<String, byte[]> modules,
    String extension) {
  public boolean imports() {
    return !modules.isEmpty();
  }

  public boolean changesMacros() {
    return stripsMacros || imports();
  }
}
