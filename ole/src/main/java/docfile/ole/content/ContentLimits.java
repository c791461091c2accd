package docfile.ole.content;

/**
 * How much a document from a stranger may ask for. Immutable.
 *
 * <p>One file may inflate to {@link #maxBytes()}, and beyond 64 MiB to {@link #maxRatio()} times
 * its compressed size. All that one search inflates, opens and writes may add up to that many times
 * the size of the document, plus 256 MiB or 16 times {@link #maxBytes()}, whichever is less.
 */
public final class ContentLimits {
  private static final ContentLimits DEFAULTS = new ContentLimits(8, 1L << 30, 200);

  private final int maxDepth;
  private final long maxBytes;
  private final int maxRatio;

  private ContentLimits(int maxDepth, long maxBytes, int maxRatio) {
    if (maxDepth < 0 || maxBytes < 0 || maxRatio < 0) {
      throw new IllegalArgumentException("a limit cannot be negative");
    }
    this.maxDepth = maxDepth;
    this.maxBytes = maxBytes;
    this.maxRatio = maxRatio;
  }

  /** {@return a depth of 8, 1 GiB for one file, and a ratio of 200} */
  public static ContentLimits defaults() {
    return DEFAULTS;
  }

  /** {@return these limits with how many files deep a recursive search goes} */
  public ContentLimits withMaxDepth(int maxDepth) {
    return new ContentLimits(maxDepth, maxBytes, maxRatio);
  }

  /** {@return these limits with the size that one file may inflate to} */
  public ContentLimits withMaxBytes(long maxBytes) {
    return new ContentLimits(maxDepth, maxBytes, maxRatio);
  }

  /** {@return these limits with how many times larger than its source something may be} */
  public ContentLimits withMaxRatio(int maxRatio) {
    return new ContentLimits(maxDepth, maxBytes, maxRatio);
  }

  /** {@return how many files deep a recursive search goes} */
  public int maxDepth() {
    return maxDepth;
  }

  /** {@return the size that one file may inflate to} */
  public long maxBytes() {
    return maxBytes;
  }

  /** {@return how many times larger than its source something may be} */
  public int maxRatio() {
    return maxRatio;
  }

  @Override
  public String toString() {
    return "ContentLimits[maxDepth="
        + maxDepth
        + ", maxBytes="
        + maxBytes
        + ", maxRatio="
        + maxRatio
        + "]";
  }
}
