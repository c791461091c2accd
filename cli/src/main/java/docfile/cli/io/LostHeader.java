package docfile.cli.io;

import static java.nio.charset.StandardCharsets.UTF_16LE;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Keeps a walk through a folder from passing over a compound file whose header was wiped. */
public final class LostHeader {
  private static final int SECTOR = 512;
  private static final byte[] ROOT = "Root Entry\0".getBytes(UTF_16LE);

  /** Disc images begin with zeros too, and are not worth reading to their end. */
  private static final int MOST_SECTORS = (16 << 20) / SECTOR;

  private LostHeader() {}

  /** Fails if a file of no known kind begins with zeros, and a sector of it with a directory. */
  public static void refuse(Path file) throws IOException {
    byte[] sector = new byte[SECTOR];
    try (InputStream input = Files.newInputStream(file)) {
      if (input.readNBytes(sector, 0, SECTOR) < SECTOR
          || !Arrays.equals(sector, new byte[SECTOR])) {
        return;
      }
      InputStream rest = new BufferedInputStream(input, 128 * SECTOR);
      for (int i = 0; i < MOST_SECTORS && rest.readNBytes(sector, 0, SECTOR) == SECTOR; i++) {
        if (Arrays.equals(sector, 0, ROOT.length, ROOT, 0, ROOT.length)) {
          throw new CompoundFileException(
              Reason.BAD_HEADER,
              "it seems to be a compound file whose header is destroyed; `docfile repair` can rebuild that",
              -1,
              null);
        }
      }
    }
  }
}
