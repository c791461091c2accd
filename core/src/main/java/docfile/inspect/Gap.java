package docfile.inspect;

import docfile.internal.audit.Claims;
import docfile.internal.audit.Ownership;
import docfile.internal.device.Buffers;
import docfile.internal.device.Device;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A range of the file, or of the mini stream, that holds no byte of a stream or a structure.
 *
 * @param stream the stream whose last sector this is the rest of, if any
 */
record Gap(Area area, long from, long to, @Nullable Node stream) {

  /** The rest of the last sector of each whole stream. */
  static List<Gap> slack(Image image, Ownership ownership) throws IOException {
    List<Gap> gaps = new ArrayList<>();
    for (Node node : image.directory().root().subtree()) {
      Area area = image.areaOf(node.size());
      Sectors sectors = area.sectors;
      if (node.size() % sectors.size() != 0
          && ownership.chainOf(node).length() == sectors.countFor(node.size())) {
        Chain chain = ownership.chainOf(node);
        long from = sectors.offsetOf(chain, node.size());
        long to = Math.min(area.length, sectors.offsetOf(chain.last() + 1));
        if (from < to) {
          gaps.add(new Gap(area, from, to, node));
        }
      }
    }
    return gaps;
  }

  /** The number of sectors to search. The mini stream's chain may run on into other streams. */
  static long end(Claims claims, Ownership ownership) {
    Area area = claims.area();
    if (!area.mini) {
      return area.count();
    }
    long owned = 0;
    for (Claims.Claim claim : ownership.regular().all()) {
      owned += claim.owner() == Claims.MINI_STREAM ? claim.chain().length() : 0;
    }
    return Math.min(
        area.count(), area.sectors.countFor(owned * ownership.regular().area().sectors.size()));
  }

  /** The runs of sectors below an end that are not taken. */
  static List<Gap> unowned(Area area, BitSet taken, long end) {
    List<Gap> gaps = new ArrayList<>();
    Sectors sectors = area.sectors;
    int first = taken.nextClearBit(0);
    while (first < end) {
      int next = taken.nextSetBit(first);
      int stop = (int) (next < 0 ? end : Math.min(next, end));
      long to = Math.min(area.length, sectors.offsetOf(stop));
      gaps.add(new Gap(area, sectors.offsetOf(first), to, null));
      first = next < 0 ? (int) end : taken.nextClearBit(stop);
    }
    return gaps;
  }

  long length() {
    return to - from;
  }

  long fileOffset(Image image) throws IOException {
    return image.fileOffset(area, from);
  }

  Device device() {
    return area.sectors.device;
  }

  boolean holdsOtherThan(int filler) throws IOException {
    byte[] fill = new byte[(int) Math.min(Buffers.CHUNK, length())];
    Arrays.fill(fill, (byte) filler);
    for (long at = from; at < to; at += fill.length) {
      ByteBuffer found = Buffers.read(device(), at, (int) Math.min(fill.length, to - at));
      if (!found.equals(ByteBuffer.wrap(fill, 0, found.limit()))) {
        return true;
      }
    }
    return false;
  }

  /** Writers pad with 00 or with FF. */
  boolean holdsMoreThanPadding() throws IOException {
    return holdsOtherThan(0) && holdsOtherThan(0xFF);
  }
}
