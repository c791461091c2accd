package docfile.internal.audit;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.internal.read.Area;
import docfile.internal.sector.Chain;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.TreeMap;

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
  private final List<Claim> claims = new ArrayList<>();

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

  void add(int owner, Chain chain) {
    chain.addTo(taken);
    claims.add(new Claim(owner, chain));
  }

  public boolean isTaken(long sector) {
    return sector < area.count() && taken.get((int) sector);
  }

  int ownerOf(long sector) {
    for (; indexed < claims.size(); indexed++) {
      Claim claim = claims.get(indexed);
      for (int run = 0; run < claim.chain.runCount(); run++) {
        ownersByRun.put(claim.chain.runSector(run), claim.owner);
      }
    }
    return isTaken(sector) ? requireNonNull(ownersByRun.floorEntry(sector)).getValue() : NOBODY;
  }

  public Area area() {
    return area;
  }

  public BitSet taken() {
    return taken;
  }

  public List<Claim> all() {
    return claims;
  }
}
