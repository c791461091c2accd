/** Layer 3: chains, allocation tables and shadow paging. */
@NullMarked
package docfile.internal.sector;

import org.jspecify.annotations.NullMarked;
