package docfile.internal.sector;

import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.device.RangeLock;
import docfile.internal.record.Marks;
import java.io.IOException;
import java.nio.ByteBuffer;

/** A device cut into numbered sectors: the file, or the mini stream for the mini sectors. */
public final class Sectors {
  public final Device device;
  public final long origin;
  public final int shift;

  public Sectors(Device device, long origin, int shift) {
    this.device = device;
    this.origin = origin;
    this.shift = shift;
  }

  public int size() {
    return 1 << shift;
  }

  public long offsetOf(long sector) {
    return origin + (sector << shift);
  }

  /** The position on the device of a position in a chain. */
  public long offsetOf(Chain chain, long position) {
    return offsetOf(chain.sectorAt(position >> shift)) + (position & (size() - 1));
  }

  public long countFor(long bytes) {
    return bytes == 0 ? 0 : ((bytes - 1) >> shift) + 1;
  }

  /** The number of bytes that follow so many in their last sector. */
  public int slackAfter(long bytes) {
    return (int) -bytes & (size() - 1);
  }

  public boolean isSlackZero(Chain chain, long bytes) throws IOException {
    int slack = slackAfter(bytes);
    if (slack == 0) {
      return true;
    }
    ByteBuffer found = Buffers.read(device, offsetOf(chain, bytes), slack);
    return found.limit() == slack && Buffers.isZero(found);
  }

  /** The number of sectors that start before an offset; the last may be incomplete. */
  public long countBefore(long offset) {
    return Math.min(countFor(Math.max(0, offset - origin)), Marks.LAST_REGULAR + 1);
  }

  /** The sector that covers the bytes reserved for locks. */
  public long rangeLockSector() {
    return (RangeLock.OFFSET - origin) >> shift;
  }

  /** Reads from a chain, with one call per run, up to its end or the first absent byte. */
  public int read(Chain chain, long position, ByteBuffer target) throws IOException {
    return transfer(chain, position, target, false);
  }

  /** Writes in place, to sectors that the chain has already. */
  public void write(Chain chain, long position, ByteBuffer source) throws IOException {
    transfer(chain, position, source, true);
  }

  private int transfer(Chain chain, long position, ByteBuffer buffer, boolean writing)
      throws IOException {
    int limit = buffer.limit();
    long end = position + buffer.remaining();
    long at = position;
    try {
      for (int run = chain.runAt(at >> shift); at < end && run < chain.runCount(); run++) {
        int count = (int) (Math.min(end, chain.runEnd(run) << shift) - at);
        long offset = offsetOf(chain.runSector(run)) + at - (chain.runStart(run) << shift);
        buffer.limit(buffer.position() + count);
        if (writing) {
          device.write(offset, buffer);
          at += count;
        } else {
          at += device.read(offset, buffer);
        }
        if (buffer.hasRemaining()) {
          break;
        }
      }
    } finally {
      buffer.limit(limit);
    }
    return (int) (at - position);
  }

  /** How many bytes of a chain come before the first that a device of this length lacks. */
  public long bytesPresent(Chain chain, long deviceLength) {
    for (int run = 0; run < chain.runCount(); run++) {
      long present = Math.max(0, deviceLength - offsetOf(chain.runSector(run)));
      if (present < chain.runLength(run) << shift) {
        return (chain.runStart(run) << shift) + present;
      }
    }
    return chain.length() << shift;
  }

  /** The sectors of a chain as one read-only device. */
  public Device view(Chain chain) {
    return new Device() {
      @Override
      public int read(long position, ByteBuffer target) throws IOException {
        return Sectors.this.read(chain, position, target);
      }

      @Override
      public long size() {
        return chain.length() << shift;
      }
    };
  }
}
