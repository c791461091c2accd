package docfile;

import docfile.internal.directory.Node;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.SeekableByteChannel;

/**
 * A stream: a named sequence of bytes. See {@link Entry} for errors and names.
 *
 * <p>Any number of input streams, output streams and channels may be open at once, each with its
 * own position. They hold no resource of the system, and stop working when the file is closed.
 */
public final class StreamEntry extends Entry {
  private static final int LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  StreamEntry(CompoundFile file, Node node) {
    super(file, node);
  }

  /** {@return the size in bytes that the directory states} A damaged stream may have fewer. */
  public long size() {
    return store.look(() -> attached().size());
  }

  @Override
  public void verify() throws IOException {
    store.requireUsable(node);
    store.open(node).verify();
  }

  /**
   * {@return all the bytes}
   *
   * @throws CompoundFileException if some are lost, or they are too many for an array
   */
  public byte[] readAllBytes() throws IOException {
    return new StreamCursor(this).readAll(LONGEST_ARRAY);
  }

  /**
   * {@return an input that starts at the first byte} It supports {@code mark}, and skips without
   * reading. A damaged stream gives the bytes that exist and then throws {@link
   * CompoundFileException}.
   */
  public InputStream newInputStream() throws IOException {
    return new StreamInput(new StreamCursor(this));
  }

  /**
   * {@return a buffered output that replaces the contents} The stream is emptied at once. What is
   * written shows in {@link #size()} and to readers after a flush, a close or a commit. Replacing
   * the contents again ends this output.
   */
  public OutputStream newOutputStream() throws IOException {
    return StreamOutput.open(file.editable(), node);
  }

  /**
   * {@return a channel at position 0, which is writable if the file is editable} To append, move it
   * to its size. A write past the end fills the gap with zeros.
   */
  public SeekableByteChannel newChannel() throws IOException {
    return new StreamChannel(this, new StreamCursor(this));
  }
}
