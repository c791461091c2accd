package docfile.spark;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/** A file of any Hadoop file system, read at positions and never copied. */
final class HadoopChannel implements SeekableByteChannel {
  private final FSDataInputStream input;
  private final long size;
  private long position;
  private boolean open = true;

  HadoopChannel(InputFile file, Configuration hadoop) throws IOException {
    Path path = new Path(file.path());
    input = path.getFileSystem(hadoop).open(path);
    size = file.length();
  }

  /** The library only ever passes buffers on the heap. */
  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= size) {
      return -1;
    }
    int wanted = (int) Math.min(target.remaining(), size - position);
    int count =
        input.read(position, target.array(), target.arrayOffset() + target.position(), wanted);
    if (count > 0) {
      target.position(target.position() + count);
      position += count;
    }
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long newSize) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return open;
  }

  @Override
  public void close() throws IOException {
    if (open) {
      open = false;
      input.close();
    }
  }
}
