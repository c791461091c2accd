package docfile.cli.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * Runs jobs on all cores, and prints their output in the order in which they were added. A job that
 * has much to say waits for its turn, so little is held.
 */
public final class OrderedJobs implements AutoCloseable {
  private static final int PIECES_HELD = 8;
  private static final int LONGEST_PIECE = 32 * 1024;
  private static final Piece LAST = new Piece(new byte[0], false);

  private final Console console;
  private final int threads;
  private final ExecutorService workers;
  private final Queue<Running> underWay = new ArrayDeque<>();
  private int status = Status.DONE;

  public interface Job {
    int run(Console console) throws IOException;
  }

  @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
  private record Piece(byte[] bytes, boolean isError) {}

  private record Running(BlockingQueue<Piece> output, Future<Integer> status) {}

  public OrderedJobs(Console console, int threads) {
    this.console = console;
    this.threads = threads;
    workers = Executors.newFixedThreadPool(threads);
  }

  public void add(Job job) throws IOException {
    BlockingQueue<Piece> output = new ArrayBlockingQueue<>(PIECES_HELD);
    underWay.add(new Running(output, workers.submit(() -> run(job, output))));
    while (underWay.size() > 4 * threads) {
      printNext();
    }
  }

  private int run(Job job, BlockingQueue<Piece> output) throws IOException, InterruptedException {
    try (Console fork = console.fork(into(output, false), into(output, true))) {
      return job.run(fork);
    } finally {
      if (!workers.isShutdown()) {
        output.put(LAST);
      }
    }
  }

  private OutputStream into(BlockingQueue<Piece> output, boolean isError) {
    return new BlockOutput() {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
          for (int at = offset;
              at < offset + length && !workers.isShutdown();
              at += LONGEST_PIECE) {
            output.put(
                new Piece(
                    Arrays.copyOfRange(bytes, at, Math.min(offset + length, at + LONGEST_PIECE)),
                    isError));
          }
        } catch (InterruptedException e) {
          Thread.currentThread().interrupt();
          throw new InterruptedIOException();
        }
      }
    };
  }

  private void printNext() throws IOException {
    Running first = underWay.remove();
    try {
      for (Piece piece = first.output.take(); piece.bytes.length > 0; piece = first.output.take()) {
        console.pass(piece.bytes, piece.isError);
      }
      status = Math.max(status, first.status.get());
      console.progress.advance(1);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw new IllegalStateException(e.getCause());
    }
  }

  /** Prints the rest, and returns the highest status. */
  public int finish() throws IOException {
    while (!underWay.isEmpty()) {
      printNext();
    }
    return status;
  }

  /** Waits for the jobs, so that none writes into an output that is being removed. */
  @Override
  public void close() {
    workers.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      workers.awaitTermination(5, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
