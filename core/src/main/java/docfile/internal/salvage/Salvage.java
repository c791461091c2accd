package docfile.internal.salvage;

import static java.util.Objects.requireNonNull;

import docfile.CompoundFileException;
import docfile.CompoundFileException.Reason;
import docfile.Options;
import docfile.Version;
import docfile.internal.device.Device;
import docfile.internal.read.Image;
import docfile.internal.record.Clsids;
import docfile.internal.record.Header;
import docfile.internal.record.Header.Field;
import docfile.internal.record.Marks;
import docfile.internal.sector.Difat;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best reading of a file: as its header says, or from sectors recognised by their
 * contents. Every candidate goes through the one parser, and the one that gives most wins.
 */
public final class Salvage {
  private static final int MOST_ROOTS = 4;

  private final Device device;
  private final Options limits;

  private @Nullable Reading best;
  private double bestScore = -1;
  private boolean bestHasOwnHeader;

  private Salvage(Device device, Options limits) {
    this.device = device;
    this.limits = limits;
  }

  /** Fails as the parser does if no directory can be found. */
  public static Reading read(Device device, Options limits) throws IOException {
    Salvage salvage = new Salvage(device, limits);
    Header header = null;
    CompoundFileException failure = null;
    try {
      header = Header.read(device);
      Reading plain = new Reading(Image.read(device, header, limits, Image.FRESH));
      if (plain.isSound() || !header.order().equals(ByteOrder.LITTLE_ENDIAN)) {
        return plain;
      }
      salvage.consider(plain, true);
    } catch (CompoundFileException e) {
      if (e.reason() == Reason.LIMIT_EXCEEDED) {
        throw e;
      }
      failure = e;
    }
    if (header != null && header.order().equals(ByteOrder.LITTLE_ENDIAN)) {
      salvage.search(header, true);
    }
    if (failure != null) {
      for (Version version : Version.values()) {
        salvage.search(Header.blank(version, header == null ? Clsids.NONE : header.clsid()), false);
      }
    }
    Reading best = salvage.best;
    if (best == null) {
      throw requireNonNull(failure);
    }
    if (header != null && !salvage.bestHasOwnHeader) {
      // The header is readable and disagrees, so this may be an older version of the file.
      best.doubtAll();
    }

    return best;
  }

  private void search(Header header, boolean own) throws IOException {
    long length = device.size();
    long origin = own ? Image.origin(device, header) : 1L << header.sectorShift();
    Sectors sectors = new Sectors(device, origin, header.sectorShift());
    if (sectors.countBefore(length) > Integer.MAX_VALUE / 2) {
      return;
    }
    Survey survey = new Survey(sectors, length);
    Difat difat = Difat.read(header, sectors, survey.count);
    FatSearch fats = new FatSearch(survey, difat.fatSectors());
    long stated = own ? header.get(Field.DIRECTORY_START) : Marks.END_OF_CHAIN;
    for (long[] fat : fats.proposals()) {
      BitSet foundLinks = fats.foundLinks(fat);
      boolean fatFound = !foundLinks.isEmpty();
      for (long root : roots(survey, new Rebuilder(survey, fat, difat.sectors(), length), stated)) {
        Header attempt = header.copy();
        attempt.set(Field.DIRECTORY_START, root);
        boolean rootLost =
            !survey.roots.contains(root) && !Image.isRoot(device, sectors.offsetOf(root));
        Reading reading;
        try {
          reading =
              new Rebuilder(survey, fat, difat.sectors(), length)
                  .read(attempt, !own, rootLost, limits);
        } catch (CompoundFileException e) {
          continue;
        }
        if (fatFound) {
          reading.notes().add(0, "the FAT was found by its contents");
        }
        if (root != stated) {
          reading.notes().add(0, "the directory was found by its contents, in sector " + root);
        }
        if (!own) {
          reading.notes().add(0, "the header is unusable, and was rebuilt");
        }
        if (own) {
          // What stands in for a sector that the header names may be an older copy of it.
          reading.doubt(foundLinks, new BitSet());
        }
        if (root != stated && ((own && fatFound) || !isOnlyFit(reading, survey))) {
          reading.doubtAll();
        }
        if (!rootLost || reading.image().directory().hasOrphans()) {
          consider(reading, own);
        }
      }
    }
  }

  /**
   * Whether every chain fits its stream, and no sector holds another root or FAT. Programs that
   * save by shadow paging leave those behind, and only the header knew which were current.
   */
  private static boolean isOnlyFit(Reading reading, Survey survey) {
    BitSet fat = new BitSet();
    reading.ownership().fat().addTo(fat);
    return reading.isSound()
        && survey.roots.size() == 1
        && survey.tables.values().stream()
            .allMatch(table -> table.fatMarks().isEmpty() || fat.get((int) table.sector()));
  }

  /** Where the directory may start. The root of an embedded file lies within a chain. */
  private static List<Long> roots(Survey survey, Rebuilder fat, long stated) throws IOException {
    List<Long> roots = new ArrayList<>();
    if (stated < survey.count) {
      roots.add(stated);
    }
    if (!survey.roots.contains(stated)) {
      for (long root : survey.roots) {
        if (roots.size() < MOST_ROOTS && fat.canStart(root)) {
          roots.add(root);
        }
      }
    }
    return roots;
  }

  private void consider(Reading reading, boolean own) throws IOException {
    double score = reading.score();
    // Of two versions of one document, the header will have named the later.
    int age =
        best != null && best.isFlawless() && reading.isFlawless()
            ? reading.saved().compareTo(best.saved())
            : 0;
    if (age > 0 || (age == 0 && score > bestScore)) {
      best = reading;
      bestScore = score;
      bestHasOwnHeader = own;
    }
  }
}
