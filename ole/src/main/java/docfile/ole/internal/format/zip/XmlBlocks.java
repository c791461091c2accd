package docfile.ole.internal.format.zip;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import docfile.CompoundFileException;
import docfile.ole.internal.bytes.Streams;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Cuts XML into blocks of whole tags. It is in UTF-8, or with a mark in UTF-16. */
@SuppressWarnings("ByteBufferBackingArray") // The buffer is our own, and has no offset.
final class XmlBlocks extends OutputStream {
  private static final int LONGEST_TAG = 256 * 1024;

  private final Consumer<String> blocks;
  private final ByteBuffer pending;
  private @Nullable Charset charset;

  XmlBlocks(Consumer<String> blocks, long size) {
    this.blocks = blocks;
    pending = ByteBuffer.allocate((int) Math.min(size, LONGEST_TAG));
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (done < length) {
      if (!pending.hasRemaining()) {
        pass(lastTag());
      }
      int count = Math.min(length - done, pending.remaining());
      pending.put(bytes, offset + done, count);
      done += count;
    }
  }

  void finish() {
    pass(pending.position());
  }

  private int lastTag() throws CompoundFileException {
    byte[] bracket = "<".getBytes(charset());
    for (int at = pending.position() - bracket.length; at > 0; at -= bracket.length) {
      if (pending.get(at) == bracket[0]
          && pending.get(at + bracket.length - 1) == bracket[bracket.length - 1]) {
        return at;
      }
    }
    throw Streams.overLimit(
        "a tag in it has more than the " + LONGEST_TAG + " bytes that are accepted");
  }

  private void pass(int end) {
    blocks.accept(new String(pending.array(), 0, end, charset()));
    pending.flip().position(end).compact();
  }

  private Charset charset() {
    if (charset == null) {
      int mark = pending.position() < 2 ? 0 : pending.getChar(0);
      charset = mark == 0xFEFF ? UTF_16BE : mark == 0xFFFE ? UTF_16LE : UTF_8;
    }
    return charset;
  }
}
