package docfile;

import docfile.internal.record.Names;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A fault of a file's bytes, as opposed to a failure of the disk or a mistake of the caller.
 *
 * <p>The message names the entry, the problem and the offset. Control characters in it are written
 * as {@code \x05}.
 */
public final class CompoundFileException extends IOException {
  private static final long serialVersionUID = 1;

  /** The kinds of fault. Later versions may add more. */
  public enum Reason {
    /** The signature is missing. The message says what the file is, where that is easy to tell. */
    NOT_COMPOUND_FILE,
    /** The header's sector sizes are impossible. */
    BAD_HEADER,
    /** Bytes that are needed lie past the end of the file or of the mini stream. */
    TRUNCATED,
    /** A chain ends before its stream does. */
    BROKEN_CHAIN,
    /** A chain leads back into itself. */
    CYCLE,
    /** A sector has two owners. */
    CROSS_LINK,
    /** The root is missing, a link between entries is bad, or two siblings have one name. */
    BAD_DIRECTORY,
    /** The container is sound, but a stream does not hold what its kind must. */
    BAD_CONTENT,
    /** Strict mode met something that lenient mode would read whole. */
    NONCONFORMING,
    /** The file passes a limit of {@link Options}, or a stream is too long for an array. */
    LIMIT_EXCEEDED,
    /** A write would make the file larger than its version allows. */
    TOO_LARGE,
    /** The file is a rare variant, which can be read and compacted but not edited. */
    NOT_EDITABLE,
    /** Another writer committed while the file was open. */
    CHANGED
  }

  /** The kind of fault. */
  private final Reason reason;

  /** The problem, without entry and offset. */
  private final String problem;

  /** The file offset, or -1. */
  private final long offset;

  /** The entry's path, or null. */
  private final @Nullable String path;

  /**
   * Describes a fault.
   *
   * @param reason its kind
   * @param problem what is wrong, in words
   * @param offset where in the file, or -1 if it has no one place
   * @param path the entry that it concerns, or null
   */
  public CompoundFileException(Reason reason, String problem, long offset, @Nullable String path) {
    super(
        Names.printable(
            (path == null ? "" : path + ": ")
                + problem
                + (offset < 0 ? "" : " (at offset " + offset + ")")));
    this.reason = reason;
    this.problem = problem;
    this.offset = offset;
    this.path = path;
  }

  /** {@return the kind of fault} */
  public Reason reason() {
    return reason;
  }

  /** {@return what is wrong, without the entry and the offset, and with names as stored} */
  public String problem() {
    return problem;
  }

  /** {@return the file offset of the fault, or -1 if it has no one place} */
  public long offset() {
    return offset;
  }

  /** {@return the path of the entry that the fault concerns, if there is one} */
  public Optional<String> path() {
    return Optional.ofNullable(path);
  }
}
