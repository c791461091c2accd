package docfile.ole.content;

import docfile.ole.Change;
import docfile.ole.internal.bytes.Slice;
import docfile.ole.internal.search.Edit;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * The copy that a {@link DocumentEdit} has made and checked. One of over 2 MiB is in a temporary
 * file until this is closed. For one thread at a time.
 */
public final class EditedDocument implements Closeable {
  private final Slice bytes;
  private final Edit edit;
  private final Closeable original;

  EditedDocument(Slice bytes, Edit edit, Closeable original) {
    this.bytes = bytes;
    this.edit = edit;
    this.original = original;
  }

  /** {@return what differs from the original} If nothing does, the copy has the same bytes. */
  public List<Change> changes() {
    return edit.changes();
  }

  /** {@return the size of the copy in bytes} */
  public long size() {
    return bytes.size();
  }

  /** Writes the copy. The output is not closed. */
  public void writeTo(OutputStream output) throws IOException {
    bytes.writeTo(output);
  }

  /** Releases the original, and deletes the temporary file. */
  @Override
  public void close() throws IOException {
    try (original) {
      edit.close();
    }
  }
}
