package docfile;

import static java.util.Objects.requireNonNull;

import docfile.internal.record.FileTimes;
import java.time.Instant;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * What a directory entry holds besides its name and contents. Immutable.
 *
 * @param clsid the class of the program that owns a storage; all zeros for none
 * @param stateBits flags whose meaning is up to that program
 * @param created the creation time, if one is recorded
 * @param modified the modification time, if one is recorded
 */
public record Metadata(
    UUID clsid, int stateBits, Optional<Instant> created, Optional<Instant> modified) {
  /** No CLSID, no state bits and no times. */
  public static final Metadata NONE =
      new Metadata(new UUID(0, 0), 0, Optional.empty(), Optional.empty());

  /**
   * Cuts the times to the 100 ns that the format holds.
   *
   * @throws IllegalArgumentException if a time is not after the start of 1601, or is beyond 60056
   */
  public Metadata {
    requireNonNull(clsid);
    created = FileTimes.cut(created);
    modified = FileTimes.cut(modified);
  }

  /** {@return a copy with another CLSID} */
  public Metadata withClsid(UUID clsid) {
    return new Metadata(clsid, stateBits, created, modified);
  }

  /** {@return a copy with other state bits} */
  public Metadata withStateBits(int stateBits) {
    return new Metadata(clsid, stateBits, created, modified);
  }

  /** {@return a copy with another creation time, or for null with none} */
  public Metadata withCreated(@Nullable Instant time) {
    return new Metadata(clsid, stateBits, Optional.ofNullable(time), modified);
  }

  /** {@return a copy with another modification time, or for null with none} */
  public Metadata withModified(@Nullable Instant time) {
    return new Metadata(clsid, stateBits, created, Optional.ofNullable(time));
  }
}
