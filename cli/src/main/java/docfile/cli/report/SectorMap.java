package docfile.cli.report;

import docfile.cli.io.Json;
import docfile.cli.io.Text;
import docfile.inspect.Layout;
import docfile.inspect.Layout.Extent;
import docfile.inspect.Layout.Use;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Scales a file's layout down to a bounded number of cells for the page. */
final class SectorMap {
  private static final int MOST_CELLS = 8192;
  private static final int LISTED_EXTENTS = 8;

  private final long cellSize;
  private final int sectorSize;
  private final Object[] owners;
  private final long[] largestShare;
  private final Map<Integer, Chain> chains = new HashMap<>();

  /** Where one stream is: in which cells, and for its first extents at which offsets. */
  private static final class Chain {
    final NavigableSet<Integer> cells = new TreeSet<>();
    final List<List<Long>> firstExtents = new ArrayList<>();
    int extentCount;
  }

  SectorMap(Layout layout, long fileLength, Map<String, Integer> streamNumbers) {
    sectorSize = layout.sectorSize();
    long sectors = (fileLength + sectorSize - 1) / sectorSize;
    cellSize = (sectors + MOST_CELLS - 1) / MOST_CELLS * sectorSize;
    owners = new Object[(int) ((fileLength + cellSize - 1) / cellSize)];
    Arrays.fill(owners, Text.of(Use.UNUSED));
    largestShare = new long[owners.length];
    for (Extent extent : layout.extents()) {
      if (extent.length() > 0) {
        add(extent, extent.path().map(streamNumbers::get).orElse(null));
      }
    }
  }

  private void add(Extent extent, @Nullable Integer stream) {
    long end = extent.offset() + extent.length();
    Chain chain =
        stream == null ? new Chain() : chains.computeIfAbsent(stream, number -> new Chain());
    if (chain.extentCount++ < LISTED_EXTENTS) {
      chain.firstExtents.add(List.of(extent.offset(), extent.length()));
    }
    for (int cell = (int) (extent.offset() / cellSize);
        cell < owners.length && cell * cellSize < end;
        cell++) {
      chain.cells.add(cell);
      long share =
          Math.min(end, (cell + 1) * cellSize) - Math.max(extent.offset(), cell * cellSize);
      if (share > largestShare[cell]) {
        largestShare[cell] = share;
        owners[cell] = stream != null ? stream : Text.of(extent.use());
      }
    }
  }

  /** An owner is the number of a stream or the name of a use; cells come as first and count. */
  Map<String, Object> describe() {
    Map<Integer, Object> described = new TreeMap<>();
    chains.forEach(
        (stream, chain) ->
            described.put(
                stream, List.of(ranges(chain.cells), chain.firstExtents, chain.extentCount)));
    return Json.object(
        "cellSize",
        cellSize,
        "sectorSize",
        sectorSize,
        "owners",
        List.of(owners),
        "chains",
        described);
  }

  private static List<Integer> ranges(NavigableSet<Integer> cells) {
    List<Integer> ranges = new ArrayList<>();
    for (int cell : cells) {
      if (cells.contains(cell - 1)) {
        ranges.set(ranges.size() - 1, ranges.get(ranges.size() - 1) + 1);
      } else {
        ranges.addAll(List.of(cell, 1));
      }
    }
    return ranges;
  }
}
