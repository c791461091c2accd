package docfile.internal.store;

import docfile.internal.audit.Tail;
import docfile.internal.device.IoCall;
import docfile.internal.device.Turns;
import docfile.internal.directory.Node;
import docfile.internal.record.Header;
import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Supplier;

/** What the API needs of an open file, read-only or not. Any thread may call any method. */
public interface Store extends Closeable {
  /** Reads from the nodes, which do not change meanwhile. */
  <T> T look(Supplier<T> reading);

  /** The same for a node that must be usable, and a reading that may fail. */
  <T> T use(Node node, IoCall<T> reading) throws IOException;

  /** The lock for a position in a stream: that of the whole file if it can change. */
  Turns turnsForCursor();

  Node root();

  Header header();

  long length() throws IOException;

  Tail tail() throws IOException;

  int directorySize();

  long unlinkedBytes() throws IOException;

  /** Fails if a copy of a node, without its children, would hide damage or lack buffered bytes. */
  void prepareCopy(Node node) throws IOException;

  Content open(Node stream) throws IOException;

  /** Fails if a storage has lost children. */
  void verifyChildren(Node storage) throws IOException;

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
