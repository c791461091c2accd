package docfile.internal.device;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A device over any seekable channel. Its one position makes threads take turns. */
public final class ChannelDevice implements Device {
  private static final int MOST_PER_REMOTE_CALL = 4 * 1024 * 1024;

  private final SeekableByteChannel channel;
  private final int mostPerCall;
  private final Turns turns = new Turns();

  public ChannelDevice(SeekableByteChannel channel) {
    this.channel = channel;
    mostPerCall = isRemote() ? MOST_PER_REMOTE_CALL : Buffers.CHUNK;
  }

  /** Hides a pending interrupt, on which a file channel would close itself for all threads. */
  private <T> T call(IoCall<T> call) throws IOException {
    return turns.call(
        () -> {
          boolean interrupted = Thread.interrupted();
          try {
            return call.call();
          } finally {
            if (interrupted) {
              Thread.currentThread().interrupt();
            }
          }
        });
  }

  @Override
  public int read(long position, ByteBuffer target) throws IOException {
    // Some channels refuse a position past their end, and a damaged file asks for such.
    Buffers.Transfer read = at -> at < channel.size() ? seek(at).read(target) : -1;
    return call(() -> Buffers.transfer(position, target, mostPerCall, read));
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    if (fillsGaps()) {
      Buffers.writeZeros(this, size(), position);
    }
    call(() -> Buffers.transfer(position, source, mostPerCall, at -> seek(at).write(source)));
  }

  void requireWritable() throws IOException {
    try {
      call(() -> channel.write(ByteBuffer.allocate(0)));
    } catch (NonWritableChannelException e) {
      throw new IOException("the channel is read-only, and an edit must write to it", e);
    }
  }

  @Override
  public boolean isRemote() {
    return !(channel instanceof FileChannel);
  }

  /** Only a file's gaps are sure to read as zeros. */
  @Override
  public boolean fillsGaps() {
    return !(channel instanceof FileChannel);
  }

  private SeekableByteChannel seek(long position) throws IOException {
    channel.position(position);
    return channel;
  }

  @Override
  public long size() throws IOException {
    return call(channel::size);
  }

  @Override
  public void truncate(long size) throws IOException {
    call(() -> channel.truncate(size));
  }

  @Override
  public void force() throws IOException {
    if (channel instanceof FileChannel file) {
      call(
          () -> {
            file.force(true);
            return file;
          });
    }
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
