package docfile.cli.io;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Turns arguments into paths. On Windows, where the shell does not, it expands wildcards. */
public final class FileArguments {
  private FileArguments() {}

  public static boolean isPattern(String typed) {
    // The prefix of a long path has a question mark too.
    return Platform.WINDOWS
        && (typed.contains("*") || typed.indexOf('?', typed.startsWith("\\\\?\\") ? 4 : 0) >= 0);
  }

  public static Path path(String typed) {
    try {
      return Path.of(typed);
    } catch (InvalidPathException e) {
      throw new IllegalArgumentException(
          typed
              + (Platform.WINDOWS
                  ? ": Windows allows no such file name"
                  : ": the locale's encoding, "
                      + Platform.nameCharset()
                      + ", cannot name this file; set LC_ALL=C.UTF-8"),
          e);
    }
  }

  /** The files that an argument names. Only the last name of a path can have wildcards. */
  public static List<Path> expand(String typed) throws IOException {
    if (!isPattern(typed)) {
      return List.of(path(typed));
    }
    int nameStart =
        Math.max(typed.lastIndexOf('\\'), Math.max(typed.lastIndexOf('/'), typed.lastIndexOf(':')))
            + 1;
    String glob = typed.substring(nameStart).replaceAll("[\\[\\]{}]", "\\\\$0");
    List<Path> matches = new ArrayList<>();
    try (DirectoryStream<Path> found =
        Files.newDirectoryStream(path(typed.substring(0, nameStart)), glob)) {
      found.forEach(matches::add);
    }
    if (matches.isEmpty()) {
      throw new NoSuchFileException(typed, null, "no file matches");
    }
    Collections.sort(matches);
    return matches;
  }
}
