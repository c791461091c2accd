package docfile.ole.internal.search;

import static java.util.Objects.requireNonNull;

import docfile.WholeFile;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import org.jspecify.annotations.Nullable;

/** The bytes of an embedded file: a range of something, or what an object writes. */
public final class Payload implements Closeable {
  private final Allowance allowance;
  private final WholeFile.Contents contents;
  private final long size;
  private final @Nullable Scratch scratch;
  private @Nullable Slice bytes;
  private boolean expired;

  Payload(Allowance allowance, Slice bytes) {
    this(allowance, null, bytes::writeTo, bytes.size());
    this.bytes = bytes;
  }

  /** Of a size that is not known. */
  Payload(Allowance allowance, Scratch scratch, WholeFile.Contents contents) {
    this(allowance, scratch, contents, -1);
  }

  private Payload(
      Allowance allowance, @Nullable Scratch scratch, WholeFile.Contents contents, long size) {
    this.scratch = scratch;
    this.allowance = allowance;
    this.contents = contents;
    this.size = size;
  }

  public long size() {
    return size;
  }

  void expire() {
    expired = true;
  }

  private void requireCurrent() {
    if (expired) {
      throw tooLate();
    }
  }

  private static IllegalStateException tooLate() {
    return new IllegalStateException(
        "the search has moved on from this file; read its contents before asking for the next file, and before closing the search or the document");
  }

  public void writeTo(OutputStream output) throws IOException {
    requireCurrent();
    contents.writeTo(allowance.charging(output));
  }

  public InputStream newInputStream() throws IOException {
    Slice all = slice();
    allowance.charge(all.size());
    return new Slice(this::read, all.size()).newInputStream();
  }

  /** A stream that outlives its file works for as long as the bytes are there. */
  private int read(long position, ByteBuffer target) throws IOException {
    try {
      return requireNonNull(bytes).fill(position, target);
    } catch (ClosedChannelException | IllegalStateException e) {
      if (expired) {
        throw (IllegalStateException) tooLate().initCause(e);
      }
      throw e;
    }
  }

  public Slice slice() throws IOException {
    requireCurrent();
    if (bytes == null) {
      long from = requireNonNull(scratch).size();
      contents.writeTo(allowance.charging(scratch));
      bytes = scratch.slice().from(from);
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    expired = true;
    if (scratch != null) {
      scratch.close();
    }
  }
}
