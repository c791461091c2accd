package docfile.ole.internal.search;

import docfile.CompoundFileException;
import docfile.ole.Problem;
import docfile.ole.internal.bytes.Streams;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The steps that a search has still to take, the next on top. A step that fails for a fault of the
 * bytes is a problem, and costs no other.
 */
final class Agenda implements Closeable {
  private final Deque<Task> tasks = new ArrayDeque<>();
  private final Set<Problem> problems = new LinkedHashSet<>();
  private final Allowance allowance;
  private final Memory memory;
  private boolean full;

  /** May add steps, and may give something. */
  interface Step {
    @Nullable Finding take() throws IOException;
  }

  interface Action {
    void run() throws IOException;
  }

  private record Task(Place place, Step step, boolean isRelease) {}

  Agenda(Allowance allowance, Memory memory) {
    this.allowance = allowance;
    this.memory = memory;
  }

  void push(Place place, Step step) {
    tasks.push(new Task(place, step, false));
  }

  void run(Place place, Action action) {
    push(place, givingNothing(action));
  }

  private static Step givingNothing(Action action) {
    return () -> {
      action.run();
      return null;
    };
  }

  /** Plans the steps of each element only when those of the one before are done. */
  <T> void each(List<T> elements, Consumer<T> planner) {
    each(elements.iterator(), planner);
  }

  private <T> void each(Iterator<T> rest, Consumer<T> planner) {
    if (rest.hasNext()) {
      run(
          Place.TOP,
          () -> {
            T element = rest.next();
            each(rest, planner);
            planner.accept(element);
          });
    }
  }

  /** Closes a resource once the steps that are pushed from now on are done. */
  <T extends Closeable> T own(T resource) {
    tasks.push(new Task(Place.TOP, givingNothing(resource::close), true));
    return resource;
  }

  @Nullable Finding next() throws IOException {
    while (!full && !tasks.isEmpty()) {
      Task task = tasks.pop();
      try {
        if (!task.isRelease && allowance.isSpent()) {
          close();
          allowance.charge(Long.MAX_VALUE);
        }
        Finding finding = task.step.take();
        if (finding != null) {
          return finding;
        }
      } catch (CompoundFileException e) {
        report(Streams.problem(task.place.shownPath(), e));
      }
    }
    close();
    return null;
  }

  /** A problem for which there is no room ends the search, and that is the last problem. */
  void report(Problem problem) {
    if (full || !problems.add(problem)) {
      return;
    }
    try {
      memory.keep(Memory.sizeOf(problem), "the search ends here, since it");
    } catch (CompoundFileException e) {
      full = true;
      problems.add(new Problem(Problem.Kind.LIMIT, problem.path(), e.problem()));
    }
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
