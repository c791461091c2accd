package docfile.internal.store;

import docfile.internal.device.Buffers;
import docfile.internal.device.IoAction;
import docfile.internal.device.Turns;
import docfile.internal.directory.Node;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Fills nodes apart from the tree and links them last, so that a failure leaves no part.
 *
 * <p>The file is free for others while a draft waits for its input, which may come from another
 * thread or file.
 */
public final class Drafts {
  private final EditableStore store;
  private final Turns drafting;
  private byte @Nullable [] spareChunk;

  Drafts(EditableStore store, Turns drafting) {
    this.store = store;
    this.drafting = drafting;
  }

  /** Fills a draft and links it. The check runs before each of the two. */
  public void build(
      Node draft, IoAction<Transaction> check, Turns.Step fill, IoAction<Transaction> link)
      throws IOException {
    drafting.run(
        () -> {
          store.run(transaction -> begin(transaction, draft, check));
          try {
            fill.run();
            store.run(transaction -> finish(transaction, draft, check, link));
          } finally {
            store.run(transaction -> discardIfUnfinished(transaction, draft));
          }
        });
  }

  private static void begin(Transaction transaction, Node draft, IoAction<Transaction> check)
      throws IOException {
    check.accept(transaction);
    transaction.drafts().add(draft);
  }

  private static void finish(
      Transaction transaction, Node draft, IoAction<Transaction> check, IoAction<Transaction> link)
      throws IOException {
    requireOpen(transaction, draft);
    check.accept(transaction);
    link.accept(transaction);
    transaction.drafts().remove(draft);
    transaction.touch();
  }

  private static void discardIfUnfinished(Transaction transaction, Node draft) {
    if (transaction.drafts().remove(draft)) {
      transaction.discard(draft);
    }
  }

  private static void requireOpen(Transaction transaction, Node draft) throws IOException {
    transaction.requireUsable(transaction.root());
    if (!transaction.drafts().contains(draft)) {
      throw new IOException("the file was rolled back while a stream was being written");
    }
  }

  /** Appends to a stream that is a draft or lies within one. */
  public void append(Node draft, Node stream, ByteBuffer bytes) throws IOException {
    store.run(
        transaction -> {
          requireOpen(transaction, draft);
          transaction.write(stream, stream.size(), bytes);
        });
  }

  public void append(Node draft, Node stream, InputStream input) throws IOException {
    // Taken out while in use, since the input may be a program that edits this file too.
    byte[] chunk = spareChunk != null ? spareChunk : new byte[Buffers.CHUNK];
    spareChunk = null;
    int count;
    do {
      count = input.readNBytes(chunk, 0, chunk.length);
      append(draft, stream, ByteBuffer.wrap(chunk, 0, count));
    } while (count == chunk.length);
    spareChunk = chunk;
  }
}
