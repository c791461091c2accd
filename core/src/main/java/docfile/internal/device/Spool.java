package docfile.internal.device;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import docfile.Options;
import docfile.internal.text.Refusals;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** Makes a stream seekable: on the heap while it is small, then in a temporary file. */
public final class Spool {
  private Spool() {}

  /** Holds the bytes already taken from a stream, and the rest of it. */
  public static Device of(byte[] start, InputStream input, Options options) throws IOException {
    Device memory = new MemoryDevice();
    memory.write(0, ByteBuffer.wrap(start));
    if (fill(memory, input, Math.min(options.memoryLimit(), options.spoolLimit()))) {
      return memory;
    }
    Path path = Files.createTempFile("docfile-", ".tmp");
    AsynchronousFileChannel channel =
        FileDevice.channel(path, Set.of(READ, WRITE, DELETE_ON_CLOSE));
    Device file = new FileDevice(channel, channel);
    try {
      for (long at = 0; at < memory.size(); at += Buffers.CHUNK) {
        file.write(at, Buffers.read(memory, at, Buffers.CHUNK));
      }
      if (!fill(file, input, options.spoolLimit())) {
        throw Refusals.longInput(options.spoolLimit());
      }
      return file;
    } catch (IOException | RuntimeException e) {
      Buffers.closeAfter(e, file);
      throw e;
    }
  }

  /** Appends the input to the device, and tells whether it ended within the limit. */
  private static boolean fill(Device device, InputStream input, long limit) throws IOException {
    byte[] chunk = new byte[Buffers.CHUNK];
    for (long size = device.size(); size <= limit; size += chunk.length) {
      int count = input.readNBytes(chunk, 0, chunk.length);
      device.write(size, ByteBuffer.wrap(chunk, 0, count));
      if (count < chunk.length) {
        return size + count <= limit;
      }
    }
    return false;
  }
}
