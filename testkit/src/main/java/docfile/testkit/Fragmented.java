package docfile.testkit;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Files as a program leaves them that adds one small stream after another, such as a Thumbs.db. */
public final class Fragmented {
  private static final int SECTOR = 512;
  private static final int DIRECTORY_START = 48;
  private static final int MINI_FAT_START = 60;
  private static final int FAT_LIST = 76;
  private static final int ENTRY_START = 116;

  private Fragmented() {}

  /**
   * Spreads the FAT, the directory and the mini FAT evenly over the mini stream.
   *
   * @param packed a file of version 3 from the builder, under 7 MB, that has small streams only
   */
  public static byte[] grownInTurn(byte[] packed) {
    ByteBuffer old = ByteBuffer.wrap(packed).order(ByteOrder.LITTLE_ENDIAN);
    int count = packed.length / SECTOR - 1;
    int directory = old.getInt(DIRECTORY_START);
    int miniFat = old.getInt(MINI_FAT_START);
    int miniStream = old.getInt((directory + 1) * SECTOR + ENTRY_START);
    int[] moved = places(0, directory, miniFat, miniStream, count);
    ByteBuffer file = ByteBuffer.wrap(packed.clone()).order(ByteOrder.LITTLE_ENDIAN);
    for (int sector = 0; sector < count; sector++) {
      file.put((moved[sector] + 1) * SECTOR, packed, (sector + 1) * SECTOR, SECTOR);
    }
    for (int sector = 0; sector < count; sector++) {
      int next = old.getInt(SECTOR + 4 * sector);
      int entry = 4 * moved[sector];
      file.putInt(
          (moved[entry / SECTOR] + 1) * SECTOR + entry % SECTOR, next < 0 ? next : moved[next]);
    }
    for (int index = 0; index < directory; index++) {
      file.putInt(FAT_LIST + 4 * index, moved[index]);
    }
    file.putInt(DIRECTORY_START, moved[directory]).putInt(MINI_FAT_START, moved[miniFat]);
    file.putInt((moved[directory] + 1) * SECTOR + ENTRY_START, moved[miniStream]);
    return file.array();
  }

  /** The new number of each sector, when the parts between some bounds grow at the same pace. */
  private static int[] places(int... bounds) {
    double[] time = new double[bounds[bounds.length - 1]];
    for (int part = 1; part < bounds.length; part++) {
      int first = bounds[part - 1];
      for (int sector = first; sector < bounds[part]; sector++) {
        time[sector] = (sector - first) / (double) (bounds[part] - first);
      }
    }
    List<Integer> order =
        IntStream.range(0, time.length)
            .boxed()
            .sorted(Comparator.comparingDouble(sector -> time[sector]))
            .toList();
    int[] moved = new int[time.length];
    for (int place = 0; place < moved.length; place++) {
      moved[order.get(place)] = place;
    }
    return moved;
  }
}
