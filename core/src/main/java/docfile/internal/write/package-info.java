/** Layer 7: transactions, and packing in one pass. */
@NullMarked
package docfile.internal.write;

import org.jspecify.annotations.NullMarked;
