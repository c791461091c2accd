package docfile.internal.directory;

/**
 * Something wrong in the sibling tree of a storage.
 *
 * @param slot the directory slot at fault
 * @param link the slot that it names, for a bad link
 */
public record TreeFault(Kind kind, Node storage, int slot, long link) {
  /** The ways in which a tree goes wrong. */
  public enum Kind {
    LINK_PAST_END,
    LINK_TO_UNUSED,
    LINK_REPEATED,
    DUPLICATE_NAME,
    OUT_OF_ORDER
  }
}
