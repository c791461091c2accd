package docfile.ole.content;

import docfile.ole.Problem;
import docfile.ole.Protection;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Spliterators;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/**
 * The files within a document, one at a time, so that only one is inflated at once. For one thread.
 *
 * <p>Each file comes before those that it holds. After the last, the answer is complete if there
 * are no {@link #problems()}.
 */
public final class EmbeddedFiles implements Closeable, Iterable<EmbeddedFile> {
  private final Results<EmbeddedFile> results;

  EmbeddedFiles(Results<EmbeddedFile> results) {
    this.results = results;
  }

  /** {@return the next file, or null after the last} Damage is no reason to fail. */
  public @Nullable EmbeddedFile next() throws IOException {
    return results.next();
  }

  /**
   * {@return the remaining files, for a for-each loop} Its {@code hasNext} moves the search on, and
   * gives a failure to read as an {@link java.io.UncheckedIOException}.
   *
   * @throws IllegalStateException if an iterator or a stream was asked for before
   */
  @Override
  public Iterator<EmbeddedFile> iterator() {
    return Spliterators.iterator(results.spliterator());
  }

  /** {@return the same as a stream, which takes one file at a time through all its steps} */
  public Stream<EmbeddedFile> stream() {
    return StreamSupport.stream(results.spliterator(), false);
  }

  /**
   * {@return what could not be read or looked into so far, the problems of single files included}
   */
  public List<Problem> problems() {
    return results.problems();
  }

  /**
   * {@return what came of each password so far, by the path of its document} The document itself is
   * {@code /}, and is tried before the first item.
   */
  public Map<String, Protection> protections() {
    return results.protections();
  }

  /**
   * {@return the paths of the signed mails so far} Their envelopes were taken off, and nothing was
   * verified.
   */
  public List<String> unverifiedSignatures() {
    return results.unverifiedSignatures();
  }

  /** Deletes the temporary files. The document stays open, and closing it does this too. */
  @Override
  public void close() throws IOException {
    results.close();
  }
}
