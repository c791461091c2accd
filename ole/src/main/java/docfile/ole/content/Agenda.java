package docfile.ole.content;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a search has still to take, the next on top. A step that fails for a fault of the
 * bytes is a problem, and costs no other.
 */
final class Agenda implements Closeable {
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Allowance allowance;

  /** May add steps, and may give a file. */
  interface Step {
    @Nullable EmbeddedFile take() throws IOException;
  }

  private record Task(Place place, Step step, boolean isRelease) {}

  Agenda(Allowance allowance) {
    this.allowance = allowance;
  }

  void push(Place place, Step step) {
    tasks.push(new Task(place, step, false));
  }

  /** Closes a resource once the steps that are pushed from now on are done. */
  <T extends Closeable> T own(T resource) {
    tasks.push(
        new Task(
            Place.TOP,
            () -> {
              resource.close();
              return null;
            },
            true));
    return resource;
  }

  @Nullable EmbeddedFile next() throws IOException {
    while (!tasks.isEmpty()) {
      Task task = tasks.pop();
      try {
        if (!task.isRelease && allowance.isSpent()) {
          close();
          allowance.charge(Long.MAX_VALUE);
        }
        EmbeddedFile file = task.step.take();
        if (file != null) {
          return file;
        }
      } catch (CompoundFileException e) {
        report(Streams.problem(task.place.path().isEmpty() ? "/" : task.place.path(), e));
      }
    }
    return null;
  }

  void report(Problem problem) {
    problems.add(problem);
  }

  List<Problem> problems() {
    return List.copyOf(problems);
  }

  @Override
  public void close() throws IOException {
    while (!tasks.isEmpty()) {
      Task task = tasks.pop();
      if (task.isRelease) {
        task.step.take();
      }
    }
  }
}
