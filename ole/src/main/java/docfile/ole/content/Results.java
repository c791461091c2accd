package docfile.ole.content;

import docfile.ole.Problem;
import docfile.ole.Protection;
import docfile.ole.internal.search.Finding;
import docfile.ole.internal.search.Search;
import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The findings of one kind that a search gives, as a caller's values. */
final class Results<T> implements Closeable {
  private final Search search;
  private final Function<Finding, @Nullable T> toValue;
  private final Set<Closeable> open;
  private boolean iterated;
  private boolean finished;
  private boolean closed;

  /** It is among the open ones until it ends. */
  Results(Search search, Function<Finding, @Nullable T> toValue, Set<Closeable> open) {
    this.search = search;
    this.toValue = toValue;
    this.open = open;
  }

  @Nullable T next() throws IOException {
    for (Finding finding = search.next(); finding != null; finding = search.next()) {
      T value = toValue.apply(finding);
      if (value != null) {
        return value;
      }
    }
    finished = !closed || finished;
    open.remove(this);
    return null;
  }

  Spliterator<T> spliterator() {
    if (iterated) {
      throw new IllegalStateException(
          "a search can be gone through only once; ask the document for a new one");
    }
    iterated = true;
    return new Spliterators.AbstractSpliterator<>(
        Long.MAX_VALUE, Spliterator.ORDERED | Spliterator.NONNULL) {
      @Override
      public boolean tryAdvance(Consumer<? super T> action) {
        T value = nextUnchecked();
        if (value != null) {
          action.accept(value);
        }
        return value != null;
      }

      /** Splitting would read ahead, past the time of each item. */
      @Override
      public @Nullable Spliterator<T> trySplit() {
        return null;
      }
    };
  }

  /** A loop that ended in silence would look like a whole answer. */
  private @Nullable T nextUnchecked() {
    if (closed && !finished) {
      throw new IllegalStateException("the search or its document was closed before its end");
    }
    try {
      return next();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<Problem> problems() {
    return search.problems();
  }

  List<String> unverifiedSignatures() {
    return search.unverifiedSignatures();
  }

  Map<String, Protection> protections() {
    return search.protections();
  }

  @Override
  public void close() throws IOException {
    closed = true;
    open.remove(this);
    search.close();
  }
}
