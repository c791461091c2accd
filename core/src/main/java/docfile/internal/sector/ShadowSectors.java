package docfile.internal.sector;

import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;

/** Writes to chains by shadow paging: a sector of the last commit is copied before it changes. */
public final class ShadowSectors {
  public final Sectors sectors;
  public final Allocator allocator;

  public ShadowSectors(Sectors sectors, Allocator allocator) {
    this.sectors = sectors;
    this.allocator = allocator;
  }

  /** Writes at a position within the chain or at its end. New sectors are padded with zeros. */
  public void write(Chain chain, long position, ByteBuffer source) throws IOException {
    if (!source.hasRemaining()) {
      return;
    }
    long end = position + source.remaining();
    long had = chain.length();
    long needs = sectors.countFor(end);
    long index = position >> sectors.shift;
    while (index < Math.min(had, needs)) {
      int run = chain.runAt(index);
      long shift = chain.runSector(run) - chain.runStart(run);
      long bound = Math.min(needs, chain.runEnd(run));
      long from = index;
      boolean committed = allocator.isCommitted(index + shift);
      do {
        index++;
      } while (index < bound && allocator.isCommitted(index + shift) == committed);
      if (committed) {
        move(chain, from, index, position, end);
      }
    }
    allocator.extend(chain, needs - had, had == 0);
    sectors.write(chain, position, source);
    if (needs > had) {
      sectors.write(chain, end, Buffers.zeros(sectors.slackAfter(end)));
    }
  }

  /** Moves some of a chain to new sectors, without the bytes that are about to be overwritten. */
  private void move(Chain chain, long from, long to, long skipFrom, long skipTo)
      throws IOException {
    Chain old = chain.slice(from, to);
    Chain fresh = new Chain();
    allocator.extend(fresh, to - from, from == 0);
    long base = from << sectors.shift;
    long length = (to - from) << sectors.shift;
    copy(old, fresh, 0, Math.min(length, skipFrom - base));
    copy(old, fresh, Math.max(0, skipTo - base), length);
    chain.replace(from, fresh);
    allocator.release(old);
  }

  private void copy(Chain source, Chain target, long from, long to) throws IOException {
    for (long at = from; at < to; at += Buffers.CHUNK) {
      ByteBuffer bytes = ByteBuffer.allocate((int) Math.min(Buffers.CHUNK, to - at));
      // The file's last sector may lack its padding, which reads as zeros here.
      while (bytes.hasRemaining()) {
        sectors.read(source, at + bytes.position(), bytes);
        if (bytes.hasRemaining()) {
          int rest = sectors.slackAfter(at + bytes.position() + 1) + 1;
          bytes.position(Math.min(bytes.limit(), bytes.position() + rest));
        }
      }
      sectors.write(target, at, bytes.flip());
    }
  }

  /** Moves the sectors that a chain has from a limit up to the lowest free ones, if any. */
  public void vacate(Chain chain, long limit) throws IOException {
    for (int run = 0; limit < allocator.end() && run < chain.runCount(); run++) {
      long end = chain.runEnd(run);
      long from = chain.runStart(run) + Math.max(0, limit - chain.runSector(run));
      if (from < end) {
        move(chain, from, end, Long.MAX_VALUE, Long.MAX_VALUE);
        run = chain.runAt(end - 1);
      }
    }
  }

  /** Moves sector 0 out of a chain that another writer has led on to it. */
  public void avoidZero(Chain chain) throws IOException {
    long index = chain.lastIndexOf(0, chain.length());
    if (index > 0) {
      move(chain, index, index + 1, Long.MAX_VALUE, Long.MAX_VALUE);
    }
  }

  /** Cuts a chain to hold so many bytes, and zeroes the rest of its last sector. */
  public void truncate(Chain chain, long size) throws IOException {
    long keep = sectors.countFor(size);
    allocator.release(chain.slice(keep, chain.length()));
    chain.truncate(keep);
    if (!sectors.isSlackZero(chain, size)) {
      write(chain, size, Buffers.zeros(sectors.slackAfter(size)));
    }
  }

  /**
   * Zeroes the sectors that were given up, as far as the device holds them and up to an offset.
   *
   * @param bridge how many sectors in use may be written again, to join two writes
   */
  public void scrub(long limit, int bridge) throws IOException {
    BitSet stale = allocator.stale();
    long size = Math.min(limit, sectors.device.size());
    int first = stale.nextSetBit(0);
    while (first >= 0 && sectors.offsetOf(first) < size) {
      int end = first;
      int next = first;
      while (next >= 0 && next - end <= bridge && next - first < Buffers.CHUNK >> sectors.shift) {
        end = next + 1;
        next = stale.nextSetBit(end);
      }
      long at = sectors.offsetOf(first);
      zero(stale.get(first, end), at, (int) (Math.min(size, sectors.offsetOf(end)) - at));
      first = next;
    }
  }

  /** Writes only if some of these sectors, counted from the position, are not zero yet. */
  private void zero(BitSet some, long position, int length) throws IOException {
    ByteBuffer found = Buffers.read(sectors.device, position, length);
    byte[] wanted = new byte[length];
    found.get(0, wanted, 0, found.limit());
    some.stream()
        .map(sector -> Math.min(length, sector << sectors.shift))
        .forEach(at -> Arrays.fill(wanted, at, Math.min(length, at + sectors.size()), (byte) 0));
    if (!found.equals(ByteBuffer.wrap(wanted))) {
      sectors.device.write(position, ByteBuffer.wrap(wanted));
    }
  }

  /** The sectors of a chain as one writable device. */
  public Device view(Chain chain) {
    return new Device() {
      @Override
      public int read(long position, ByteBuffer target) throws IOException {
        return sectors.read(chain, position, target);
      }

      @Override
      public void write(long position, ByteBuffer source) throws IOException {
        ShadowSectors.this.write(chain, position, source);
      }

      @Override
      public long size() {
        return chain.length() << sectors.shift;
      }
    };
  }
}
