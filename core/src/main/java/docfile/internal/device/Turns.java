package docfile.internal.device;

import java.io.IOException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets threads take turns; the only lock between threads in core. It is reentrant, and unlike a
 * monitor does not pin a virtual thread that waits for I/O.
 */
@SuppressWarnings("serial") // Nothing that has one is serializable.
public final class Turns extends ReentrantLock {

  /** Something that is done, and may fail as I/O does. */
  public interface Step {
    void run() throws IOException;
  }

  public <T extends @Nullable Object> T call(IoCall<T> call) throws IOException {
    lock();
    try {
      return call.call();
    } finally {
      unlock();
    }
  }

  public void run(Step step) throws IOException {
    lock();
    try {
      step.run();
    } finally {
      unlock();
    }
  }

  public <T extends @Nullable Object> T get(Supplier<T> value) {
    lock();
    try {
      return value.get();
    } finally {
      unlock();
    }
  }
}
