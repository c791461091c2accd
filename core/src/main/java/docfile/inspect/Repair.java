package docfile.inspect;

import docfile.Version;
import docfile.internal.directory.Node;
import docfile.internal.read.Image;
import docfile.internal.read.Snapshot;
import docfile.internal.record.Names;
import docfile.internal.salvage.Reading;
import docfile.internal.write.Packer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;

/** A sound copy of what a damaged file still holds, with an account of each stream. */
public final class Repair {
  /** What became of a stream. */
  public enum Status {
    /** All its bytes are there. */
    KEPT,
    /** All its bytes are there, but no link led to it, so it is now under {@code Recovered}. */
    RECOVERED,
    /** Only its start survives. */
    CUT,
    /** Some of its bytes may be another's: its chain had to be guessed, or shares sectors. */
    GUESSED,
    /** Nothing survives, and it is left out. For a storage: some of its children are gone. */
    LOST
  }

  /** The account of one stream, or of a storage that lost children. */
  public static final class Outcome {
    private final Status status;
    private final Node entry;
    private final long statedSize;

    Outcome(Status status, Node entry, long statedSize) {
      this.status = status;
      this.entry = entry;
      this.statedSize = statedSize;
    }

    /** {@return what became of it} */
    public Status status() {
      return status;
    }

    /** {@return its path in the copy} A name that a sibling has too ends in {@code ~1} or so. */
    public String path() {
      return entry.path();
    }

    /** {@return whether this is a storage} */
    public boolean isStorage() {
      return entry.isStorage();
    }

    /** {@return the number of its bytes in the copy} */
    public long size() {
      return entry.size();
    }

    /** {@return the number of bytes that the damaged file said it had} */
    public long statedSize() {
      return statedSize;
    }

    /** {@return a line for a log} Its form may change. */
    @Override
    public String toString() {
      return status
          + " "
          + Names.printable(path())
          + ", "
          + size()
          + " of "
          + statedSize
          + " bytes";
    }
  }

  private final Packer packer;
  private final Version version;
  private final UUID headerClsid;
  private final List<Outcome> outcomes;
  private final List<String> notes;
  private final Snapshot file;
  private final long trailingBytes;

  Repair(
      Packer packer, Reading reading, List<Outcome> outcomes, Snapshot file, long trailingBytes) {
    this.packer = packer;
    this.outcomes = List.copyOf(outcomes);
    this.file = file;
    Image image = reading.image();
    version = packer.fits(Version.V3) ? image.header().version() : Version.V4;
    headerClsid = image.header().clsid();
    notes = List.copyOf(reading.notes());
    this.trailingBytes = trailingBytes;
  }

  /** {@return the account of every stream, and of each storage that lost children} */
  public List<Outcome> outcomes() {
    return outcomes;
  }

  /** {@return sentences on the structures that had to be found or guessed, and on new names} */
  public List<String> notes() {
    return notes;
  }

  /**
   * {@return how many {@linkplain docfile.CompoundFile#trailingBytes() bytes after the last sector}
   * the copy leaves out}
   */
  public long trailingBytes() {
    return trailingBytes;
  }

  /** {@return whether every outcome is {@link Status#KEPT} or {@link Status#RECOVERED}} */
  public boolean isLossless() {
    return outcomes.stream()
        .allMatch(outcome -> outcome.status == Status.KEPT || outcome.status == Status.RECOVERED);
  }

  /**
   * Writes the copy, a conforming file, while the inspection is still open. The output is flushed,
   * and not closed.
   */
  public void writeTo(OutputStream output) throws IOException {
    packer.writeTo(output, version, headerClsid);
    file.confirm();
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return "Repair"
        + outcomes.stream()
            .collect(Collectors.groupingBy(Outcome::status, TreeMap::new, Collectors.counting()));
  }
}
