package docfile.internal.write;

import docfile.internal.device.Buffers;
import docfile.internal.device.IoAction;
import docfile.internal.directory.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Nodes that are filled apart from the tree and linked last, so that a failure leaves no part.
 *
 * <p>The transaction's monitor is free while a draft waits for its input, which may come from
 * another thread or file. Only a commit has to wait, by taking this object's monitor first.
 */
public final class Drafts {
  private final Transaction transaction;

  /** Guarded by the transaction, whose rollback empties it. */
  final Set<Node> open = new HashSet<>();

  private byte @Nullable [] spareChunk;

  Drafts(Transaction transaction) {
    this.transaction = transaction;
  }

  /** Fills a draft and links it. The check runs before each of the two. */
  public synchronized void build(
      Node draft, IoAction<Node> check, IoAction<Node> fill, IoAction<Node> link)
      throws IOException {
    synchronized (transaction) {
      check.accept(draft);
      open.add(draft);
    }
    try {
      fill.accept(draft);
      synchronized (transaction) {
        requireOpen(draft);
        check.accept(draft);
        link.accept(draft);
        open.remove(draft);
        transaction.touch();
      }
    } finally {
      synchronized (transaction) {
        if (open.remove(draft)) {
          transaction.discard(draft);
        }
      }
    }
  }

  private void requireOpen(Node draft) throws IOException {
    transaction.requireUsable(transaction.root());
    if (!open.contains(draft)) {
      throw new IOException("the file was rolled back while a stream was being written");
    }
  }

  /** Appends to a stream that is a draft or lies within one. */
  public void append(Node draft, Node stream, ByteBuffer bytes) throws IOException {
    synchronized (transaction) {
      requireOpen(draft);
      transaction.write(stream, stream.size(), bytes);
    }
  }

  public void append(Node draft, Node stream, InputStream input) throws IOException {
    // Taken out while in use, since the input may be a program that edits this file too.
    byte[] chunk = spareChunk != null ? spareChunk : new byte[Buffers.CHUNK];
    spareChunk = null;
    int wanted = chunk.length;
    while (true) {
      int count = input.readNBytes(chunk, 0, wanted);
      append(draft, stream, ByteBuffer.wrap(chunk, 0, count));
      if (count < wanted) {
        break;
      }
      // The page cache takes writes fastest when they end on a multiple of their size.
      wanted = chunk.length - (int) (transaction.endOf(stream) % chunk.length);
    }
    spareChunk = chunk;
  }
}
