package docfile.ole.content;

import docfile.ole.internal.search.Limits;

/**
 * How much a document from a stranger may ask for. Immutable.
 *
 * <p>One file may inflate to {@link #maxBytes()}, and beyond 64 MiB to {@link #maxRatio()} times
 * its compressed size. All that one search inflates, opens and writes may add up to that many times
 * the size of the document, plus 256 MiB or 16 times {@link #maxBytes()}, whichever is less.
 */
public final class ContentLimits {
  private static final ContentLimits DEFAULTS = new ContentLimits(Limits.DEFAULTS);

  final Limits values;

  private ContentLimits(Limits values) {
    this.values = values;
  }

  /**
   * {@return a depth of 8, 1 GiB for one file, a ratio of 200, nine sixteenths of the largest heap,
   * and five million rounds}
   */
  public static ContentLimits defaults() {
    return DEFAULTS;
  }

  /**
   * {@return these limits with how many files deep a search goes} An attached mail counts as a
   * file.
   */
  public ContentLimits withMaxDepth(int maxDepth) {
    return new ContentLimits(
        new Limits(maxDepth, maxBytes(), maxRatio(), maxMemory(), maxKeyRounds()));
  }

  /** {@return these limits with the size that one file may inflate to} */
  public ContentLimits withMaxBytes(long maxBytes) {
    return new ContentLimits(
        new Limits(maxDepth(), maxBytes, maxRatio(), maxMemory(), maxKeyRounds()));
  }

  /** {@return these limits with how many times larger than its source something may be} */
  public ContentLimits withMaxRatio(int maxRatio) {
    return new ContentLimits(
        new Limits(maxDepth(), maxBytes(), maxRatio, maxMemory(), maxKeyRounds()));
  }

  /**
   * {@return these limits with the bytes of heap that one search may fill} Lower it where many
   * searches run at once.
   */
  public ContentLimits withMaxMemory(long maxMemory) {
    return new ContentLimits(
        new Limits(maxDepth(), maxBytes(), maxRatio(), maxMemory, maxKeyRounds()));
  }

  /**
   * {@return these limits with how many rounds of hashing one search may spend on trying passwords}
   * One try on a usual .docx takes 100,000. A password that is given for the document itself does
   * not count.
   */
  public ContentLimits withMaxKeyRounds(long maxKeyRounds) {
    return new ContentLimits(
        new Limits(maxDepth(), maxBytes(), maxRatio(), maxMemory(), maxKeyRounds));
  }

  /** {@return how many files deep a recursive search goes} */
  public int maxDepth() {
    return values.maxDepth();
  }

  /** {@return the size that one file may inflate to} */
  public long maxBytes() {
    return values.maxBytes();
  }

  /** {@return how many times larger than its source something may be} */
  public int maxRatio() {
    return values.maxRatio();
  }

  /** {@return the bytes of heap that one search may fill with directories, lists and source} */
  public long maxMemory() {
    return values.maxMemory();
  }

  /** {@return how many rounds of hashing one search may spend on trying passwords} */
  public long maxKeyRounds() {
    return values.maxKeyRounds();
  }

  @Override
  public String toString() {
    return "Content" + values;
  }
}
