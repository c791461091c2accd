package docfile.simulator;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;

/**
 * One file on a made-up disk, which knows what a power cut could leave of it. It refuses to let
 * anything be touched that a header reaches: the one in the cache, or one that a cut could bring
 * back.
 */
final class Disk {
  static final int BLOCK = 512;

  /** A write within one block, or with no bytes a truncation. */
  private record Change(int position, byte[] bytes) {}

  /** The locks that are held. */
  final List<Handle.Lock> locks = new ArrayList<>();

  /** The number of blocks that the file may take. Gaps take none. */
  int room = Integer.MAX_VALUE;

  private final boolean cached;
  private final Image visible;
  private Image durable;
  private final List<Change> unforced = new ArrayList<>();
  private final List<Stored> versions = new ArrayList<>();

  /** Without a cache, every write lasts at once, as writers assume that do not sync. */
  Disk(byte[] file, boolean cached) {
    this.cached = cached;
    visible = new Image(file);
    overwrite(file);
  }

  /** Another program's write, which is not judged and lasts at once. */
  void overwrite(byte[] file) {
    visible.apply(new Change(0, null));
    visible.apply(new Change(0, file));
    durable = new Image(file);
    unforced.clear();
    versions.clear();
    versions.add(Stored.of(file));
  }

  /** Another program's damage, after which the file has no version. */
  void cut(int length) {
    visible.apply(new Change(length, null));
  }

  byte[] bytes() {
    return visible.copy();
  }

  int length() {
    return visible.length;
  }

  int blocks() {
    return visible.blocks.cardinality();
  }

  Stored current() {
    return versions.get(versions.size() - 1);
  }

  /** What a power cut may leave. */
  List<Contents> candidates() {
    return versions.stream().map(version -> version.contents).toList();
  }

  void read(int position, int count, ByteBuffer target) {
    target.put(visible.bytes, position, count);
  }

  /** Writes within one block, and tells whether there was room. */
  boolean write(int position, byte[] bytes) {
    if (!visible.blocks.get(position / BLOCK) && room < Integer.MAX_VALUE && blocks() >= room) {
      return false;
    }
    requireUnreached(position, position + bytes.length, "a write");
    change(new Change(position, bytes));
    if (position < Stored.HEADER) {
      versions.add(Stored.of(bytes()));
    }
    if (!cached) {
      versions.subList(0, versions.size() - 1).clear();
    }
    return true;
  }

  void truncate(int length) {
    requireUnreached(length, Integer.MAX_VALUE, "a truncation");
    change(new Change(length, null));
  }

  private void requireUnreached(int from, int to, String what) {
    for (Stored version : versions) {
      if (from < version.reached.length()
          && !version.reached.get(from, Math.min(to, version.reached.length())).isEmpty()) {
        throw new AssertionError(
            what + " touches committed bytes at " + version.reached.nextSetBit(from));
      }
    }
  }

  private void change(Change change) {
    visible.apply(change);
    unforced.add(change);
  }

  void force() {
    unforced.forEach(durable::apply);
    unforced.clear();
    Stored current = current();
    versions.removeIf(old -> old != current && !old.isHeaderOf(durable.bytes));
  }

  /** As Linux does when a force fails: some writes stay in the cache, and never reach the disk. */
  void forget(Random random) {
    unforced.removeIf(change -> change.bytes != null && random.nextInt(3) == 0);
  }

  /** The file with any subset of the changes since the last force. */
  byte[] afterPowerCut(Random random) {
    Image image = new Image(durable.copy());
    double share = random.nextDouble();
    unforced.stream().filter(change -> random.nextDouble() < share).forEach(image::apply);
    return image.copy();
  }

  private static final class Image {
    final BitSet blocks = new BitSet();
    byte[] bytes = new byte[0];
    int length;

    Image(byte[] file) {
      apply(new Change(0, file));
    }

    void apply(Change change) {
      if (change.bytes == null) {
        int kept = Math.min(length, change.position);
        Arrays.fill(bytes, kept, length, (byte) 0);
        blocks.clear((kept + BLOCK - 1) / BLOCK, Integer.MAX_VALUE);
        length = kept;
        return;
      }
      int end = change.position + change.bytes.length;
      if (end > bytes.length) {
        bytes = Arrays.copyOf(bytes, end + end / 2);
      }
      System.arraycopy(change.bytes, 0, bytes, change.position, change.bytes.length);
      blocks.set(change.position / BLOCK, (end + BLOCK - 1) / BLOCK);
      length = Math.max(length, end);
    }

    byte[] copy() {
      return Arrays.copyOf(bytes, length);
    }
  }
}
