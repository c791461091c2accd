/** Layer 8: finding the structures of a file whose header or FAT is destroyed. */
@NullMarked
package docfile.internal.salvage;

import org.jspecify.annotations.NullMarked;
