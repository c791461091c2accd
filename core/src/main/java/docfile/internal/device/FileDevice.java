package docfile.internal.device;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * A file of the default file system.
 *
 * <p>An interrupt closes a {@code FileChannel} for every thread. An asynchronous channel has the
 * same positional calls without that, and is as fast when its work runs on the calling thread.
 */
final class FileDevice implements Device {
  /** Windows completes the calls itself, and would start a thread for each executor given. */
  private static final @Nullable ExecutorService EXECUTOR =
      HostFiles.WINDOWS ? null : new CallingThread();

  private final AsynchronousFileChannel channel;
  private final Closeable release;
  private final AtomicInteger users;
  private final AtomicBoolean closed = new AtomicBoolean();

  FileDevice(AsynchronousFileChannel channel, Closeable release) {
    this(channel, release, new AtomicInteger(1));
  }

  private FileDevice(AsynchronousFileChannel channel, Closeable release, AtomicInteger users) {
    this.channel = channel;
    this.release = release;
    this.users = users;
  }

  /** Another device over the same descriptor, unless its last user has closed it. */
  @Nullable FileDevice share() {
    boolean open = users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
    return open ? new FileDevice(channel, release, users) : null;
  }

  static AsynchronousFileChannel channel(Path path, Set<? extends OpenOption> options)
      throws IOException {
    return AsynchronousFileChannel.open(path, options, EXECUTOR);
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    return Buffers.transfer(position, target, Buffers.CHUNK, at -> await(channel.read(target, at)));
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    Buffers.transfer(position, source, Buffers.CHUNK, at -> await(channel.write(source, at)));
  }

  private static int await(Future<Integer> result) throws IOException {
    boolean interrupted = false;
    try {
      while (true) {
        try {
          return result.get();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
    } catch (ExecutionException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  @Override
  public long size() throws IOException {
    return channel.size();
  }

  @Override
  public void truncate(long size) throws IOException {
    channel.truncate(size);
  }

  @Override
  public void force() throws IOException {
    channel.force(true);
  }

  @Override
  public void close() throws IOException {
    if (!closed.getAndSet(true) && users.decrementAndGet() == 0) {
      release.close();
    }
  }

  private static final class CallingThread extends AbstractExecutorService {
    @Override
    public void execute(Runnable task) {
      task.run();
    }

    @Override
    public void shutdown() {}

    @Override
    public List<Runnable> shutdownNow() {
      return List.of();
    }

    @Override
    public boolean isShutdown() {
      return false;
    }

    @Override
    public boolean isTerminated() {
      return false;
    }

    @Override
    public boolean awaitTermination(long timeout, TimeUnit unit) {
      return false;
    }
  }
}
