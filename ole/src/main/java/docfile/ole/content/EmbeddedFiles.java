package docfile.ole.content;

import docfile.ole.Problem;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files within a document, one at a time, so that only one is inflated at once. For one thread.
 *
 * <p>Each file comes before those that it holds. Once {@link #next()} has given null, the answer is
 * complete if there are no {@link #problems()}.
 */
public final class EmbeddedFiles implements Closeable {
  private final Agenda agenda;
  private @Nullable Payload current;

  EmbeddedFiles(Agenda agenda) {
    this.agenda = agenda;
  }

  /** {@return the next file, or null after the last} Damage is no reason to fail. */
  public @Nullable EmbeddedFile next() throws IOException {
    expire();
    EmbeddedFile file = agenda.next();
    if (file != null) {
      current = file.payload();
      file.problem().ifPresent(agenda::report);
    }
    return file;
  }

  private void expire() {
    if (current != null) {
      current.expire();
      current = null;
    }
  }

  /**
   * {@return what could not be read or looked into so far, the problems of single files included}
   */
  public List<Problem> problems() {
    return agenda.problems();
  }

  /** Deletes the temporary files. The document stays open. */
  @Override
  public void close() throws IOException {
    expire();
    agenda.close();
  }
}
