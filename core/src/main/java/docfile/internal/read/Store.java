package docfile.internal.read;

import docfile.CompoundFileException;
import docfile.internal.directory.Node;
import docfile.internal.record.Header;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;

/** What the API needs of an open file, read-only or not. */
public interface Store extends Closeable {
  Node root();

  Header header();

  long length() throws IOException;

  Content open(Node stream) throws IOException;

  /** Fails if a storage has lost children. */
  void verifyChildren(Node storage) throws CompoundFileException;

  /** Fails if the bytes read so far may belong to different commits. */
  void confirm() throws IOException;

  /** Changes whenever the contents of a stream may have changed. */
  long revision();

  /** Fails if the file is closed, or if the node is no longer in it. */
  void requireUsable(Node node) throws IOException;

  /** The bytes of one stream. */
  interface Content {
    /** Reads at least one byte of a range within the stream's size, or fails on damage there. */
    int read(long position, ByteBuffer target) throws IOException;

    /** Fails if any byte is missing, without reading the stream. */
    void verify() throws IOException;
  }
}
