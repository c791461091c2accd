package docfile.cli.io;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A bar on standard error, once work has taken a second, if that is a terminal. */
public final class Progress {
  public static final long UNKNOWN = -1;

  private static final int DELAY_MILLIS = 1000;
  private static final int REFRESH_MILLIS = 200;
  private static final int WIDTH = 78;

  private final PrintStream err;
  private final boolean enabled;
  private final AtomicLong done = new AtomicLong();
  private @Nullable Timer timer;
  private boolean shown;
  private boolean closed;

  Progress(PrintStream err, boolean enabled) {
    this.err = err;
    this.enabled = enabled;
  }

  public void startBytes(String task, long total) {
    start(task, total, " MiB", 1 << 20);
  }

  public void startFiles(String task, long total) {
    start(task, total, " files", 1);
  }

  /** For work that cannot say how far it is. */
  public void start(String task) {
    startFiles(task, 1);
  }

  private void start(String task, long total, String unit, long unitSize) {
    if (!enabled || timer != null) {
      return;
    }
    TimerTask refresh =
        new TimerTask() {
          private @Nullable ProgressBar bar;

          @Override
          public void run() {
            if (bar == null) {
              bar =
                  new ProgressBarBuilder()
                      .setTaskName(task)
                      .setInitialMax(total)
                      .setUnit(unit, unitSize)
                      .setStyle(ProgressBarStyle.ASCII)
                      .startsFrom(done.get(), Duration.ofMillis(DELAY_MILLIS))
                      .setUpdateIntervalMillis(REFRESH_MILLIS)
                      .continuousUpdate()
                      .setConsumer(new DelegatingProgressBarConsumer(Progress.this::draw, WIDTH))
                      .build();
            }
            bar.stepTo(done.get());
          }
        };
    timer = new Timer(true);
    timer.schedule(refresh, DELAY_MILLIS, REFRESH_MILLIS);
  }

  /** Also the place where a command notices Ctrl-C. */
  public void advance(long amount) throws InterruptedIOException {
    Interruption.check();
    done.addAndGet(amount);
  }

  /** An output that counts what passes. Closing it does nothing. */
  public OutputStream counting(OutputStream output) {
    return new BlockOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        advance(length);
        output.write(bytes, offset, length);
      }
    };
  }

  public InputStream counting(InputStream input) {
    return new FilterInputStream(input) {
      @Override
      public int read(byte[] bytes, int offset, int length) throws IOException {
        int count = input.read(bytes, offset, length);
        advance(Math.max(0, count));
        return count;
      }
    };
  }

  private synchronized void draw(String bar) {
    if (!closed) {
      err.print("\r" + bar);
      shown = true;
    }
  }

  /** Clears the line for other output. The bar comes back with its next refresh. */
  synchronized void erase() {
    if (shown) {
      err.print("\r" + " ".repeat(WIDTH) + "\r");
      shown = false;
    }
  }

  synchronized void close() {
    closed = true;
    erase();
    if (timer != null) {
      timer.cancel();
    }
  }
}
