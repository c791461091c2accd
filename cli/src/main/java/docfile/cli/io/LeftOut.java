package docfile.cli.io;

import docfile.CompoundFile;
import java.io.IOException;
import java.nio.file.Path;

/** Says what a copy of a file does not have. */
public final class LeftOut {
  private LeftOut() {}

  public static void warn(Console console, Path path, CompoundFile file) throws IOException {
    long unlinked = file.unlinkedBytes();
    if (unlinked > 0) {
      console.warn(
          path
              + ": left out "
              + Text.count(unlinked, "byte")
              + " in streams to which no link leads; `docfile repair` brings them back");
    }
    warnOfTrailer(console, path, file.trailingBytes());
  }

  public static void warnOfTrailer(Console console, Path path, long bytes) {
    if (bytes > 0) {
      console.warn(
          path + ": left out " + Text.count(bytes, "byte") + " after the last sector in use");
    }
  }
}
