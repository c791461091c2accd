package docfile.internal.directory;

import docfile.inspect.Rule;

/** Something wrong in the sibling tree of a storage. */
public final class TreeFault {
  public final Rule rule;
  public final Node storage;

  /** The directory slot at fault. */
  public final int slot;

  /** The slot that it names, for a bad link. */
  public final long link;

  public TreeFault(Rule rule, Node storage, int slot, long link) {
    this.rule = rule;
    this.storage = storage;
    this.slot = slot;
    this.link = link;
  }
}
