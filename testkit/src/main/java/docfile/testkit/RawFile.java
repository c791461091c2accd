package docfile.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A compound file laid out without the library, in any variant, whose fields tests can then spoil.
 *
 * <p>The order is FAT, DIFAT, directory, mini FAT, mini stream, large streams. Slots are numbered
 * in the order of the entries, after the root.
 */
public final class RawFile {
  public static final int FREE = -1;
  public static final int END = -2;
  public static final int FAT_SECTOR = -3;
  public static final int DIFAT_SECTOR = -4;

  public static final int NAME_LENGTH = 64;
  public static final int TYPE = 66;
  public static final int COLOUR = 67;
  public static final int LEFT = 68;
  public static final int RIGHT = 72;
  public static final int CHILD = 76;
  public static final int CLSID = 80;
  public static final int STATE = 96;
  public static final int CREATED = 100;
  public static final int START = 116;
  public static final int SIZE = 120;

  /** The geometry of a file. */
  public record Shape(
      int version,
      int shift,
      int miniShift,
      int cutoff,
      int origin,
      ByteOrder order,
      int fatSectors) {
    public static final Shape V3 = new Shape(3, 9, 6, 4096, 512, ByteOrder.LITTLE_ENDIAN, 1);
    public static final Shape V4 = new Shape(4, 12, 6, 4096, 4096, ByteOrder.LITTLE_ENDIAN, 1);

    /** With at least so many FAT sectors, needed or not. */
    public Shape withFatSectors(int count) {
      return new Shape(version, shift, miniShift, cutoff, origin, order, count);
    }
  }

  private final Shape shape;
  private final int size;
  private final List<String> paths = new ArrayList<>(List.of("/"));
  private final int directory;
  private final int miniFat;
  private ByteBuffer bytes;

  /** Takes the streams by path, and the storages by a path that ends in a slash, parents first. */
  public RawFile(Shape shape, Map<String, byte[]> entries) {
    this.shape = shape;
    size = 1 << shape.shift;
    paths.addAll(entries.keySet());
    int miniCount = 0;
    int data = 0;
    for (byte[] contents : entries.values()) {
      miniCount += isMini(contents) ? units(contents.length, 1 << shape.miniShift) : 0;
      data += isMini(contents) ? 0 : units(contents.length, size);
    }
    int directoryCount = units(paths.size() * 128, size);
    int miniFatCount = units(miniCount * 4, size);
    int miniBytes = miniCount << shape.miniShift;
    data += directoryCount + miniFatCount + units(miniBytes, size);
    int fatCount = shape.fatSectors;
    while (fatCount * (size / 4) < data + fatCount + difatCount(fatCount)) {
      fatCount++;
    }
    directory = fatCount + difatCount(fatCount);
    miniFat = directory + directoryCount;
    bytes = ByteBuffer.allocate(offset(directory + data)).order(shape.order);
    Arrays.fill(bytes.array(), offset(0), offset(directory), (byte) FREE);
    Arrays.fill(bytes.array(), offset(miniFat), offset(miniFat + miniFatCount), (byte) FREE);
    header(fatCount, directoryCount, miniFatCount);
    chain(directory, directoryCount);
    chain(miniFat, miniFatCount);
    for (int slot = 0; slot < directoryCount * size / 128; slot++) {
      slot(slot);
    }
    contents(entries, miniFat + miniFatCount, miniBytes);
    paths.stream().filter(path -> path.endsWith("/")).forEach(this::tree);
  }

  private boolean isMini(byte[] contents) {
    return contents.length < shape.cutoff;
  }

  private static int units(int amount, int unit) {
    return (amount + unit - 1) / unit;
  }

  private int difatCount(int fatCount) {
    return units(Math.max(0, fatCount - 109), size / 4 - 1);
  }

  private void header(int fatCount, int directoryCount, int miniFatCount) {
    bytes.put(HexFormat.of().parseHex("d0cf11e0a1b11ae1")).position(24);
    for (int value :
        new int[] {0x3E, shape.version, 0xFFFE, shape.shift, shape.miniShift, 0, 0, 0}) {
      bytes.putShort((short) value);
    }
    int difatCount = difatCount(fatCount);
    bytes.putInt(shape.version == 4 ? directoryCount : 0).putInt(fatCount).putInt(directory);
    bytes.putInt(0).putInt(shape.cutoff);
    bytes.putInt(miniFatCount == 0 ? END : miniFat).putInt(miniFatCount);
    bytes.putInt(difatCount == 0 ? END : fatCount).putInt(difatCount);
    Arrays.fill(bytes.array(), 76, 512, (byte) FREE);
    int slots = size / 4 - 1;
    for (int i = 0; i < fatCount; i++) {
      put(i < 109 ? 76 + 4 * i : offset(fatCount + (i - 109) / slots) + (i - 109) % slots * 4, i);
      link(i, FAT_SECTOR);
    }
    for (int sector = fatCount; sector < directory; sector++) {
      link(sector, DIFAT_SECTOR);
      put(offset(sector) + 4 * slots, sector + 1 < directory ? sector + 1 : END);
    }
  }

  private int chain(int first, int count) {
    for (int i = 0; i < count; i++) {
      link(first + i, i + 1 < count ? first + i + 1 : END);
    }
    return count == 0 ? END : first;
  }

