package docfile.internal.device;

import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads take turns; the only lock between threads in core. It is reentrant, and unlike a
 * monitor does not pin a virtual thread that waits for I/O.
 */
public final class Turns {
  private final ReentrantLock lock = new ReentrantLock();

  /** Something that is done, and may fail as I/O does. */
  public interface Step {
    void run() throws IOException;
  }

  public <T extends @Nullable Object> T call(IoCall<T> call) throws IOException {
    lock.lock();
    try {
      return call.call();
    } finally {
      lock.unlock();
    }
  }

  /** For the one call that is too frequent for a lambda. It ends with {@link #leave}. */
  @SuppressWarnings("LockNotBeforeTry")
  public void enter() {
    lock.lock();
  }

  public void leave() {
    lock.unlock();
  }

  public void run(Step step) throws IOException {
    lock.lock();
    try {
      step.run();
    } finally {
      lock.unlock();
    }
  }

  public <T extends @Nullable Object> T get(Supplier<T> value) {
    lock.lock();
    try {
      return value.get();
    } finally {
      lock.unlock();
    }
  }
}
