package docfile.internal.directory;

import docfile.inspect.Rule;

/**
 * Something wrong in the sibling tree of a storage.
 *
 * @param slot the directory slot at fault
 * @param link the slot that it names, for a bad link
 */
public record TreeFault(Rule rule, Node storage, int slot, long link) {}
