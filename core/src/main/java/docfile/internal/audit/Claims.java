package docfile.internal.audit;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.read.Area;
import docfile.internal.sector.Chain;
import java.util.Arrays;
import java.util.BitSet;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The owner of each sector of one area: a directory slot, or one of the structures. */
public final class Claims {
  public static final int NOBODY = -1;
  public static final int FAT = -2;
  public static final int DIFAT = -3;
  public static final int DIRECTORY = -4;
  public static final int MINI_FAT = -5;

  /** The mini stream belongs to the root, whose slot this is. */
  public static final int MINI_STREAM = 0;

  private final Area area;
  private final BitSet taken = new BitSet();

  /** Three numbers a run of adjacent sectors: its owner, its first sector and its length. */
  private int[] runs = new int[3 * 8];

  private int runCount;

  /** Only a cross-link needs this, so only then is it built. */
  private final TreeMap<Long, Integer> ownersByRun = new TreeMap<>();

  private int indexed;

  /** Sectors that nobody had claimed before. */
  public record Claim(int owner, Chain chain) {}

  Claims(Area area) throws CompoundFileException {
    if (area.count() > Integer.MAX_VALUE - Long.SIZE) {
      throw new CompoundFileException(
          Reason.LIMIT_EXCEEDED, "the file has too many sectors to check or edit", -1, null);
    }
    this.area = area;
  }

  /** Returns the number of the chain's first run. */
  int add(int owner, Chain chain) {
    chain.addTo(taken);
    int needed = 3 * (runCount + chain.runCount());
    if (needed > runs.length) {
      runs = Arrays.copyOf(runs, needed + needed / 2);
    }
    int first = runCount;
    for (int run = 0; run < chain.runCount(); run++, runCount++) {
      runs[3 * runCount] = owner;
      runs[3 * runCount + 1] = (int) chain.runSector(run);
      runs[3 * runCount + 2] = (int) chain.runLength(run);
    }
    return first;
  }

  /** The sectors that an owner has claimed from a run on. */
  Chain chain(int owner, int firstRun) {
    Chain chain = new Chain();
    for (int run = firstRun; run < runCount && runs[3 * run] == owner; run++) {
      chain.append(runs[3 * run + 1], runs[3 * run + 2]);
    }
    return chain;
  }

  public boolean isTaken(long sector) {
    return sector < area.count() && taken.get((int) sector);
  }

  int ownerOf(long sector) {
    for (; indexed < runCount; indexed++) {
      ownersByRun.put((long) runs[3 * indexed + 1], runs[3 * indexed]);
    }
    return isTaken(sector) ? requireNonNull(ownersByRun.floorEntry(sector)).getValue() : NOBODY;
  }

  public Area area() {
    return area;
  }

  public BitSet taken() {
    return taken;
  }

  /** In the order of claiming. Each is made when it is asked for, since there may be millions. */
  public Iterable<Claim> all() {
    return () ->
        IntStream.range(0, runCount)
            .filter(run -> run == 0 || runs[3 * run] != runs[3 * run - 3])
            .mapToObj(run -> new Claim(runs[3 * run], chain(runs[3 * run], run)))
            .iterator();
  }
}
