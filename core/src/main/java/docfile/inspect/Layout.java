package docfile.inspect;

import docfile.internal.audit.Claims;
import docfile.internal.audit.Ownership;
import docfile.internal.directory.Node;
import docfile.internal.read.Area;
import docfile.internal.read.Image;
import docfile.internal.record.Names;
import docfile.internal.salvage.Reading;
import docfile.internal.sector.Chain;
import docfile.internal.sector.Sectors;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What each part of a file is used for. Immutable, and usable after the inspection is closed. */
public final class Layout {
  /** The uses of space. */
  public enum Use {
    /** The header, with the rest of its sector. */
    HEADER,
    /** Sectors of the FAT. */
    FAT,
    /** Sectors of the DIFAT. */
    DIFAT,
    /** Sectors of the directory. */
    DIRECTORY,
    /** Sectors of the mini FAT. */
    MINI_FAT,
    /** Sectors of the mini stream. The extents of small streams lie within these. */
    MINI_STREAM,
    /** Sectors or mini sectors of one stream. */
    STREAM,
    /** Sectors that nothing owns. */
    UNUSED
  }

  /** A range of the file with one use. */
  public static final class Extent {
    private final Use use;
    private final long offset;
    private final long length;
    private final @Nullable Node stream;

    private Extent(Use use, long offset, long length, @Nullable Node stream) {
      this.use = use;
      this.offset = offset;
      this.length = length;
      this.stream = stream;
    }

    /** {@return what the range is used for} */
    public Use use() {
      return use;
    }

    /** {@return the file offset of its first byte} */
    public long offset() {
      return offset;
    }

    /**
     * {@return its length in bytes} It covers whole sectors or mini sectors, up to the file's end.
     */
    public long length() {
      return length;
    }

    /** {@return the path of the stream that owns it, if one does} */
    public Optional<String> path() {
      return Optional.ofNullable(stream).map(Node::path);
    }

    /** {@return a line for a log} Its form may change. */
    @Override
    public String toString() {
      return use
          + " at "
          + offset
          + ", "
          + length
          + " bytes"
          + path().map(path -> ": " + Names.printable(path)).orElse("");
    }
  }

  private final List<Extent> extents = new ArrayList<>();
  private final long fileLength;
  private final int sectorSize;
  private final long unusedBytes;

  Layout(Reading reading) throws IOException {
    Image image = reading.image();
    Ownership ownership = reading.ownership();
    Sectors sectors = image.regular().sectors;
    fileLength = image.regular().length;
    sectorSize = sectors.size();
    extents.add(new Extent(Use.HEADER, 0, sectors.origin, null));
    for (Claims.Claim claim : ownership.regular().all()) {
      Node stream = claim.owner() > 0 ? image.directory().node(claim.owner()) : null;
      add(
          useOf(claim.owner()),
          sectors,
          claim.chain(),
          0,
          claim.chain().length() * sectorSize,
          stream);
    }
    Sectors mini = image.miniArea().sectors;
    for (Claims.Claim claim : ownership.mini().all()) {
      Chain chain = claim.chain();
      for (int run = 0; run < chain.runCount(); run++) {
        long from = mini.offsetOf(chain.runSector(run));
        long to = from + chain.runLength(run) * mini.size();
        add(
            Use.STREAM,
            sectors,
            image.miniStream(),
            from,
            to,
            image.directory().node(claim.owner()));
      }
    }
    long unused = 0;
    for (Claims claims : List.of(ownership.regular(), ownership.mini())) {
      Area area = claims.area();
      // The mini stream's last sector has to be filled up, which wastes nothing.
      long end =
          area.mini
              ? Math.min(
                  Gap.end(claims, ownership), mini.countFor(image.directory().entry(0).size()))
              : area.count();
      for (Gap gap : Gap.unowned(area, claims.taken(), end)) {
        unused += gap.length();
        if (!area.mini) {
          extents.add(new Extent(Use.UNUSED, gap.from(), gap.length(), null));
        }
      }
    }
    unusedBytes = unused;
  }

  private static Use useOf(int owner) {
    return switch (owner) {
      case Claims.FAT -> Use.FAT;
      case Claims.DIFAT -> Use.DIFAT;
      case Claims.DIRECTORY -> Use.DIRECTORY;
      case Claims.MINI_FAT -> Use.MINI_FAT;
      case Claims.MINI_STREAM -> Use.MINI_STREAM;
      default -> Use.STREAM;
    };
  }

  /** Adds the ranges of the file that hold some bytes of a chain. */
  private void add(
      Use use, Sectors sectors, Chain chain, long from, long to, @Nullable Node stream) {
    long at = from;
    while (at < to) {
      long end = Math.min(to, chain.runEnd(chain.runAt(at / sectorSize)) * sectorSize);
      long offset = sectors.offsetOf(chain, at);
      extents.add(new Extent(use, offset, Math.min(end - at, fileLength - offset), stream));
      at = end;
    }
  }

  /** {@return the extents, with those of each owner together and in the order of its chain} */
  public List<Extent> extents() {
    return Collections.unmodifiableList(extents);
  }

  /** {@return the size of a sector in bytes} */
  public int sectorSize() {
    return sectorSize;
  }

  /** {@return the bytes in sectors and mini sectors that nothing owns} */
  public long unusedBytes() {
    return unusedBytes;
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return "Layout["
        + extents.size()
        + " extents, sectors of "
        + sectorSize
        + " bytes, "
        + unusedBytes
        + " bytes unused]";
  }
}
