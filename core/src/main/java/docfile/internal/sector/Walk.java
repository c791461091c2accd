package docfile.internal.sector;

/** What following a chain gave. */
public final class Walk {

  /** The sectors found, each once. */
  public final Chain chain;

  /** The value that follows the last of them. */
  public final long next;

  /** Whether that value leads back into the chain, which was still too short. */
  public final boolean cycle;

  public Walk(Chain chain, long next, boolean cycle) {
    this.chain = chain;
    this.next = next;
    this.cycle = cycle;
  }
}
