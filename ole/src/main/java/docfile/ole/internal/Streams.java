package docfile.ole.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.StorageEntry;
import docfile.StreamEntry;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Small looks at streams. */
public final class Streams {
  private Streams() {}

  public static @Nullable StreamEntry child(StorageEntry storage, String name) {
    return storage.child(name).orElse(null) instanceof StreamEntry stream ? stream : null;
  }

  /** The first bytes as Latin-1, or none if they are damaged. */
  public static String startOf(StreamEntry stream, int length) throws IOException {
    try (InputStream input = stream.newInputStream()) {
      return new String(input.readNBytes(length), ISO_8859_1);
    } catch (CompoundFileException e) {
      rethrowIfChanged(e);
      return "";
    }
  }

  /** Another writer's commit is no damage, and makes every answer unsure. */
  public static void rethrowIfChanged(CompoundFileException fault) throws CompoundFileException {
    if (fault.reason() == Reason.CHANGED) {
      throw fault;
    }
  }
}
