package docfile;

import docfile.internal.device.BufferDevice;
import docfile.internal.device.Device;
import docfile.internal.device.Turns;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** A device that can fail at any call, and show what a power cut there could leave on the disk. */
final class FaultyDevice implements Device {
  /** A write of one 512-byte block at most, or with no bytes a truncation. */
  private record Change(long position, byte[] bytes) {
    byte[] applyTo(byte[] disk) {
      if (bytes == null) {
        return Arrays.copyOf(disk, (int) Math.min(disk.length, position));
      }
      int end = (int) position + bytes.length;
      byte[] result = end > disk.length ? Arrays.copyOf(disk, end) : disk;
      System.arraycopy(bytes, 0, result, (int) position, bytes.length);
      return result;
    }
  }

  private final List<Change> unforced = new ArrayList<>();
  private final int failingCall;
  private byte[] forced;
  byte[] visible;
  int calls;
  private int forcesLeft = -1;
  private Turns.Step meanwhile;

  FaultyDevice(byte[] contents, int failingCall) {
    forced = contents.clone();
    visible = contents.clone();
    this.failingCall = failingCall;
  }

  private boolean fails() {
    return calls++ == failingCall;
  }

  private void apply(Change change) {
    unforced.add(change);
    visible = change.applyTo(visible);
  }

  @Override
  public void write(long position, ByteBuffer source) throws IOException {
    boolean fails = fails();
    long end = position + (fails ? source.remaining() / 1024 * 512 : source.remaining());
    for (long at = position; at < end; at += 512 - at % 512) {
      byte[] block = new byte[(int) Math.min(512 - at % 512, end - at)];
      source.get(block);
      apply(new Change(at, block));
    }
    if (fails) {
      throw new IOException("injected");
    }
  }

  @Override
  public void truncate(long size) throws IOException {
    if (fails()) {
      throw new IOException("injected");
    }
    apply(new Change(size, null));
  }

  @Override
  public void force() throws IOException {
    if (fails()) {
      throw new IOException("injected");
    }
    forced = visible.clone();
    unforced.clear();
    if (forcesLeft-- == 0) {
      meanwhile.run();
    }
  }

  void duringForce(int number, Turns.Step step) {
    forcesLeft = number;
    meanwhile = step;
  }

  /** The disk if the changes since the last force had landed in part, and in any order. */
  byte[] afterPowerCut(Random random) {
    List<Change> changes = new ArrayList<>(unforced);
    Collections.shuffle(changes, random);
    byte[] disk = forced.clone();
    for (Change change : changes.subList(0, random.nextInt(changes.size() + 1))) {
      disk = change.applyTo(disk);
    }
    return disk;
  }

  @Override
  public int read(long position, ByteBuffer target) {
    return new BufferDevice(ByteBuffer.wrap(visible)).read(position, target);
  }

  @Override
  public long size() {
    return visible.length;
  }
}
