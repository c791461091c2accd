package docfile.simulator;

import static java.nio.ByteOrder.LITTLE_ENDIAN;

import docfile.simulator.Contents.Item;
import docfile.testkit.RawFile;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One version of a file, read without the library: what it holds, and which bytes that takes. */
final class Stored {
  static final int HEADER = 512;
  static final int MINI = 64;
  static final int CUTOFF = 4096;

  final Contents contents = new Contents();
  final byte[] header;
  final int sectorSize;

  /** The offsets of the bytes that the header reaches. */
  final BitSet reached = new BitSet();

  final Map<String, Integer> slotOffsets = new HashMap<>();
  final Map<String, List<Integer>> chains = new HashMap<>();
  final List<Integer> fat = new ArrayList<>();
  final List<Integer> miniFat;
  final List<Integer> miniStream;
  boolean leadsOnToZero;

  private final ByteBuffer bytes;
  private final List<Integer> directory;
  private final int origin;

  /** Fails if the file is damaged. */
  static Stored of(byte[] file) {
    try {
      return new Stored(file);
    } catch (IndexOutOfBoundsException e) {
      throw new AssertionError("the file is damaged", e);
    }
  }

  private Stored(byte[] file) {
    bytes = ByteBuffer.wrap(file).order(LITTLE_ENDIAN);
    header = Arrays.copyOf(file, HEADER);
    sectorSize = 1 << bytes.getShort(30);
    int rootType = sectorSize + bytes.getInt(48) * sectorSize + RawFile.TYPE;
    origin = rootType < file.length && file[rootType] == 5 ? sectorSize : HEADER;
    readDifat();
    directory = follow(fat, bytes.getInt(48), Integer.MAX_VALUE);
    directory.forEach(this::reach);
    int root = offsetIn(directory, 0);
    miniFat = follow(fat, bytes.getInt(60), Integer.MAX_VALUE);
    miniStream = follow(fat, bytes.getInt(root + RawFile.START), Integer.MAX_VALUE);
    readStorage("", root);
  }

  private void readDifat() {
    int at = 76;
    int end = HEADER;
    int next = bytes.getInt(68);
    for (int left = bytes.getInt(44); left > 0; left--, at += 4) {
      if (at == end) {
        reach(next);
        at = offset(next);
        end = at + sectorSize - 4;
        next = bytes.getInt(end);
      }
      if (exists(bytes.getInt(at))) {
        fat.add(bytes.getInt(at));
        reach(bytes.getInt(at));
      }
    }
  }

  private boolean exists(int sector) {
    return sector >= 0 && origin + (long) sector * sectorSize < bytes.limit();
  }

  private void reach(int sector) {
    reached.set(offset(sector), Math.min(bytes.limit(), offset(sector + 1)));
  }

  private List<Integer> follow(List<Integer> table, int first, int most) {
    List<Integer> chain = new ArrayList<>();
    BitSet seen = new BitSet();
    int sector = first;
    while (chain.size() < most && sector >= 0 && !seen.get(sector)) {
      leadsOnToZero |= sector == 0 && !chain.isEmpty();
      chain.add(sector);
      seen.set(sector);
      sector = bytes.getInt(offsetIn(table, 4 * sector));
    }
    return chain;
  }

  private void readStorage(String path, int slot) {
    note(path, slot, null);
    Deque<Integer> links = new ArrayDeque<>(List.of(bytes.getInt(slot + RawFile.CHILD)));
    while (!links.isEmpty()) {
      int link = links.pop();
      if (link != RawFile.FREE) {
        int child = offsetIn(directory, 128 * link);
        links.push(bytes.getInt(child + RawFile.LEFT));
        links.push(bytes.getInt(child + RawFile.RIGHT));
        switch (bytes.get(child + RawFile.TYPE)) {
          case 1 -> readStorage(path + "/" + nameAt(child), child);
          case 2 -> readStream(path + "/" + nameAt(child), child);
          case 3, 4 -> {}
          default -> throw new AssertionError("a link leads to no entry, in " + path);
        }
      }
    }
  }

  private String nameAt(int slot) {
    return bytes.slice(slot, 64).order(LITTLE_ENDIAN).asCharBuffer().toString().split("\0", 2)[0];
  }

  private void readStream(String path, int slot) {
    byte[] data = new byte[bytes.getInt(slot + RawFile.SIZE)];
    boolean mini = data.length < CUTOFF;
    int unit = mini ? MINI : sectorSize;
    int count = (data.length + unit - 1) / unit;
    List<Integer> chain = follow(mini ? miniFat : fat, bytes.getInt(slot + RawFile.START), count);
    for (int index = 0; index < count; index++) {
      int sector = chain.get(index);
      int at = mini ? offsetIn(miniStream, sector * MINI) : offset(sector);
      int length = Math.min(unit, data.length - index * unit);
      bytes.get(at, data, index * unit, length);
      reached.set(at, at + length);
      if (mini) {
        reach(miniFat.get(4 * sector / sectorSize));
      }
    }
    chains.put(path, chain);
    note(path, slot, ByteBuffer.wrap(data));
  }

  private void note(String path, int slot, ByteBuffer data) {
    if (slotOffsets.put(path, slot) != null) {
      throw new AssertionError(path + " is there twice");
    }
    contents.items().put(path, new Item(data, bytes.getInt(slot + RawFile.STATE)));
  }

  int offset(int sector) {
    return origin + sector * sectorSize;
  }

  int offsetIn(List<Integer> chain, int position) {
    return offset(chain.get(position / sectorSize)) + position % sectorSize;
  }

  /** The offset after the last sector in use. */
  int end() {
    int last = (reached.length() - 1 - origin) / sectorSize;
    for (int sector : miniFat) {
      last = Math.max(last, sector);
    }
    for (int sector : miniStream) {
      last = Math.max(last, sector);
    }
    return offset(last + 1);
  }

  int structureBytes() {
    return (fat.size() + miniFat.size() + directory.size()) * sectorSize;
  }

  boolean isHeaderOf(byte[] file) {
    return Arrays.equals(header, 0, HEADER, file, 0, HEADER);
  }
}
