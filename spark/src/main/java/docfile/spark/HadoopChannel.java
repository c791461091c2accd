package docfile.spark;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hdfs.client.HdfsDataInputStream;
import org.jspecify.annotations.Nullable;

/** A file of any Hadoop file system, read at positions and never copied. */
final class HadoopChannel implements SeekableByteChannel {
  /** A round trip takes about as long as the transfer of so many bytes. */
  private static final int READ_WHOLE = 512 * 1024;

  private final FSDataInputStream input;
  private final Traffic traffic;
  private final String name;
  private byte @Nullable [] whole;
  private final long size;
  private long position;
  private boolean open = true;

  HadoopChannel(String file, Configuration hadoop, Traffic traffic) throws IOException {
    this.traffic = traffic;
    name = file;
    Path path = new Path(file);
    FileSystem system = path.getFileSystem(hadoop);
    // Hadoop cannot name the checksum file of such a name, so there is none.
    if (system instanceof ChecksumFileSystem checking && path.getName().contains(":")) {
      system = checking.getRawFileSystem();
    }
    input = system.open(path);
    traffic.files++;
    try {
      size =
          input instanceof HdfsDataInputStream hdfs
              ? hdfs.getVisibleLength()
              : system.getFileStatus(path).getLen();
      // A local file can be edited in place, which the library has to be able to see.
      if (size <= READ_WHOLE && !Objects.equals(path.toUri().getScheme(), "file")) {
        whole = new byte[(int) size];
        fetch(0, whole, 0, whole.length);
      }
    } catch (IOException | RuntimeException e) {
      try (input) {
        throw e;
      }
    }
  }

  /** An end before the length is a file that shrank, and no fault of its bytes. */
  private void fetch(long from, byte[] target, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = input.read(from + done, target, offset + done, length - done);
      if (count < 0) {
        throw new EOFException(name + " became shorter while it was read");
      }
      traffic.calls++;
      traffic.bytes += count;
      done += count;
    }
  }

  /** The library only ever passes buffers on the heap. */
  @Override
  public int read(ByteBuffer target) throws IOException {
    if (position >= size) {
      return -1;
    }
    int wanted = (int) Math.min(target.remaining(), size - position);
    if (whole != null) {
      target.put(whole, (int) position, wanted);
    } else {
      fetch(position, target.array(), target.arrayOffset() + target.position(), wanted);
      target.position(target.position() + wanted);
    }
    position += wanted;
    return wanted;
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
