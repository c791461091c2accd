package docfile.internal.sector;

/**
 * What following a chain gave.
 *
 * @param chain the sectors found, each once
 * @param next the value that follows the last of them
 * @param cycle whether that value leads back into the chain, which was still too short
 */
public record Walk(Chain chain, long next, boolean cycle) {}
