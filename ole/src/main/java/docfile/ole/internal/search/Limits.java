package docfile.ole.internal.search;

/** How much a document may ask of one search. */
public record Limits(int maxDepth, long maxBytes, int maxRatio, long maxMemory, long maxKeyRounds) {
  /**
   * The rest of the heap is for buffers, for the collector, and for what the caller was last given.
   */
  public static final Limits DEFAULTS =
      new Limits(8, 1L << 30, 200, Runtime.getRuntime().maxMemory() / 16 * 9, 5_000_000);

  public Limits {
    if (maxDepth < 0 || maxBytes < 0 || maxRatio < 0 || maxMemory < 0 || maxKeyRounds < 0) {
      throw new IllegalArgumentException("a limit cannot be negative");
    }
  }

  public Limits withMaxBytes(long other) {
    return new Limits(maxDepth, other, maxRatio, maxMemory, maxKeyRounds);
  }
}
