/** Layer 1: bytes at positions, in a file, a channel or memory. */
@NullMarked
package docfile.internal.device;

import org.jspecify.annotations.NullMarked;
