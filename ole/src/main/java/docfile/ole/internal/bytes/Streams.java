package docfile.ole.internal.bytes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.StorageEntry;
import docfile.StreamEntry;
import docfile.ole.Problem;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Small looks at streams. */
public final class Streams {
  private Streams() {}

  public static @Nullable StreamEntry child(StorageEntry storage, String name) {
    return storage.child(name).orElse(null) instanceof StreamEntry stream ? stream : null;
  }

  public static StreamEntry require(StorageEntry storage, String name)
      throws CompoundFileException {
    StreamEntry stream = child(storage, name);
    if (stream == null) {
      throw ByteReader.in(storage, ByteReader.bad("the stream " + name + " is missing"));
    }
    return stream;
  }

  /** The first bytes as Latin-1, or none if they are damaged. */
  public static String startOf(StreamEntry stream, int length) throws IOException {
    try (InputStream input = stream.newInputStream()) {
      return new String(input.readNBytes((int) Math.min(length, stream.size())), ISO_8859_1);
    } catch (CompoundFileException e) {
      rethrowIfChanged(e);
      return "";
    }
  }

  /** 32 bits of a stream, or 0 if it has none there. */
  public static long number(StorageEntry storage, String name, int offset) throws IOException {
    StreamEntry stream = child(storage, name);
    return stream == null || stream.size() < offset + 4L ? 0 : Slice.of(stream).u32(offset);
  }

  /** Another writer's commit is no damage, and makes every answer unsure. */
  public static void rethrowIfChanged(CompoundFileException fault) throws CompoundFileException {
    if (fault.reason() == Reason.CHANGED) {
      throw fault;
    }
  }

  /** A fault as the problem of a place. */
  public static Problem problem(String path, CompoundFileException fault)
      throws CompoundFileException {
    rethrowIfChanged(fault);
    return new Problem(
        fault.reason() == Reason.LIMIT_EXCEEDED ? Problem.Kind.LIMIT : Problem.Kind.DAMAGED,
        path,
        fault.problem());
  }

  public static CompoundFileException overLimit(String problem) {
    return new CompoundFileException(Reason.LIMIT_EXCEEDED, problem, -1, null);
  }
}
