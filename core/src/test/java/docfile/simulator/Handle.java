package docfile.simulator;

import java.io.IOException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.MappedByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.ReadableByteChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.channels.WritableByteChannel;

/** What one process has open of a {@link Disk}. Its fate decides how each call goes. */
final class Handle extends FileChannel {
  enum Call {
    READ,
    WRITE,
    TRUNCATE,
    FORCE,
    LOCK
  }

  /** By default, all goes well. */
  interface Fate {
    default void before(Call call) throws IOException {}

    default void after(Call call) throws IOException {}

    /** How many of so many blocks a write takes. */
    default int blocksTaken(int count) {
      return count;
    }

    /** Whether another process has a range of the lock for the moment. */
    default boolean isBorrowed(long position, long size) {
      return false;
    }

    default void headerWritten(Stored before, Stored after) {}
  }

  private final Disk disk;
  private final Fate fate;
  private long position;

  Handle(Disk disk, Fate fate) {
    this.disk = disk;
    this.fate = fate;
  }

  @Override
  public int read(ByteBuffer target) throws IOException {
    fate.before(Call.READ);
    int count = (int) Math.min(target.remaining(), disk.length() - position);
    if (count <= 0) {
      return -1;
    }
    disk.read((int) position, count, target);
    position += count;
    return count;
  }

  @Override
  public int write(ByteBuffer source) throws IOException {
    fate.before(Call.WRITE);
    long start = position;
    Stored before = disk.current();
    int blocks = (int) ((start % Disk.BLOCK + source.remaining() + Disk.BLOCK - 1) / Disk.BLOCK);
    for (int left = fate.blocksTaken(blocks); left > 0; left--) {
      byte[] block =
          new byte[(int) Math.min(source.remaining(), Disk.BLOCK - position % Disk.BLOCK)];
      source.duplicate().get(block);
      if (!disk.write((int) position, block)) {
        throw new Injected("no space left");
      }
      source.position(source.position() + block.length);
      position += block.length;
    }
    if (start < Stored.HEADER) {
      fate.headerWritten(before, disk.current());
    }
    fate.after(Call.WRITE);
    return (int) (position - start);
  }

  @Override
  public FileChannel truncate(long size) throws IOException {
    fate.before(Call.TRUNCATE);
    disk.truncate((int) size);
    fate.after(Call.TRUNCATE);
    return this;
  }

  @Override
  public void force(boolean metadata) throws IOException {
    fate.before(Call.FORCE);
    disk.force();
    fate.after(Call.FORCE);
  }

  @Override
  public FileLock tryLock(long at, long size, boolean shared) throws IOException {
    fate.before(Call.LOCK);
    if (disk.locks.stream().anyMatch(held -> held.overlaps(at, size))
        || fate.isBorrowed(at, size)) {
      return null;
    }
    Lock lock = new Lock(at, size);
    disk.locks.add(lock);
    return lock;
  }

  /** As POSIX does, without a sign, when the process closes any descriptor of the file. */
  void dropLocks() {
    disk.locks.removeIf(lock -> lock.channel() == this);
  }

  /** The same as a channel that is no file's, which cannot be locked or forced. */
  SeekableByteChannel plain() {
    InvocationHandler forward =
        (proxy, method, arguments) -> {
          try {
            return method.invoke(this, arguments);
          } catch (InvocationTargetException e) {
            throw e.getCause();
          }
        };
    Class<?>[] types = {SeekableByteChannel.class};
    return (SeekableByteChannel)
        Proxy.newProxyInstance(getClass().getClassLoader(), types, forward);
  }

  final class Lock extends FileLock {
    private boolean released;

    Lock(long at, long size) {
      super(Handle.this, at, size, false);
    }

    @Override
    public boolean isValid() {
      return !released && isOpen();
    }

    @Override
    public void release() {
      released = true;
      disk.locks.remove(this);
    }
  }

  @Override
  public long size() {
    return disk.length();
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public FileChannel position(long newPosition) {
    position = newPosition;
    return this;
  }

  @Override
  protected void implCloseChannel() {
    dropLocks();
  }

  @Override
  public long read(ByteBuffer[] targets, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long write(ByteBuffer[] sources, int offset, int length) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int read(ByteBuffer target, long at) {
    throw new UnsupportedOperationException();
  }

  @Override
  public int write(ByteBuffer source, long at) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferTo(long at, long count, WritableByteChannel target) {
    throw new UnsupportedOperationException();
  }

  @Override
  public long transferFrom(ReadableByteChannel source, long at, long count) {
    throw new UnsupportedOperationException();
  }

  @Override
  public MappedByteBuffer map(MapMode mode, long at, long size) {
    throw new UnsupportedOperationException();
  }

  @Override
  public FileLock lock(long at, long size, boolean shared) {
    throw new UnsupportedOperationException();
  }
}
