package docfile.simulator;

import java.io.IOException;

/** A failure of the made-up disk. */
final class Injected extends IOException {
  private static final long serialVersionUID = 1;

  Injected(String what) {
    super(what);
  }

  static boolean caused(Throwable failure) {
    return failure instanceof Injected || (failure != null && caused(failure.getCause()));
  }
}
