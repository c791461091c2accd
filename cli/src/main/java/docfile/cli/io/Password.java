package docfile.cli.io;

import docfile.ole.Protection;
import docfile.ole.content.Document;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The password that the user gave, or none. Closing wipes it. */
public final class Password implements AutoCloseable {
  private final char @Nullable [] characters;

  public Password(char @Nullable [] characters) {
    this.characters = characters;
  }

  public boolean isGiven() {
    return characters != null;
  }

  public char @Nullable [] characters() {
    return characters;
  }

  public Document addTo(Document document) {
    return characters == null ? document : document.withPassword(characters);
  }

  /**
   * Fails if it is not the password of a file that the user named. For a file within, that is only
   * a problem.
   */
  public void requireRight(Map<String, Protection> protections) throws IOException {
    Protection own = protections.get("/");
    if (own == Protection.WRONG_PASSWORD) {
      throw new IOException("the password is wrong");
    }
    if (own == Protection.OPENED_BY_DEFAULT && characters != null) {
      throw new IOException("the password is wrong; this file opens without one");
    }
  }

  /** Says so too, since people hide macros that way. */
  public static List<String> openedByDefault(
      Console console, Path file, Map<String, Protection> protections) {
    List<String> paths =
        protections.keySet().stream()
            .filter(path -> protections.get(path) == Protection.OPENED_BY_DEFAULT)
            .toList();
    for (String path : paths) {
      warnOfDefault(console, path.equals("/") ? file.toString() : file + ": " + path);
    }
    return paths;
  }

  public static void warnOfDefault(Console console, String place) {
    console.warn(place + ": it is encrypted, and was opened with Office's default password");
  }

  @Override
  public void close() {
    if (characters != null) {
      Arrays.fill(characters, '\0');
    }
  }
}
