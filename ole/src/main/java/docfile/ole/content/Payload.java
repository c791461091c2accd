package docfile.ole.content;

import docfile.WholeFile;
import docfile.ole.internal.bytes.Scratch;
import docfile.ole.internal.bytes.Slice;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;

/** The bytes of an embedded file: a range of something, or what an object writes. */
final class Payload implements Closeable {
  private final Allowance allowance;
  private final WholeFile.Contents contents;
  private final long size;
  private final Scratch spool = new Scratch();
  private @Nullable Slice bytes;
  private boolean expired;

  Payload(Allowance allowance, Slice bytes) {
    this(allowance, bytes::writeTo, bytes.size());
    this.bytes = bytes;
  }

  /** Of a size that is not known. */
  Payload(Allowance allowance, WholeFile.Contents contents) {
    this(allowance, contents, -1);
  }

  private Payload(Allowance allowance, WholeFile.Contents contents, long size) {
    this.allowance = allowance;
    this.contents = contents;
    this.size = size;
  }

  long size() {
    return size;
  }

  /** Lets the search go on using this, and nobody else. */
  void expire() {
    expired = true;
  }

  void requireCurrent() {
    if (expired) {
      throw new IllegalStateException("the search has moved on from this file");
    }
  }

  void writeTo(OutputStream output) throws IOException {
    requireCurrent();
    contents.writeTo(allowance.charging(output));
  }

  InputStream newInputStream() throws IOException {
    requireCurrent();
    Slice all = slice();
    allowance.charge(all.size());
    return all.newInputStream();
  }

  Slice slice() throws IOException {
    if (bytes == null) {
      long from = spool.size();
      contents.writeTo(allowance.charging(spool));
      bytes = spool.slice().from(from);
    }
    return bytes;
  }

  @Override
  public void close() throws IOException {
    expired = true;
    spool.close();
  }
}
