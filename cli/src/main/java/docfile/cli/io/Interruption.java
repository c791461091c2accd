package docfile.cli.io;

import java.io.InterruptedIOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C into an exception in the command, so that it rolls back and removes its output. */
public final class Interruption extends Thread {
  private static final int PATIENCE_SECONDS = 10;

  /** A prompt does not notice an interrupt, and has nothing to undo. */
  static volatile boolean prompting;

  private final Thread command = Thread.currentThread();
  private final CountDownLatch finished = new CountDownLatch(1);

  private Interruption() {}

  public static Interruption watch() {
    Interruption hook = new Interruption();
    Runtime.getRuntime().addShutdownHook(hook);
    return hook;
  }

  public static void check() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException();
    }
  }

  public void done() {
    finished.countDown();
  }

  @Override
  public void run() {
    command.interrupt();
    try {
      finished.await(prompting ? 0 : PATIENCE_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
