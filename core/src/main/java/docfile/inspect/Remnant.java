package docfile.inspect;

import docfile.internal.directory.Node;
import docfile.internal.record.Names;
import java.io.InputStream;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Bytes of a file that no live stream owns. They can be read until the inspection is closed. */
public final class Remnant {
  /** Where such bytes are found. */
  public enum Kind {
    /**
     * An unused directory entry that still has a name. The contents are the unowned sectors from
     * its start on, which may have been reused since.
     */
    DELETED_ENTRY,
    /** A storage or stream to which no link leads, with the contents as for a deleted entry. */
    ORPHANED_ENTRY,
    /** A chain of sectors or mini sectors that no entry names. */
    ORPHANED_CHAIN,
    /** Free sectors or mini sectors that hold more than one repeated byte. */
    FREE_SECTORS,
    /** Bytes after the end of a stream, a name or the header, or in a nameless unused entry. */
    SLACK,
    /** Bytes after the last sector that is in use. */
    TRAILING_BYTES,
    /**
     * In a file with no directory left: a chain of the FAT, or sectors that begin like a known
     * stream. The end may be wrong, and without a FAT also the order.
     */
    GUESSED_STREAM,
    /** In a file with no directory left: sectors that no guess accounts for. */
    UNPLACED_SECTORS
  }

  private final Kind kind;
  private final long offset;
  private final long size;
  private final @Nullable String name;
  private final @Nullable Node owner;
  private final Supplier<InputStream> contents;

  Remnant(
      Kind kind,
      long offset,
      long size,
      Supplier<InputStream> contents,
      @Nullable String name,
      @Nullable Node owner) {
    this.kind = kind;
    this.offset = offset;
    this.size = size;
    this.contents = contents;
    this.name = name;
    this.owner = owner;
  }

  /** {@return where it was found} */
  public Kind kind() {
    return kind;
  }

  /**
   * {@return the file offset of its first byte, or for an entry without contents that of its slot}
   */
  public long offset() {
    return offset;
  }

  /** {@return the number of bytes that survive} */
  public long size() {
    return size;
  }

  /**
   * {@return whether it comes from a file with no directory left, so that nothing says what it was}
   */
  public boolean isGuessed() {
    return kind == Kind.GUESSED_STREAM || kind == Kind.UNPLACED_SECTORS;
  }

  /**
   * {@return the name of a deleted or orphaned entry as stored, or the one that a guessed stream
   * probably had}
   */
  public Optional<String> name() {
    return Optional.ofNullable(name);
  }

  /** {@return the path of the live entry that slack follows} */
  public Optional<String> path() {
    return Optional.ofNullable(owner).map(Node::path);
  }

  /** {@return the bytes} Closing the input fails if another writer has committed meanwhile. */
  public InputStream newInputStream() {
    return contents.get();
  }

  /** {@return a line for a log} Its form may change. */
  @Override
  public String toString() {
    return kind
        + " at "
        + offset
        + ", "
        + size
        + " bytes"
        + name().or(this::path).map(label -> ": " + Names.printable(label)).orElse("");
  }
}
