package docfile.cli.io;

import docfile.CompoundFile;
import docfile.CompoundFileException;
import docfile.internal.text.Refusals;
import docfile.ole.content.Document;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A file that can be opened many times. Standard input or a pipe is copied to a temporary one. */
public final class Seekable implements Closeable {
  private static final int HEADER = 512;
  private static final int MAIL_HEADERS = 64 * 1024;

  private final Path path;
  private final boolean temporary;

  private Seekable(Path path, boolean temporary) {
    this.path = path;
    this.temporary = temporary;
  }

  /** For bytes of any kind. */
  public static Seekable of(Console console, Path file) throws IOException {
    return of(console, file, false);
  }

  /** Refuses what is no document, and does so before a pipe is copied. */
  public static Seekable document(Console console, Path file) throws IOException {
    if (Files.isRegularFile(file) && !Inputs.isStandardInput(file)) {
      return new Seekable(file, false);
    }
    try (InputStream input = Inputs.stream(console, file)) {
      byte[] start = input.readNBytes(MAIL_HEADERS);
      try {
        Document.open(start).close();
      } catch (CompoundFileException e) {
        // The start of a document alone looks damaged.
        if (e.reason() == CompoundFileException.Reason.NOT_COMPOUND_FILE) {
          throw e;
        }
      }
      return copy(start, input);
    }
  }

  /** Refuses other formats, and does so before a pipe is copied. */
  public static Seekable compound(Console console, Path file) throws IOException {
    return of(console, file, true);
  }

  private static Seekable of(Console console, Path file, boolean compound) throws IOException {
    if (Files.isRegularFile(file) && !Inputs.isStandardInput(file)) {
      if (compound && !CompoundFile.hasSignature(file)) {
        CompoundFile.open(file).close();
      }
      return new Seekable(file, false);
    }
    try (InputStream input = Inputs.stream(console, file)) {
      byte[] start = input.readNBytes(HEADER);
      if (compound && !CompoundFile.hasSignature(start)) {
        CompoundFile.open(start).close();
      }
      return copy(start, input);
    }
  }

  private static Seekable copy(byte[] start, InputStream rest) throws IOException {
    long limit = Inputs.options().spoolLimit();
    Seekable copy = new Seekable(Files.createTempFile("docfile-", ".tmp"), true);
    try (OutputStream output = Files.newOutputStream(copy.path)) {
      long size = 0;
      for (byte[] chunk = start; chunk.length > 0; chunk = rest.readNBytes(1 << 16)) {
        size += chunk.length;
        if (size > limit) {
          throw Refusals.longInput(limit);
        }
        output.write(chunk);
      }
    } catch (IOException | RuntimeException e) {
      copy.close();
      throw e;
    }
    return copy;
  }

  public Path path() {
    return path;
  }

  @Override
  public void close() throws IOException {
    if (temporary) {
      Files.deleteIfExists(path);
    }
  }
}