  private void slot(int slot) {
    int at = slotOffset(slot);
    put(at + LEFT, FREE).put(at + RIGHT, FREE).put(at + CHILD, FREE);
    if (slot < paths.size()) {
      String path = paths.get(slot);
      rename(path, slot == 0 ? "Root Entry" : nameOf(path));
      putByte(at + TYPE, slot == 0 ? 5 : path.endsWith("/") ? 1 : 2).putByte(at + COLOUR, 1);
    }
  }

  private void contents(Map<String, byte[]> entries, int miniStream, int miniBytes) {
    set("/", START, chain(miniStream, units(miniBytes, size))).set("/", SIZE, miniBytes);
    int sector = miniStream + units(miniBytes, size);
    int mini = 0;
    for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
      byte[] contents = entry.getValue();
      if (entry.getKey().endsWith("/")) {
        continue;
      }
      set(entry.getKey(), SIZE, contents.length);
      if (isMini(contents)) {
        set(entry.getKey(), START, contents.length == 0 ? END : mini);
        bytes.put(offset(miniStream) + (mini << shape.miniShift), contents);
        for (int left = units(contents.length, 1 << shape.miniShift); left > 0; left--, mini++) {
          linkMini(mini, left > 1 ? mini + 1 : END);
        }
      } else {
        set(entry.getKey(), START, chain(sector, units(contents.length, size)));
        bytes.put(offset(sector), contents);
        sector += units(contents.length, size);
      }
    }
  }

  private static String nameOf(String path) {
    String bare = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
    return bare.substring(bare.lastIndexOf('/') + 1);
  }

  /** The paths of a storage's children, in the order that holds for ASCII names. */
  public List<String> children(String storage) {
    return paths.stream()
        .filter(p -> p.length() > storage.length() && p.startsWith(storage))
        .filter(p -> p.substring(storage.length(), p.length() - 1).indexOf('/') < 0)
        .sorted(
            Comparator.comparingInt((String p) -> nameOf(p).length())
                .thenComparing(p -> nameOf(p).toUpperCase(Locale.ROOT)))
        .toList();
  }

  private void tree(String storage) {
    List<String> children = children(storage);
    set(storage, CHILD, branch(children, Integer.highestOneBit(children.size() + 1)));
  }

  private int branch(List<String> siblings, int room) {
    if (siblings.isEmpty()) {
      return FREE;
    }
    int middle = siblings.size() / 2;
    String path = siblings.get(middle);
    set(path, LEFT, branch(siblings.subList(0, middle), room / 2));
    set(path, RIGHT, branch(siblings.subList(middle + 1, siblings.size()), room / 2));
    putByte(entryOffset(path) + COLOUR, room > 1 ? 1 : 0);
    return slotOf(path);
  }

  /** Links some children of a storage as a black list. */
  public RawFile list(String storage, List<String> children) {
    int next = FREE;
    for (int i = children.size() - 1; i >= 0; i--) {
      String path = children.get(i);
      set(path, LEFT, FREE).set(path, RIGHT, next).putByte(entryOffset(path) + COLOUR, 1);
      next = slotOf(path);
    }
    return set(storage, CHILD, next);
  }

  public RawFile rename(String path, String name) {
    int at = entryOffset(path);
    for (int i = 0; i < 32; i++) {
      bytes.putChar(at + 2 * i, i < name.length() ? name.charAt(i) : 0);
    }
    return putShort(at + NAME_LENGTH, 2 * name.length() + 2);
  }

  public int offset(int sector) {
    return shape.origin + sector * size;
  }

  public int sectorCount() {
    return (bytes.capacity() - shape.origin) / size;
  }

  public int slotOf(String path) {
    int slot = paths.indexOf(path);
    assertThat(slot).as(path).isNotNegative();
    return slot;
  }

  /** The first slot that no entry has. */
  public int freeSlot() {
    return paths.size();
  }

  public int slotOffset(int slot) {
    return offset(directory) + 128 * slot;
  }

  public int entryOffset(String path) {
    return slotOffset(slotOf(path));
  }

  public int get(int offset) {
    return bytes.getInt(offset);
  }

  public int start(String path) {
    return get(entryOffset(path) + START);
  }

  public RawFile set(String path, int field, int value) {
    return put(entryOffset(path) + field, value);
  }

  public RawFile link(int sector, int next) {
    return put(offset(0) + 4 * sector, next);
  }

  public RawFile linkMini(int sector, int next) {
    return put(offset(miniFat) + 4 * sector, next);
  }

  public RawFile put(int offset, int value) {
    bytes.putInt(offset, value);
    return this;
  }

  public RawFile putShort(int offset, int value) {
    bytes.putShort(offset, (short) value);
    return this;
  }

  public RawFile putByte(int offset, int value) {
    bytes.put(offset, (byte) value);
    return this;
  }

  public RawFile put(int offset, byte[] values) {
    bytes.put(offset, values);
    return this;
  }

  public RawFile fill(int from, int to, int value) {
    Arrays.fill(bytes.array(), from, to, (byte) value);
    return this;
  }

  public RawFile resize(int length) {
    bytes = ByteBuffer.wrap(Arrays.copyOf(bytes.array(), length)).order(shape.order);
    return this;
  }

  public RawFile append(byte[] more) {
    int length = bytes.capacity();
    return resize(length + more.length).put(length, more);
  }

  public byte[] bytes() {
    return bytes.array().clone();
  }
}
